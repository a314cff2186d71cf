#include "runtime/draw/figure.h"

#include "runtime/draw/tex.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

constexpr std::size_t kPanelsOfFault = 4;

/// What went wrong in each run that is not valid, unless its fault is in no panel.
std::vector<std::string> messagesOf(std::span<const Recording> runs,
                                    const std::vector<Panel> &panels) {
  std::vector<std::string> messages;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const Recording &run = runs[index];
    const auto shows = [&](const Panel &panel) {
      return panel.run == index && showsFault(run, panel.moment);
    };
    const std::string message = messageOf(run);
    if (!message.empty() && (!run.witness || std::ranges::any_of(panels, shows)))
      messages.push_back(runs.size() > 1 ? run.title + ": " + message : message);
  }
  return messages;
}

} // namespace

std::size_t firstStepOf(const Recording &recording, std::uint64_t round) {
  return std::size_t(std::ranges::lower_bound(recording.steps, round, {}, &StepInfo::round) -
                     recording.steps.begin());
}

Moment lastMomentOf(const Recording &recording) {
  Moment moment{recording.steps.size() - 1};
  if (recording.steps.back().phase != Phase::End)
    moment.time = recording.witness->time;
  return moment;
}

Moment momentOf(const Recording &recording, std::uint64_t round, std::optional<Fraction> time) {
  const bool isFaulty = recording.witness && recording.witness->conflict.fault.round == round;
  if (isFaulty && (!time || *time >= recording.witness->time))
    return lastMomentOf(recording);
  if (!time || round == 0)
    return {firstStepOf(recording, round + 1)};
  return {firstStepOf(recording, round), time};
}

std::vector<Moment> stripOf(const Recording &recording, std::uint64_t every) {
  std::vector<Moment> moments;
  const Moment last = lastMomentOf(recording);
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

Page figureOf(std::span<const Recording> runs, std::vector<Panel> panels, const Style &style,
              const Medium &medium) {
  if (panels.size() > kMostPanels) {
    std::size_t numSteps = 0;
    for (const Recording &run : runs)
      numSteps += run.steps.size();
    throw Error("picture-size",
                fmt::format("a strip of {} panels is too long to read; the most is {}",
                            panels.size(), kMostPanels),
                runs[0].title,
                fmt::format("thin it out with --every {}, choose rounds with --from and --to or "
                            "--panels, or write a .gif or .html file",
                            (numSteps + 14) / 15));
  }
  for (std::size_t index = 0; index < panels.size(); ++index) {
    Panel &panel = panels[index];
    const Recording &run = runs[panel.run];
    if (runs.size() > 1 && (index == 0 || panels[index - 1].run != panel.run))
      panel.caption = (style.tex ? texText(run.title) : run.title) + ", ";
    panel.caption += captionOf(run, panel.moment, style.tex);
  }
  std::vector<std::string> messages = messagesOf(runs, panels);
  return PageLayout({runs, std::move(panels), std::move(messages)}, style, medium).figure();
}

} // namespace amb::picture
