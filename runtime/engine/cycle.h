// A short cycle of kept edges that does not close.
#pragma once

#include "runtime/engine/graph.h"

namespace amb::engine {

/// The sum of the changes along a walk. A closed walk can be kept only if that is zero.
Node gapOf(const Graph &graph, const std::vector<Edge> &walk);

/// `graph` must be connected and have no displacements.
std::vector<Edge> findOpenCycle(const Graph &graph);

} // namespace amb::engine
