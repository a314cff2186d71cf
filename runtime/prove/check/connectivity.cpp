#include "runtime/prove/check/connectivity.h"

#include "runtime/prove/check/tiles.h"

#include <algorithm>

namespace amb::proving {
namespace {

/// The pairs of points with `dimensions` coordinates each in which the second is the smaller, and
/// first differs in a coordinate from `begin` to `end`.
Set descending(isl_ctx *context, unsigned dimensions, unsigned begin, unsigned end) {
  Set pairs = Set::none(context, 2 * dimensions), equal = Set::all(context, 2 * dimensions);
  for (unsigned i = 0; i < end; ++i) {
    const Linear drop = Linear::coordinate(i) - Linear::coordinate(dimensions + i);
    if (i >= begin)
      pairs |= equal.where({drop - 1});
    equal = equal.whereZero({drop});
  }
  return pairs;
}

Node stepOf(int dir) { return kSteps[(dir + 12) % 6]; }

/// Healing gives a missing edge back when its ends are joined all the same: round a triangle, or
/// round a node next to both. That connects nothing new.
class Healing {
public:
  Healing(const Set &nodes, const Edges &edges)
      : period_(Tiles::periodOf({nodes, edges[0], edges[1], edges[2]})), nodes_(nodes, period_) {
    for (const int dir : kAxes)
      missing_.push_back(
          ((nodes_ & nodes_.look(stepOf(dir))).tidy() - Tiles(edges[dir], period_)).tidy());
  }

  bool isDone(const Sizes &sizes) const {
    return std::ranges::all_of(missing_, [&](auto &m) { return m.isEmptyGiven(sizes.exact()); });
  }
  unsigned numPieces() const {
    return std::max({missing_[0].numPieces(), missing_[1].numPieces(), missing_[2].numPieces()});
  }

  void sweep() {
    for (const int dir : kAxes)
      for (const int side : {1, -1})
        missing_[dir] = stillMissing(dir, side).tidy();
  }

private:
  /// The nodes `p` such that the edge from `p + from` towards `dir` is missing.
  Tiles missing(Node from, int dir) const {
    dir = (dir + 12) % 6;
    return dir < 3 ? missing_[dir].look(from) : missing_[dir - 3].look(from + stepOf(dir));
  }

  /// Those of the missing edges towards `dir` that have no way round the node at that side.
  Tiles stillMissing(int dir, int side) const {
    const Tiles &edges = missing_[dir];
    const Node apex = stepOf(dir + side);
    const Tiles open = edges - nodes_.look(apex);
    Tiles ring = open;
    for (int j = 5; j < 10; ++j)
      ring = ring & nodes_.look(apex + stepOf(dir + j * side));
    for (int j = 5; j < 10 && ring.numPieces() > 0; ++j)
      ring = ring - missing(apex + stepOf(dir + j * side), dir + (j + 2) * side);
    return (open - ring) |
           (edges & (missing({}, dir + side) | missing(stepOf(dir), dir + 2 * side)));
  }

  Node period_;
  Tiles nodes_;
  std::vector<Tiles> missing_;
};

bool heals(const Sizes &sizes, const Set &nodes, const Edges &edges, Advice &advice) {
  Healing healing(nodes, edges);
  while (!healing.isDone(sizes)) {
    if (!advice.sweep(healing.numPieces()))
      return false;
    healing.sweep();
  }
  return true;
}

} // namespace

Graph::Graph(Set vertices, const Set &edges, unsigned placeDimensions)
    : vertices_(std::move(vertices)), placeDimensions_(placeDimensions) {
  setEdges(edges);
}

void Graph::setEdges(const Set &edges) {
  const unsigned n = vertices_.dimensions();
  const Set both = edges | reversed(edges);
  loops_ = both & descending(edges.context(), n, placeDimensions_, n);
  edges_ = (both & descending(edges.context(), n, 0, placeDimensions_)).tidy();
}

Set Graph::tails(const Merge &vector) const {
  const unsigned n = vertices_.dimensions();
  Linears edge = coordinates(n);
  for (unsigned i = 0; i < n; ++i)
    edge.push_back(edge[i] + vector.at(i));
  return edges_.at(n, edge).tidy();
}

Set Graph::merge(const Merge &vector) {
  const unsigned n = vertices_.dimensions();
  Set moved;
  if (vector.empty()) {
    const Set lowest = vertices_ - edges_.slice(0, n);
    moved = (edges_ & lowest.at(2 * n, coordinates(n, n))).least(n);
    vertices_ = (vertices_ - moved.slice(0, n)).tidy();
  } else {
    const Set leaving = tails(vector);
    vertices_ = (vertices_ - leaving).tidy();
    // A run ends at the first vertex on its line that stays.
    const Linear count = Linear::coordinate(n);
    Linears end = coordinates(n);
    for (unsigned i = 0; i < n; ++i)
      end[i] = end[i] + vector[i] * count;
    moved = vertices_.at(n + 1, end).where({count - 1}).from(leaving).least(n);
    moved = moved.image(concatenated(coordinates(n), end));
  }
  moved = (moved | vertices_.image(concatenated(coordinates(n), coordinates(n)))).tidy();
  setEdges(reversed(moved).then(edges_, n).tidy().then(moved, n));
  return moved;
}

Set Graph::rivals() const {
  const unsigned n = placeDimensions_;
  const Set places = vertices_.slice(0, n);
  return descending(places.context(), n, 0, n).from(places) & places.at(2 * n, coordinates(n, n));
}

void requireConnected(const Sizes &sizes, const Set &nodes, const Edges &edges, bool wasConnected,
                      Advice &advice) {
  advice.beginGraph();
  if (wasConnected && heals(sizes, nodes, edges, advice))
    return;
  const Edges inside = edgesAmong(nodes);
  Set pairs = Set::none(nodes.context(), 4);
  for (const int dir : kAxes)
    pairs |= pairsOf((edges[dir] & inside[dir]).tidy(), kSteps[dir]);
  Graph graph(nodes, pairs, 2);
  while (const std::optional<Graph::Merge> vector = advice.merge(graph))
    graph.merge(*vector);
  sizes.forbid(graph.rivals(), "the structure may fall apart");
}

void requireObjectsHeld(const Sizes &sizes, const Bodies &bodies, const Edges &bonds) {
  const std::vector<Set> &objects = bodies.objects;
  const auto joined = [&](const Set &a, const Set &b) {
    Set links = Set::none(a.context(), 2);
    for (const int dir : kAxes)
      links |= bonds[dir] & ((a & b.shifted(-kSteps[dir])) | (b & a.shifted(-kSteps[dir])));
    return links.whenever().tidy();
  };
  std::vector<Set> held;
  held.reserve(objects.size());
  for (const Set &object : objects)
    held.push_back(joined(object, bodies.nodes));
  for (std::size_t pass = 1; pass < objects.size(); ++pass)
    for (std::size_t i = 0; i < objects.size(); ++i)
      for (std::size_t j = 0; j < objects.size() && !sizes.exact().isWithin(held[i]); ++j)
        held[i] = (held[i] | (held[j] & joined(objects[i], objects[j]))).tidy();
  for (const Set &condition : held)
    sizes.require(condition, "an object may come loose");
}

Edges edgesAmong(const Set &nodes) {
  Edges edges;
  for (const int dir : kAxes)
    edges[dir] = (nodes & nodes.shifted(-kSteps[dir])).tidy();
  return edges;
}

} // namespace amb::proving
