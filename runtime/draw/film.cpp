#include "runtime/draw/film.h"

#include "runtime/draw/figure.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

constexpr int kFirstHold = 70, kLastHold = 150, kFaultHold = 350;
constexpr double kUsualSeconds = 30;
/// Over all frames; about a minute of drawing.
constexpr double kMostFilmShapes = 3e7;

[[noreturn]] void refuseFilm(const Recording &recording, const std::string &problem, double speed) {
  throw Error("picture-size", problem, recording.title,
              fmt::format("play it faster with --speed {:.0f}, choose rounds with --from and --to, "
                          "or write an .html file",
                          std::ceil(speed)));
}

/// The moment `part / whole` of the way through `round`, whose movement and handovers share it.
Moment momentWithin(const Recording &recording, std::uint64_t round, std::int64_t part,
                    std::int64_t whole) {
  const std::size_t first = firstStepOf(recording, round);
  part *= std::int64_t(firstStepOf(recording, round + 1) - first);
  return {first + std::size_t(part / whole),
          part % whole == 0 ? std::nullopt : std::optional(Fraction(part % whole, whole))};
}

Contents framesOf(const Recording &recording, const Pace &pace) {
  const Moment last = lastMomentOf(recording);
  const std::int64_t whole = pace.roundsPerFrame.denominator();
  Contents film{.runs = {&recording, 1}, .isFilm = true};
  for (std::int64_t at = 0;; at += pace.roundsPerFrame.numerator()) {
    const std::uint64_t round = recording.steps[0].round + std::uint64_t(at / whole);
    const Moment moment = momentWithin(recording, round, at % whole, whole);
    if (std::tie(moment.step, moment.time) >= std::tie(last.step, last.time))
      break;
    if (film.panels.size() + 1 >= pace.mostFrames)
      refuseFilm(recording, fmt::format("the animation has more than {} frames", pace.mostFrames),
                 usualSpeedOf(recording));
    // Unlike that of a still, a caption stays the same through a round, so that it can be read.
    film.panels.push_back(
        {0, moment,
         captionOf(recording, at == 0 ? moment : Moment{moment.step, Fraction(), true})});
  }
  film.panels.push_back({0, last, captionOf(recording, last)});
  if (std::string message = messageOf(recording); !message.empty())
    film.messages.push_back(std::move(message));
  return film;
}

} // namespace

double usualSpeedOf(const Recording &recording) {
  const std::uint64_t numRounds = recording.steps.back().round - recording.steps.front().round + 1;
  return std::max(1.0, double(numRounds) / kUsualSeconds);
}

Film::Film(const Recording &recording, const Style &style, const Medium &medium, const Pace &pace)
    : Film(framesOf(recording, pace), style, medium, pace.speed) {}

Film::Film(Contents contents, const Style &style, const Medium &medium, double speed)
    : recording_(contents.runs[0]), numFrames_(contents.panels.size()), speed_(speed),
      limits_(style.limits), layout_(std::move(contents), style, medium) {}

Image Film::frame(std::size_t index) {
  const Page page = layout_.frame(index);
  if (const double excess = double(page.scene.size() * numFrames_) / kMostFilmShapes;
      index == 0 && excess > 1)
    refuseFilm(recording_,
               fmt::format("{} frames of {} shapes each are too much for an animation", numFrames_,
                           page.scene.size()),
               2 * excess * speed_);
  return rasterize(page, limits_);
}

int Film::holdOf(std::size_t index) const {
  if (index + 1 == numFrames_)
    return recording_.witness ? kFaultHold : kLastHold;
  return index == 0 ? kFirstHold : 0;
}

} // namespace amb::picture
