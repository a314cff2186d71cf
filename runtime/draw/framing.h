// Which part of the plane a picture shows, and what it says about it.
#pragma once

#include "runtime/draw/draw.h"

namespace amb::picture {

/// A square around a node.
struct Viewport {
  /// Empty for the recording's focus.
  std::optional<Node> around;
  std::int32_t radius = 10;
};

/// The part of the plane that pictures of `recording` show.
PlaneBox viewOf(const Recording &recording, const std::optional<Viewport> &viewport);

/// Holds the amoebots at `moments`, and where they are going.
PlaneBox boundsOf(const Recording &recording, const std::vector<Moment> &moments);
/// The middle of a viewport that shows the bonds of a cut, or as many as it can.
Point weakSpotOf(const Bottleneck &measure, std::int32_t radius);

/// `round 3, t = 1/2`, with the round's label and its stability figure. As TeX, it takes the label
/// for TeX.
std::string captionOf(const Recording &recording, const Moment &moment, bool asTex = false);
/// `collision in round 3: …`; empty unless the recorded steps end in a failure.
std::string messageOf(const Recording &recording);

} // namespace amb::picture
