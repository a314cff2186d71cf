#include "tests/stability/reference.h"

#include "runtime/stability/matching.h"
#include "runtime/stability/plane_graph.h"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <stdexcept>

namespace amb::test {
namespace {

using namespace stability;

/// Amoebots come first, then each object as one vertex.
struct Graph {
  struct Edge {
    int from, to;
    Bond bond;
    bool kept;
  };
  std::map<Node, int> vertexOf;
  std::vector<Edge> edges;
  int numVertices = 0;

  explicit Graph(const Sample &sample) {
    for (const Placement &amoebot : sample.layout.amoebots)
      vertexOf[amoebot.node] = numVertices++;
    for (const std::vector<Node> &object : sample.layout.objects) {
      for (const Node node : object)
        vertexOf[node] = numVertices;
      ++numVertices;
    }
    std::set<std::pair<Node, Node>> released;
    for (const Bond &bond : sample.releases)
      released.insert(std::minmax({bond.node, bond.node + step(bond.dir)}));
    for (const auto &[node, vertex] : vertexOf)
      for (const Dir dir : {Dir::E, Dir::NE, Dir::NW})
        if (const auto other = vertexOf.find(node + step(dir));
            other != vertexOf.end() && other->second != vertex)
          edges.push_back(
              {vertex, other->second, {node, dir}, !released.contains({node, other->first})});
  }

  /// The kept edges and all edges that leave a set.
  template <typename Contains> std::pair<int, int> leaving(Contains contains) const {
    int kept = 0, all = 0;
    for (const Edge &edge : edges)
      if (contains(edge.from) != contains(edge.to)) {
        ++all;
        kept += edge.kept ? 1 : 0;
      }
    return {kept, all};
  }

