#include "runtime/engine/displacement.h"

#include "runtime/engine/parts.h"

namespace amb::engine {
namespace {

/// Passes displacements on along kept edges. It stays among close vertices for as long as it can,
/// since those share cache lines.
class Spread {
public:
  explicit Spread(Graph &graph) : graph_(graph) {}

  void seed(VertexId vertex) {
    graph_[vertex].shift = {};
    far_.push(vertex);
  }
  /// Continues through amoebots; nodes of objects get a displacement, and wait.
  void throughAmoebots() { run<true>(); }
  void throughAll() {
    for (const VertexId vertex : waiting_)
      far_.push(vertex);
    run<false>();
  }

  std::size_t numVisited() const { return numVisited_; }
  bool contradicts() const { return contradicts_; }

private:
  static constexpr int kBlockBits = 8;

  template <bool kAmoebotsOnly> void run() {
    while (!far_.empty()) {
      std::size_t numNear = 0;
      near_[numNear++] = far_.pop();
      while (numNear > 0)
        numNear = visit<kAmoebotsOnly>(near_[numNear - 1], numNear - 1);
    }
  }

  template <bool kAmoebotsOnly> std::size_t visit(VertexId id, std::size_t numNear) {
    const Vertex &vertex = graph_[id];
    if (kAmoebotsOnly && !vertex.occupant.isAmoebot()) {
      waiting_.push(id);
      return numNear;
    }
    ++numVisited_;
    for (const int dir : Bits(vertex.kept)) {
      const VertexId next = vertex.links[dir];
      const Node shift = vertex.shift + vertex.change(dir);
      Node &known = graph_[next].shift;
      if (known == shift)
        continue;
      if (known != kUnknownShift) {
        contradicts_ = true;
        continue;
      }
      known = shift;
      if ((next ^ id) >> kBlockBits == 0)
        near_[numNear++] = next;
      else
        far_.push(next);
    }
    return numNear;
  }

  Graph &graph_;
  /// Vertices to visit: in the block of the present one, in other blocks, and on objects.
  std::array<VertexId, 1 << kBlockBits> near_;
  Buffer<VertexId> far_, waiting_;
  std::size_t numVisited_ = 0;
  bool contradicts_ = false;
};

} // namespace

Fit displaceAll(Graph &graph, VertexId anchor) {
  VertexId root = anchor;
  if (!graph[root].occupant.isAmoebot())
    for (root = 0; !graph[root].occupant.isAmoebot();)
      ++root;

  Spread spread(graph);
  spread.seed(root);
  spread.throughAmoebots();
  if (spread.numVisited() < graph.size()) {
    const auto isLoose = [](const Vertex &vertex) {
      return vertex.occupant.isAmoebot() && vertex.shift == kUnknownShift;
    };
    if (std::ranges::any_of(graph, isLoose))
      return Fit::Disconnected;
    spread.throughAll();
  }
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
  Spread spread(graph);
  for (const VertexId vertex : graph.border())
    spread.seed(vertex);
  spread.throughAll();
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
