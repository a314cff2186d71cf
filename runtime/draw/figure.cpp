#include "runtime/draw/figure.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

constexpr std::size_t kMostPanels = 64, kPanelsOfFault = 4;

std::size_t firstStepOf(const Recording &recording, std::uint64_t round) {
  return std::size_t(std::ranges::lower_bound(recording.steps, round, {}, &StepInfo::round) -
                     recording.steps.begin());
}

Moment lastMoment(const Recording &recording) {
  Moment moment{recording.steps.size() - 1};
  if (recording.steps.back().phase != Phase::End)
    moment.time = recording.witness->time;
  return moment;
}

} // namespace

Moment momentOf(const Recording &recording, std::uint64_t round, std::optional<Fraction> time) {
  const bool isFaulty = recording.witness && recording.witness->conflict.fault.round == round;
  if (isFaulty && (!time || *time >= recording.witness->time))
    return lastMoment(recording);
  if (!time || round == 0)
    return {firstStepOf(recording, round + 1)};
  return {firstStepOf(recording, round), time};
}

std::vector<Moment> stripOf(const Recording &recording, std::uint64_t every) {
  std::vector<Moment> moments;
  const Moment last = lastMoment(recording);
  for (std::size_t step = 0; step < recording.steps.size(); ++step) {
    const bool isWanted =
        step == last.step ? last.time > Fraction()
                          : (recording.steps[step].round - recording.steps[0].round) % every == 0;
    if (isWanted)
      moments.push_back({step, Fraction(), true});
  }
  moments.push_back(last);
  return moments;
}

std::vector<Moment> leadUpToFault(const Recording &recording, std::vector<Moment> strip) {
  if (recording.witness && strip.size() > kPanelsOfFault)
    strip.erase(strip.begin(), strip.end() - kPanelsOfFault);
  return strip;
}

Page figureOf(const Recording &recording, const std::vector<Moment> &moments, const Style &style,
              const Medium &medium) {
  if (moments.size() > kMostPanels)
    throw Error("picture-size",
                fmt::format("a strip of {} panels is too long to read; the most is {}",
                            moments.size(), kMostPanels),
                recording.title,
                fmt::format("thin it out with --every {}, choose rounds with --from and --to, or "
                            "write a .gif or .html file",
                            (recording.steps.size() + 14) / 15));
  std::vector<Panel> panels;
  std::vector<std::string> captions;
  for (const Moment &moment : moments) {
    captions.push_back(captionOf(recording, moment));
    panels.push_back({moment, captions.back()});
  }
  const bool withMessage = !recording.witness || showsFault(recording, moments.back());
  const PageLayout layout(recording, panels.size(), captions,
                          withMessage ? messageOf(recording) : "", style, medium);
  Playback replay(recording);
  return layout.compose(replay, panels, withMessage);
}

} // namespace amb::picture
