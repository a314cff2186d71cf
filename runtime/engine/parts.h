// Connected parts of a round's graph.
#pragma once

#include "runtime/engine/graph.h"

#include <numeric>

namespace amb::engine {

/// Disjoint sets of vertices. Each is named by its smallest vertex.
class Parts {
public:
  explicit Parts(const Graph &graph) : graph_(graph) {
    parents_.resize(graph.size());
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  VertexId of(VertexId vertex) {
    while (parents_[vertex] != vertex)
      vertex = parents_[vertex] = parents_[parents_[vertex]];
    return vertex;
  }
  /// Returns whether they were apart.
  bool join(VertexId a, VertexId b) {
    a = of(a);
    b = of(b);
    parents_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }
  /// Joins the ends of each kept edge whose two occupants pass `test`.
  template <typename Test> void joinEdges(Test test) {
    for (VertexId id = 0; id < graph_.size(); ++id) {
      const Vertex &vertex = graph_[id];
      for (const int dir : Bits(vertex.kept & 7))
        if (test(vertex.occupant, graph_[vertex.links[dir]].occupant))
          join(id, vertex.links[dir]);
    }
  }

private:
  const Graph &graph_;
  Buffer<VertexId> parents_;
};

/// Tests for `joinEdges`.
inline constexpr auto bothAmoebots = [](Occupant a, Occupant b) {
  return a.isAmoebot() && b.isAmoebot();
};
inline constexpr auto withObject = [](Occupant a, Occupant b) { return !bothAmoebots(a, b); };
inline constexpr auto oneBody = [](Occupant a, Occupant b) { return a.sameBody(b); };

} // namespace amb::engine