  std::pair<int, int> leavingNodes(const std::vector<Node> &nodes) const {
    std::set<int> vertices;
    for (const Node node : nodes)
      vertices.insert(vertexOf.at(node));
    const auto contains = [&](int vertex) { return vertices.contains(vertex); };
    if (std::count_if(vertexOf.begin(), vertexOf.end(), [&](const auto &entry) {
          return contains(entry.second);
        }) != std::ptrdiff_t(nodes.size()))
      throw std::logic_error("the set splits an object");
    return leaving(contains);
  }
};

std::size_t below(std::mt19937 &random, std::size_t bound) { return random() % bound; }

/// A free node next to one of `nodes`. Each further neighbour makes it less likely, by `shyness`.
std::optional<Node> freeNeighbour(std::mt19937 &random, const std::vector<Node> &nodes,
                                  std::set<Node> &taken, unsigned shyness) {
  for (int attempt = 0; attempt < 1000; ++attempt) {
    const Node node = nodes[below(random, nodes.size())] + kSteps[below(random, 6)];
    bool accepted = !taken.contains(node);
    for (int i = 0, seen = 0; i < 6; ++i)
      if (taken.contains(node + kSteps[i]) && ++seen > 2 && below(random, 10) < shyness)
        accepted = false;
    if (accepted)
      return *taken.insert(node).first;
  }
  return std::nullopt;
}

/// For each arc of a spanning tree the number of vertices beyond it, and its negative backwards.
int assignAreas(const PlaneGraph &graph, Vertex vertex, std::vector<bool> &seen,
                std::vector<int> &areas) {
  seen[vertex] = true;
  int size = 1;
  graph.forEachArc(vertex, [&](Arc arc, Vertex next) {
    if (!seen[next]) {
      areas[arc] = assignAreas(graph, next, seen, areas);
      areas[graph.reversed(arc)] = -areas[arc];
      size += areas[arc];
    }
  });
  return size;
}

} // namespace

Layout randomLayout(std::mt19937 &random, int numAmoebots, int numObjects) {
  const unsigned shyness = below(random, 10);
  const Node origin{int(below(random, 40)) - 20, int(below(random, 40)) - 20};
  std::vector<Node> nodes{origin};
  std::set<Node> taken{origin};
  while (int(nodes.size()) < numAmoebots)
    if (const std::optional<Node> node = freeNeighbour(random, nodes, taken, shyness))
      nodes.push_back(*node);
  Layout layout;
  for (const Node node : nodes)
    layout.amoebots.push_back({node, {}});
  for (int i = 0; i < numObjects; ++i) {
    const std::optional<Node> first = freeNeighbour(random, nodes, taken, 0);
    if (!first)
      break;
    std::vector<Node> &object = layout.objects.emplace_back(1, *first);
    for (std::size_t more = below(random, 9); more > 0; --more)
      if (const std::optional<Node> node = freeNeighbour(random, object, taken, shyness))
        object.push_back(*node);
  }
  return layout;
}

std::vector<Bond> randomReleases(std::mt19937 &random, const Layout &layout) {
  Graph graph({layout, {}});
  for (std::size_t i = graph.edges.size(); i > 1; --i)
    std::swap(graph.edges[i - 1], graph.edges[below(random, i)]);
  std::vector<int> parts(graph.numVertices);
  std::iota(parts.begin(), parts.end(), 0);
  const std::size_t share = 1 + below(random, 10);
  std::vector<Bond> releases;
  for (const Graph::Edge &edge : graph.edges) {
    const int from = parts[edge.from], to = parts[edge.to];
    if (from != to)
      std::replace(parts.begin(), parts.end(), from, to);
    else if (below(random, 10) < share)
      releases.push_back(edge.bond);
  }
  return releases;
}

Layout block(int width, int height) {
  Layout layout;
  for (int y = 0; y < height; ++y)
    for (int x = 0; x < width; ++x)
      layout.amoebots.push_back({{x, y}, {}});
  return layout;
}

bool hasHole(const Layout &layout) {
  const PlaneGraph graph(shapeOf(layout).shape);
  int numLargeFaces = 0;
  for (Face face = 0; face < graph.numFaces(); ++face)
    numLargeFaces += graph.isTriangle(face) ? 0 : 1;
  return numLargeFaces > 1;
}

Fraction localRatio(const Sample &sample, const std::vector<Node> &nodes) {
  const auto [kept, all] = Graph(sample).leavingNodes(nodes);
  return {kept, all};
}

Fraction expansionRatio(const Layout &layout, const std::vector<Node> &nodes) {
  if (nodes.empty() || 2 * nodes.size() > layout.amoebots.size())
    throw std::logic_error("the set is no smaller side");
  return {Graph({{layout.amoebots, {}}, {}}).leavingNodes(nodes).second,
          std::int64_t(nodes.size())};
}

Fraction bruteLocal(const Sample &sample) {
  const Graph graph(sample);
  Fraction least(1, 1);
  for (unsigned set = 1; set < 1U << (graph.numVertices - 1); ++set) {
    const auto [kept, all] = graph.leaving([&](int vertex) { return (set >> vertex & 1) != 0; });
    if (kept * least.denominator() < all * least.numerator())
      least = Fraction(kept, all);
  }
  return least;
}

Fraction bruteExpansion(const Layout &layout) {
  const Graph graph({{layout.amoebots, {}}, {}});
  Fraction least(6, 1);
  for (unsigned set = 1; set < 1U << (graph.numVertices - 1); ++set) {
    const int all = graph.leaving([&](int vertex) { return (set >> vertex & 1) != 0; }).second;
    const int smaller = std::min(std::popcount(set), graph.numVertices - std::popcount(set));
    if (all * least.denominator() < smaller * least.numerator())
      least = Fraction(all, smaller);
  }
  return least;
}

Fraction plainLocal(const Shape &shape) {
  const PlaneGraph graph(shape);
  for (Fraction ratio(1, 1);;) {
    std::vector<WeightedEdge> edges;
    for (Vertex vertex = 0; vertex < graph.numVertices(); ++vertex)
      graph.forEachArc(vertex, [&](Arc arc, Vertex) {
        if (graph.left(arc) < graph.right(arc) && !graph.isInsideObject(arc))
          edges.push_back({graph.left(arc), graph.right(arc),
                           (graph.isReleased(arc) ? 0 : ratio.denominator()) - ratio.numerator()});
      });
    std::int64_t kept = 0, all = 0;
    for (const std::size_t edge : lightestEvenSubgraph(graph.numFaces(), edges)) {
      ++all;
      kept += edges[edge].weight >= 0 ? 1 : 0;
    }
    if (all == 0 || Fraction(kept, all) >= ratio)
      return ratio;
    ratio = Fraction(kept, all);
  }
}

Fraction plainExpansion(const Shape &shape) {
  const PlaneGraph graph(shape);
  const int size = int(graph.numVertices());
  std::vector<int> areas(6 * std::size_t(size));
  std::vector<bool> seen(size);
  assignAreas(graph, 0, seen, areas);
  Fraction least(6, 1);
  for (Face source = 0; source < graph.numFaces(); ++source) {
    std::vector<int> lengths(graph.numFaces() * size, -1);
    std::vector<unsigned> order{source * size};
    lengths[order[0]] = 0;
    for (std::size_t i = 0; i < order.size(); ++i)
      for (const Arc arc : graph.boundary(order[i] / size)) {
        const unsigned next = graph.right(arc) * size + (order[i] + size + areas[arc]) % size;
        if (lengths[next] < 0) {
          lengths[next] = lengths[order[i]] + 1;
          order.push_back(next);
        }
      }
    for (int area = 1; 2 * area <= size; ++area)
      if (const int length = lengths[source * size + area]; length > 0)
        least = std::min(least, Fraction(length, area));
  }
  return least;
}

} // namespace amb::test
