// One moment of a run as a scene, in grid steps with y upwards.
#pragma once

#include "runtime/draw/recording.h"
#include "runtime/draw/scene.h"

namespace amb::picture {

struct Moment {
  std::size_t step = 0;
  /// Empty for the structure at rest before the step, with all its bonds.
  std::optional<Fraction> time;
  /// Whether to show where things are about to go.
  bool arrows = false;
};

struct Look {
  Palette palette = palettes()[0];
  /// What is outside is cut off.
  PlaneBox view;
  /// Pixels per grid step. Details that would be too fine are left out.
  double unit = 32;
  bool grid = true;
};

/// Whether the run's fault happens at `moment`.
bool showsFault(const Recording &recording, const Moment &moment);

/// The stability figure that belongs to `moment`, if the recording has one.
const Bottleneck *measureAt(const Recording &recording, const Moment &moment);

/// `frame` is that of `moment.step`. Texts have no size yet.
Scene draw(const Recording &recording, const Instant &frame, const Moment &moment,
           const Look &look);

} // namespace amb::picture
