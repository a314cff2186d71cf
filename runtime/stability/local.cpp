// Quick bounds come first. Where they differ, a cut with a ratio below p/q is one of negative
// weight when a kept edge weighs q - p and a released one -p, and a matching finds the lightest.
#include "runtime/stability/local.h"

#include "runtime/stability/matching.h"
#include "runtime/stability/released_forest.h"

#include <algorithm>

namespace amb::stability {
namespace {

/// The most edges that a matching takes for each unit of effort. A node has at most three.
constexpr std::size_t kMatchingEdges = 150'000;

/// The edges that leave a set of nodes.
struct Tally {
  std::uint32_t kept = 0, all = 0, numNodes = 0;

  Fraction ratio() const { return {kept, all}; }
  /// Of two equal ratios, the smaller set counts as weaker.
  bool weakerThan(const Tally &other) const {
    const auto mine = std::int64_t(kept) * other.all, theirs = std::int64_t(other.kept) * all;
    return mine != theirs ? mine < theirs : numNodes < other.numNodes;
  }
};

struct Candidate {
  Fraction ratio;
  Sides sides;
};

/// The weakest of the sets that `partOf` numbers from 0 to `numParts - 1`.
Candidate weakestPart(const PlaneGraph &graph, const Table<std::uint32_t> &partOf,
                      std::uint32_t numParts) {
  Table<Tally> tallies(numParts);
  for (Vertex vertex = 0; vertex < graph.numVertices(); ++vertex) {
    Tally &tally = tallies[partOf[vertex]];
    ++tally.numNodes;
    graph.forEachArc(vertex, [&](Arc arc, Vertex next) {
      if (partOf[next] != partOf[vertex]) {
        ++tally.all;
        tally.kept += graph.isReleased(arc) ? 0 : 1;
      }
    });
  }
  std::uint32_t weakest = partOf[0];
  for (std::uint32_t part = 0; part < numParts; ++part)
    if (tallies[part].all != 0 && tallies[part].weakerThan(tallies[weakest]))
      weakest = part;
  Candidate candidate{tallies[weakest].ratio(), Sides(graph.numVertices())};
  for (Vertex vertex = 0; vertex < graph.numVertices(); ++vertex)
    candidate.sides[vertex] = partOf[vertex] == weakest ? 1 : 0;
  return candidate;
}

/// The weakest single node of an amoebot, or whole object.
Candidate weakestVertex(const PlaneGraph &graph) {
  Table<std::uint32_t> partOf(graph.numVertices());
  std::uint32_t numParts = graph.numVertices();
  for (Vertex vertex = 0; vertex < graph.numVertices(); ++vertex) {
    const std::uint32_t object = graph.object(vertex);
    partOf[vertex] = object == 0 ? vertex : graph.numVertices() + object - 1;
    numParts = std::max(numParts, partOf[vertex] + 1);
  }
  return weakestPart(graph, partOf, numParts);
}

/// The weakest connected piece of either side, which is no stronger than the whole cut.
Candidate weakestPiece(const PlaneGraph &graph, const Sides &sides) {
  Table<std::uint32_t> pieceOf(graph.numVertices(), kNone);
  std::uint32_t numPieces = 0;
  std::vector<Vertex> open;
  for (Vertex first = 0; first < graph.numVertices(); ++first) {
    if (pieceOf[first] != kNone)
      continue;
    pieceOf[first] = numPieces;
    for (open.push_back(first); !open.empty();) {
      const Vertex vertex = open.back();
      open.pop_back();
      graph.forEachArc(vertex, [&](Arc, Vertex next) {
        if (pieceOf[next] == kNone && sides[next] == sides[first]) {
          pieceOf[next] = numPieces;
          open.push_back(next);
        }
      });
    }
    ++numPieces;
  }
  return weakestPart(graph, pieceOf, numPieces);
}

/// Edges of the graph, as edges between renumbered faces.
struct DualPart {
  std::uint32_t numFaces = 0;
  std::vector<WeightedEdge> edges;
  std::vector<Arc> arcs;
};

/// The weighted edges that a cut below `ratio` can cross, or nothing if they are more than `limit`.
/// Such a cut has few kept edges, so it stays near the released bonds and out of rigid regions.
std::optional<DualPart> edgesInReach(const PlaneGraph &graph, const ReleasedForest &forest,
                                     std::int64_t numReleased, Fraction ratio, std::size_t limit) {
  const std::int64_t gain = ratio.numerator(), cost = ratio.denominator() - gain;
  const std::int64_t mostKept = (gain * numReleased - 1) / cost;
  Table<Face> order = forest.faces();
  Table<std::uint32_t> numberOf(graph.numFaces(), kNone), distances(order.size(), 0);
  for (std::uint32_t i = 0; i < order.size(); ++i)
    numberOf[order[i]] = i;

  DualPart part;
  for (std::uint32_t i = 0; i < order.size(); ++i)
    for (const Arc arc : graph.boundary(order[i])) {
      if (graph.isInsideObject(arc))
        continue;
      std::uint32_t &other = numberOf[graph.right(arc)];
      if (other == kNone && 2 * (distances[i] + 1) <= mostKept) {
        other = std::uint32_t(order.size());
        order.push_back(graph.right(arc));
        distances.push_back(distances[i] + 1);
      }
      if (other == kNone || other <= i)
        continue;
      if (part.edges.size() == limit)
        return std::nullopt;
      part.edges.push_back({i, other, graph.isReleased(arc) ? -gain : cost});
      part.arcs.push_back(arc);
    }
  part.numFaces = std::uint32_t(order.size());
  return part;
}

/// The edges of the lightest cut, if its weight is negative.
std::vector<Arc> negativeCut(const DualPart &part) {
  std::vector<Arc> cut;
  std::int64_t weight = 0;
  for (const std::size_t edge : lightestEvenSubgraph(part.numFaces, part.edges)) {
    cut.push_back(part.arcs[edge]);
    weight += part.edges[edge].weight;
  }
  return weight < 0 ? cut : std::vector<Arc>();
}

} // namespace

Bottleneck localStability(const Shape &shape, const Effort &effort) {
  if (shape.released.empty())
    return {{{1, 1}, {1, 1}}};
  const PlaneGraph graph(shape);
  const ReleasedForest forest(graph);
  Fraction lower = forest.lowerBound();
  Candidate best = weakestVertex(graph);
  if (lower < best.ratio)
    if (const std::vector<Arc> cut = forest.findCutBelow(best.ratio); !cut.empty())
      best = weakestPiece(graph, graph.sidesOf(cut));

  while (lower < best.ratio) {
    effort.limits.poll();
    const std::optional<DualPart> part =
        edgesInReach(graph, forest, std::int64_t(shape.released.size()), best.ratio,
                     effort.level * kMatchingEdges);
    if (!part)
      break;
    if (const std::vector<Arc> cut = negativeCut(*part); cut.empty())
      lower = best.ratio;
    else
      best = weakestPiece(graph, graph.sidesOf(cut));
  }
  // The rest of the graph may be in pieces too; after this step the smaller side is connected.
  best = weakestPiece(graph, best.sides);
  return {{lower, best.ratio}, cutOf(graph.smallerSide(best.sides), shape)};
}

} // namespace amb::stability
