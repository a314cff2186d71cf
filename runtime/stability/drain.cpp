// A maximum flow in waves: each finds the distances to the outline over the edges that have room,
// and then pushes what each node holds towards it, from the farthest node down.
#include "runtime/stability/drain.h"

#include <algorithm>

namespace amb::stability {
namespace {

class Drain {
public:
  Drain(const PlaneGraph &graph, Face outside, std::int32_t capacity)
      : graph_(graph), outside_(outside), room_(6 * std::size_t(graph.numVertices()), capacity),
        held_(graph.numVertices(), 1) {}

  /// False if some node that holds a unit has no way out.
  bool findDistances() {
    distances_.assign(graph_.numVertices(), kNone);
    order_.clear();
    for (const Arc arc : graph_.boundary(outside_))
      reach(PlaneGraph::tail(arc), 0);
    for (std::size_t i = 0; i < order_.size(); ++i)
      graph_.forEachArc(order_[i], [&](Arc arc, Vertex next) {
        if (room_[graph_.reversed(arc)] > 0)
          reach(next, distances_[order_[i]] + 1);
      });
    for (Vertex vertex = 0; vertex < graph_.numVertices(); ++vertex)
      if (held_[vertex] > 0 && distances_[vertex] == kNone)
        return false;
    return true;
  }

  /// Whether all has arrived.
  bool pushWave() {
    bool done = true;
    for (auto vertex = order_.rbegin(); distances_[*vertex] > 0; ++vertex) {
      if (held_[*vertex] > 0)
        pushFrom(*vertex);
      done = done && held_[*vertex] == 0;
    }
    return done;
  }

private:
  void reach(Vertex vertex, std::uint32_t distance) {
    if (distances_[vertex] == kNone) {
      distances_[vertex] = distance;
      order_.push_back(vertex);
    }
  }

  /// In even shares first, so that the flow stays spread out.
  void pushFrom(Vertex vertex) {
    std::array<Arc, 6> ways{};
    std::int32_t numWays = 0;
    graph_.forEachArc(vertex, [&](Arc arc, Vertex next) {
      if (distances_[next] < distances_[vertex] && room_[arc] > 0)
        ways[numWays++] = arc;
    });
    for (const bool evenly : {true, false})
      for (std::int32_t i = 0; i < numWays; ++i) {
        const Arc arc = ways[i];
        const std::int32_t amount =
            std::min(room_[arc], held_[vertex] / (evenly ? numWays - i : 1));
        room_[arc] -= amount;
        room_[graph_.reversed(arc)] += amount;
        held_[vertex] -= amount;
        held_[graph_.head(arc)] += amount;
      }
  }

  const PlaneGraph &graph_;
  Face outside_;
  Table<std::int32_t> room_, held_;
  Table<std::uint32_t> distances_;
  Table<Vertex> order_;
};

} // namespace

bool drainsTo(const PlaneGraph &graph, Face outside, std::int32_t capacity, std::int64_t &work,
              const Limits &limits) {
  Drain drain(graph, outside, capacity);
  while ((work -= 6 * std::int64_t(graph.numVertices())) >= 0 && drain.findDistances()) {
    limits.poll();
    if (drain.pushWave())
      return true;
  }
  return false;
}

} // namespace amb::stability
