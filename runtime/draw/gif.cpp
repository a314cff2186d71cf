#include "runtime/draw/film.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/gif_writer.h"

namespace amb::picture {
namespace {

/// About this many; a round gets a whole number of frames, or a frame a whole number of rounds.
constexpr double kFramesPerSecond = 20;
constexpr std::size_t kMostGifFrames = 3000;

Pace gifPaceOf(const Recording &recording, std::optional<Fraction> asked) {
  const double speed = asked ? asked->approximate() : usualSpeedOf(recording);
  const auto atLeastOne = [](double count) { return std::max(1LL, std::llround(count)); };
  const Fraction roundsPerFrame(atLeastOne(speed / kFramesPerSecond),
                                atLeastOne(kFramesPerSecond / speed));
  return {roundsPerFrame, asked ? speed : kFramesPerSecond * roundsPerFrame.approximate(),
          kMostGifFrames};
}

std::vector<Color> colorsOf(const Recording &recording, const Palette &palette) {
  std::vector<Color> colors;
  for (const Role role :
       {Role::Amoebot, Role::Bond, Role::Expanding, Role::Contracting, Role::Object, Role::Grid,
        Role::Caption, Role::Highlight, Role::Witness, Role::Cut, Role::ModuleTile})
    colors.push_back(palette[role]);
  for (const auto &[role, isUsed] : {std::pair(Role::Obstacle, !recording.obstacles.empty()),
                                     std::pair(Role::Place, !recording.places.empty()),
                                     std::pair(Role::Weak, !recording.global.empty())})
    if (isUsed)
      colors.push_back(palette[role]);
  for (const Color own : std::span(recording.colors).subspan(1)) {
    const Color apart = palette.apartFromActions(own);
    colors.push_back(recording.tileSide > 0 ? mix(apart, kWhite, kSizes.tileTint) : apart);
    if (apart != own)
      colors.push_back(own);
  }
  return colors;
}

} // namespace

std::string toGif(const Recording &recording, const Style &style, std::optional<Fraction> speed) {
  const Pace pace = gifPaceOf(recording, speed);
  Film film(recording, style, kGif, pace);
  GifWriter writer(colorsOf(recording, style.palette));
  // A delay is in whole hundredths of a second, so each makes up for the rounding of those before.
  const auto startOf = [&](std::size_t index) {
    return std::llround(100 * double(index) * pace.roundsPerFrame.approximate() / pace.speed);
  };
  for (std::size_t index = 0; index < film.numFrames(); ++index)
    writer.add(film.frame(index),
               std::max(film.holdOf(index), int(startOf(index + 1) - startOf(index))));
  return writer.finish();
}

} // namespace amb::picture
