// The edge expansion of one structure.
#pragma once

#include "amb/stability.h"
#include "runtime/stability/plane_graph.h"

namespace amb::stability {

/// The least number of edges of a cut for each node on its smaller side. The shape must be
/// connected and have two nodes or more. `effort` is that of `StabilityOptions`; from 1 on, up to
/// 500 nodes are always exact.
Bottleneck edgeExpansion(const Shape &shape, const Effort &effort);

/// A proven bound of up to `numEdges` for half of the nodes, at a cost that does not grow with the
/// number of holes. `numEdges` is at least 1.
Fraction roughLowerBound(const PlaneGraph &graph, std::int64_t numEdges, std::int64_t work,
                         const Limits &limits = {});

} // namespace amb::stability
