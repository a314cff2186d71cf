#include "runtime/engine/displacement.h"

#include "runtime/engine/parts.h"

namespace amb::engine {
namespace {

/// Passes displacements on along kept edges. It sweeps the vertices in the order of memory, and
/// goes back at once for those that it had to pass.
class Spread {
public:
  explicit Spread(Graph &graph) : graph_(graph), numNodes_(graph.numNodes()) {}

  /// Continues from every vertex that has a displacement, through the occupants that pass `test`.
  /// Their other neighbours get a displacement too, but do not pass it on.
  template <typename Test> void through(Test test) {
    for (VertexId id = 0; id < numNodes_; ++id) {
      graph_.prefetchBeyond(id);
      if (graph_[id].shift == kUnknownShift || !test(graph_[id].occupant))
        continue;
      visit(id, id);
      while (!passed_.empty())
        if (const VertexId passed = passed_.pop(); test(graph_[passed].occupant))
          visit(passed, id);
    }
  }

  std::size_t numVisited() const { return numVisited_; }
  bool contradicts() const { return contradicts_; }

private:
  [[gnu::always_inline]] void visit(VertexId id, VertexId sweep) {
    const Vertex &vertex = graph_[id];
    const Node shift = vertex.shift;
    ++numVisited_;
    for (const int dir : Bits(vertex.kept & ~vertex.motion))
      reach(vertex.links[dir], shift, sweep);
    if (vertex.motion != 0)
      reach(vertex.partner(), shift + vertex.change(vertex.motionDir()), sweep);
  }
  void reach(VertexId id, Node shift, VertexId sweep) {
    Node &known = graph_[id].shift;
    if (known.x != kUnknownShift.x) {
      contradicts_ |= known != shift;
      return;
    }
    known = shift;
    if (id < sweep || id >= numNodes_)
      passed_.push(id);
  }

  Graph &graph_;
  VertexId numNodes_;
  /// Vertices to visit that the sweep will not come to.
  Buffer<VertexId> passed_;
  std::size_t numVisited_ = 0;
  bool contradicts_ = false;
};

} // namespace

Fit displaceAll(Graph &graph, VertexId anchor) {
  VertexId root = 0;
  while (!graph[root].occupant.isAmoebot())
    ++root;
  graph[root].shift = {};

  Spread spread(graph);
  spread.through([](Occupant occupant) { return occupant.isAmoebot(); });
  // An amoebot that only an object leads to is never visited.
  if (spread.numVisited() < graph.size())
    spread.through([](Occupant occupant) { return !occupant.isAmoebot(); });
  if (spread.numVisited() < graph.size())
    return Fit::Disconnected;
  if (spread.contradicts())
    return Fit::Contradicts;

  if (const Node drift = graph[anchor].shift; drift != Node{})
    for (Vertex &vertex : graph)
      vertex.shift = vertex.shift - drift;
  return Fit::Fits;
}

bool displaceWithin(Graph &graph) {
  for (const VertexId vertex : graph.border())
    graph[vertex].shift = {};
  Spread spread(graph);
  spread.through([](Occupant) { return true; });
  return spread.numVisited() == graph.size() && !spread.contradicts();
}

bool provesConnected(const Graph &graph, const Round &round) {
  if (round.releases.empty())
    return true;
  Parts parts(graph);
  TileCache cache = graph.cache();
  const auto allBridged = [&](auto test) {
    return std::ranges::all_of(round.releases, [&](Bond bond) {
      const Edge edge = graph.edgeOf(bond, cache);
      const VertexId head = graph.headOf(edge);
      return !test(graph[edge.from].occupant, graph[head].occupant) ||
             parts.of(edge.from) == parts.of(head);
    });
  };

  // If each bond between amoebots has a way around, all amoebots are still connected.
  parts.joinEdges(bothAmoebots);
  if (!allBridged(bothAmoebots))
    return false;

  // So an object needs only to hold on to any of them.
  VertexId first = kNone;
  bool hasObject = false;
  for (VertexId vertex = 0; vertex < graph.size(); ++vertex) {
    if (!graph[vertex].occupant.isAmoebot())
      hasObject = true;
    else
      parts.join(first = std::min(first, vertex), vertex);
  }
  if (!hasObject)
    return true;
  parts.joinEdges(withObject);
  return allBridged(withObject);
}

} // namespace amb::engine
