#include "runtime/draw/figure.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/gif_writer.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

/// In hundredths of a second.
constexpr int kFrameDelay = 5, kFirstDelay = 70, kLastDelay = 150, kFaultDelay = 350;
constexpr double kFramesPerSecond = 100.0 / kFrameDelay, kUsualSeconds = 30;
constexpr std::size_t kMostFrames = 3000;
/// Over all frames; about a minute of drawing.
constexpr double kMostShapes = 3e7;

/// A step takes `framesPerStep` frames; if that is 1, only each `stride`th step is shown.
struct Pace {
  std::int64_t framesPerStep = 1;
  std::size_t stride = 1;

  explicit Pace(double speed)
      : framesPerStep(std::max<std::int64_t>(1, std::llround(kFramesPerSecond / speed))),
        stride(std::size_t(std::max<std::int64_t>(1, std::llround(speed / kFramesPerSecond)))) {}
};

std::vector<Moment> momentsOf(const Recording &recording, const Pace &pace) {
  const Moment last = stripOf(recording, UINT64_MAX).back();
  std::vector<Moment> moments;
  for (std::size_t step = 0; step <= last.step && moments.size() <= kMostFrames;
       step += pace.stride)
    for (std::int64_t frame = 0; frame < pace.framesPerStep; ++frame) {
      const Moment moment{step, frame == 0 ? std::nullopt
                                           : std::optional(Fraction(frame, pace.framesPerStep))};
      if (step < last.step || moment.time < last.time)
        moments.push_back(moment);
    }
  moments.push_back(last);
  return moments;
}

/// Unlike that of a still, it stays the same through a round, so that it can be read.
std::string steadyCaption(const Recording &recording, const Moment &moment, bool isEdge) {
  return captionOf(recording, isEdge ? moment : Moment{moment.step, Fraction(), true});
}

std::vector<Color> colorsOf(const Recording &recording, const Palette &palette) {
  std::vector<Color> colors;
  for (const Role role :
       {Role::Amoebot, Role::Bond, Role::Expanding, Role::Contracting, Role::Object, Role::Grid,
        Role::Caption, Role::Highlight, Role::Witness, Role::Cut, Role::Tile})
    colors.push_back(palette[role]);
  for (std::size_t index = 1; index < recording.colors.size(); ++index)
    colors.push_back(recording.tileSide > 0 ? mix(recording.colors[index], kWhite, kSizes.tileTint)
                                            : recording.colors[index]);
  return colors;
}

[[noreturn]] void refuse(const Recording &recording, const std::string &problem, double speed) {
  throw Error("picture-size", problem, recording.title,
              fmt::format("play it faster with --speed {:.0f}, choose rounds with --from and --to, "
                          "or write an .html file",
                          std::ceil(speed)));
}

} // namespace

std::string toGif(const Recording &recording, const Style &style, std::optional<Fraction> speed) {
  const double usual = std::max(1.0, double(recording.steps.size()) / kUsualSeconds);
  const double pace = speed ? speed->approximate() : usual;
  const std::vector<Moment> moments = momentsOf(recording, Pace(pace));
  if (moments.size() > kMostFrames)
    refuse(recording, fmt::format("the animation has more than {} frames", kMostFrames), usual);

  std::vector<std::string> captions;
  captions.reserve(moments.size());
  for (const Moment &moment : moments)
    captions.push_back(
        steadyCaption(recording, moment, &moment == moments.data() || &moment == &moments.back()));
  const PageLayout layout(recording, 1, captions, messageOf(recording), style, kGif);
  Playback replay(recording);
  GifWriter writer(colorsOf(recording, style.palette));
  for (std::size_t index = 0; index < moments.size(); ++index) {
    const bool isLast = index + 1 == moments.size();
    const Page page = layout.compose(replay, {{moments[index], captions[index]}}, isLast);
    if (const double excess = double(page.scene.size() * moments.size()) / kMostShapes;
        index == 0 && excess > 1)
      refuse(recording,
             fmt::format("{} frames of {} shapes each are too much for an animation",
                         moments.size(), page.scene.size()),
             2 * excess * pace);
    const int lastDelay = recording.witness ? kFaultDelay : kLastDelay;
    writer.add(rasterize(page), isLast ? lastDelay : index == 0 ? kFirstDelay : kFrameDelay);
  }
  return writer.finish();
}

} // namespace amb::picture
