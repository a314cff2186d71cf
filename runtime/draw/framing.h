// Which part of the plane a picture shows, and what it says about it.
#pragma once

#include "runtime/draw/draw.h"

namespace amb::picture {

/// A square around a node.
struct Window {
  /// Empty for the place of the fault, or else the middle of the amoebots.
  std::optional<Node> around;
  std::int32_t radius = 10;
};

/// The part of the plane that pictures of `recording` show.
Box viewOf(const Recording &recording, const std::optional<Window> &window);

/// `round 3, t = 1/2`, with the round's label and its stability figure.
std::string captionOf(const Recording &recording, const Moment &moment);
/// `collision in round 3: …`; empty for a valid run.
std::string messageOf(const Recording &recording);

} // namespace amb::picture
