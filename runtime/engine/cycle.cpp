#include "runtime/engine/cycle.h"

namespace amb::engine {
namespace {

/// How many breadth-first searches try to shorten the cycle.
constexpr std::size_t kMaxRoots = 16;

/// Every cycle is a sum of faces, so one of them fails to close, unless bonds also cross.
std::vector<Edge> shortestOpenFace(const Graph &graph) {
  std::vector<std::uint8_t> walked(graph.size());
  std::vector<Edge> face, shortest;
  for (VertexId id = 0; id < graph.size(); ++id) {
    if ((graph[id].motion & Vertex::kAllDirs & ~walked[id]) == 0)
      continue;
    face.clear();
    for (Edge edge{id, graph[id].motionDir()}; (walked[edge.from] & bitOf(edge.dir)) == 0;
         edge = graph.next(edge)) {
      walked[edge.from] |= bitOf(edge.dir);
      face.push_back(edge);
    }
    if ((shortest.empty() || face.size() < shortest.size()) && gapOf(graph, face) != Node{})
      shortest = face;
  }
  return shortest;
}

/// Searches breadth-first for an edge that disagrees with the tree.
class CycleSearch {
public:
  explicit CycleSearch(const Graph &graph) : graph_(graph), places_(graph.size(), kNone) {}

  std::vector<Edge> from(VertexId root) {
    for (const Visit &visit : visits_)
      places_[visit.vertex] = kNone;
    visits_.assign({{root, kNone, 0, {}}});
    places_[root] = 0;
    for (std::uint32_t place = 0; place < visits_.size(); ++place) {
      const Visit visit = visits_[place];
      const Vertex &vertex = graph_[visit.vertex];
      for (const int dir : Bits(vertex.kept)) {
        const Node shift = visit.shift + vertex.change(dir);
        std::uint32_t &next = places_[vertex.links[dir]];
        if (next == kNone) {
          next = std::uint32_t(visits_.size());
          visits_.push_back({vertex.links[dir], place, dir, shift});
        } else if (visits_[next].shift != shift) {
          return cycleThrough(place, dir, next);
        }
      }
    }
    return {};
  }

private:
  struct Visit {
    VertexId vertex;
    /// The place of the visit before it, and the direction from there.
    std::uint32_t parent;
    int dir;
    Node shift;
  };

  /// Down the tree to `tail`, over the edge to `head`, and up again.
  std::vector<Edge> cycleThrough(std::uint32_t tail, int dir, std::uint32_t head) const {
    std::vector<Edge> down{{visits_[tail].vertex, dir}}, up;
    while (tail != head) {
      if (tail > head) {
        down.push_back({visits_[visits_[tail].parent].vertex, visits_[tail].dir});
        tail = visits_[tail].parent;
      } else {
        up.push_back({visits_[head].vertex, reversed(visits_[head].dir)});
        head = visits_[head].parent;
      }
    }
    up.insert(up.begin(), down.rbegin(), down.rend());
    return up;
  }

  const Graph &graph_;
  std::vector<Visit> visits_;
  /// For each vertex, its place in `visits_`.
  std::vector<std::uint32_t> places_;
};

} // namespace

Node gapOf(const Graph &graph, const std::vector<Edge> &walk) {
  Node gap;
  for (const Edge edge : walk)
    gap = gap + graph[edge.from].change(edge.dir);
  return gap;
}

std::vector<Edge> findOpenCycle(const Graph &graph) {
  // An open cycle runs through an amoebot that moves.
  std::vector<VertexId> roots;
  for (const Edge edge : shortestOpenFace(graph))
    if (graph[edge.from].stretches(edge.dir) && roots.size() < kMaxRoots)
      roots.push_back(edge.from);
  for (VertexId id = 0; id < graph.size() && roots.size() < kMaxRoots; ++id)
    if (graph[id].motion != 0)
      roots.push_back(id);

  CycleSearch search(graph);
  std::vector<Edge> shortest;
  for (const VertexId root : roots) {
    std::vector<Edge> cycle = search.from(root);
    if (shortest.empty() || cycle.size() < shortest.size())
      shortest = std::move(cycle);
    if (shortest.size() == 3)
      break;
  }
  return shortest;
}

} // namespace amb::engine
