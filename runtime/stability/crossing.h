// Cuts across a solid shape: those that halve it along an axis, and the best between two places.
#pragma once

#include "runtime/stability/outline.h"

namespace amb::stability {

struct Crossing {
  std::int64_t numEdges = 0, numNodes = 0;
  /// One side; it has `numNodes` nodes, or the other has.
  Rows side;
};

Crossing bestHalving(const Shape &shape);

/// Whether `crossing` has the edges and the nodes that it says.
bool isAsStated(const Crossing &crossing, const Shape &shape);

/// Replaces `best` by any better cut of `numEdges` edges that has the outline's edges from `first`
/// to `last` on one side. Takes its steps off `work`, and returns false if that runs out. A curve
/// that crosses itself is no cut, so the result must be checked.
bool improveBetween(const Outline &outline, std::size_t first, std::size_t last,
                    std::int64_t numEdges, Crossing &best, std::int64_t &work);

} // namespace amb::stability
