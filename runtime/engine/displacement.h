// Connectivity and displacements: the search over the kept edges.
#pragma once

#include "runtime/engine/graph.h"

namespace amb::engine {

enum class Fit : std::uint8_t { Fits, Disconnected, Contradicts };

/// For the graph of a whole structure: whether it is connected and has displacements. If so, they
/// are in the graph, and the one of `anchor` is zero.
Fit displaceAll(Graph &graph, VertexId anchor);

/// For the graph of a zone: looks for displacements with which its border, and so all that lies
/// outside, rests. Returns false when there are none.
bool displaceWithin(Graph &graph);

/// For the graph of a zone of a connected structure: true if the zone alone proves that the
/// structure is still connected after the releases.
bool provesConnected(const Graph &graph, const Round &round);

} // namespace amb::engine
