// A recording as a row of frames, for GIFs and videos.
#pragma once

#include "runtime/draw/layout.h"
#include "runtime/draw/raster.h"

namespace amb::picture {

/// Rounds per second: one, and more for a run that would take over half a minute.
double usualSpeedOf(const Recording &recording);

struct Pace {
  Fraction roundsPerFrame;
  /// Rounds per second.
  double speed = 1;
  std::size_t mostFrames = 0;
};

class Film {
public:
  /// The recording must outlive it. Throws `Error` if there are too many frames.
  Film(const Recording &recording, const Style &style, const Medium &medium, const Pace &pace);

  std::size_t numFrames() const { return numFrames_; }
  /// Throws `Error` if all frames would take too long to draw. Fastest in ascending order.
  Image frame(std::size_t index);
  /// How long the first and the last frame stay, in hundredths of a second; 0 for the others.
  int holdOf(std::size_t index) const;

private:
  Film(Contents contents, const Style &style, const Medium &medium, double speed);

  const Recording &recording_;
  std::size_t numFrames_;
  double speed_;
  Limits limits_;
  PageLayout layout_;
};

} // namespace amb::picture
