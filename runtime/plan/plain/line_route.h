// From any contracted structure to a line: squeeze, sweep and zip, in the bases that take the
// fewest rounds.
#pragma once

#include "runtime/plan/plain/squeeze.h"

namespace amb::planning {

struct LineRoute {
  struct Phase {
    Basis basis;
    Squeeze squeeze;
  };
  std::vector<Phase> phases;
  /// The basis of the sweep. The line lies along its y axis.
  Basis finish;
  std::uint64_t rounds = 0;
};

/// The shortest routes found, at most one for each axis of the line. With `floored`, no amoebot
/// goes below the lowest row, that row is never empty, and the line lies in it.
std::vector<LineRoute> findLineRoutes(const Nodes &nodes, bool floored, Effort &effort);

/// The axis of the line that a route ends in: E, NE or NW.
Dir axisOf(const LineRoute &route);

/// Plays the route, and then turns the line to `axis` if it lies along another. Returns the line's
/// least node.
Node playRoute(Nodes nodes, const LineRoute &route, Dir axis, BeatWriter &writer);

} // namespace amb::planning
