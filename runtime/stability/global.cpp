// Sweeps give a first cut. A search through the faces then rules out or finds better cuts, of ever
// more edges, until none is left or its work is used up. Solid shapes also get a
// bound from their outline, and for others a last, rough search aims at half of the best ratio.
#include "runtime/stability/global.h"

#include "runtime/stability/cycle_search.h"
#include "runtime/stability/drain.h"
#include "runtime/stability/solid.h"

#include <algorithm>

namespace amb::stability {
namespace {

constexpr std::uint32_t kAlwaysExactNodes = 500;
/// Steps of the search for each unit of effort: a fixed share, and one that grows with the shape.
constexpr std::int64_t kWork = 60'000'000, kWorkPerNode = 5, kRoughWorkPerNode = 400;

/// The vertices by a coordinate, and in their own order where it is equal.
template <typename Coordinate>
Table<Vertex> orderBy(const PlaneGraph &graph, Coordinate coordinate) {
  // A connected shape that holds the origin reaches no farther from it than its size.
  const std::uint32_t size = graph.numVertices();
  const auto bucketOf = [&](Vertex vertex) { return coordinate(graph.node(vertex)) + size; };
  Table<std::uint32_t> starts(2 * std::size_t(size) + 1);
  for (Vertex vertex = 0; vertex < size; ++vertex)
    ++starts[bucketOf(vertex) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Table<Vertex> order(size);
  for (Vertex vertex = 0; vertex < size; ++vertex)
    order[starts[bucketOf(vertex)]++] = vertex;
  return order;
}

Table<Vertex> orderByDistance(const PlaneGraph &graph, Vertex start) {
  Table<Vertex> order{start};
  order.reserve(graph.numVertices());
  std::vector<bool> seen(graph.numVertices());
  seen[start] = true;
  for (std::size_t i = 0; i < order.size(); ++i)
    graph.forEachArc(order[i], [&](Arc, Vertex next) {
      if (!seen[next]) {
        seen[next] = true;
        order.push_back(next);
      }
    });
  return order;
}

/// Replaces `best` by the best cut between a prefix of `order` and the rest, if that is better.
void sweep(const PlaneGraph &graph, const Table<Vertex> &order, SparseCut &best) {
  Sides sides(order.size());
  std::int64_t numEdges = 0;
  std::size_t bestPrefix = 0;
  for (std::size_t prefix = 1; prefix < order.size(); ++prefix) {
    sides[order[prefix - 1]] = 1;
    graph.forEachArc(order[prefix - 1], [&](Arc, Vertex next) { numEdges += 1 - 2 * sides[next]; });
    const auto smaller = std::int64_t(std::min(prefix, order.size() - prefix));
    if (numEdges * best.denominator < best.numerator * smaller) {
      best.numerator = numEdges;
      best.denominator = smaller;
      bestPrefix = prefix;
    }
  }
  if (bestPrefix == 0)
    return;
  for (std::size_t i = bestPrefix; i < order.size(); ++i)
    sides[order[i]] = 0;
  best.sides = std::move(sides);
}

SparseCut bestSweep(const PlaneGraph &graph) {
  SparseCut best;
  sweep(graph, orderBy(graph, [](Node node) { return node.y; }), best);
  sweep(graph, orderBy(graph, [](Node node) { return node.x; }), best);
  sweep(graph, orderBy(graph, [](Node node) { return node.x + node.y; }), best);
  Vertex start = 0;
  for (int turn = 0; turn < 2; ++turn) {
    const Table<Vertex> order = orderByDistance(graph, start);
    sweep(graph, order, best);
    start = order.back();
  }
  return best;
}

/// The length to search next: up to four times `length`, which took `spent`, if `work` is likely to
/// suffice for it. Work grows a little faster than the square of the length.
std::int64_t nextLength(std::int64_t length, std::int64_t spent, std::int64_t work) {
  std::int64_t quarters = 16;
  while (quarters >= 6 && 2 * spent * quarters * quarters > work * 16)
    --quarters;
  return quarters >= 6 ? length * quarters / 4 : length;
}

/// Improves `best`, and returns a length up to which no cut is better than both `best` and a longer
/// cut through the middle.
std::int64_t searchWithin(const PlaneGraph &graph, std::int64_t work, SparseCut &best,
                          const Limits &limits) {
  CycleSearch search(graph, best, limits);
  std::int64_t done = 0;
  for (std::int64_t length = 4; length > done && done < search.longestUseful();) {
    const std::int64_t before = work;
    if (!search.run(length, work))
      break;
    done = length;
    length = nextLength(length, before - work, work);
  }
  return done;
}

} // namespace

Fraction roughLowerBound(const PlaneGraph &graph, std::int64_t numEdges, std::int64_t work,
                         const Limits &limits) {
  const std::int64_t half = graph.numVertices() / 2;
  SparseCut bound{numEdges, half};
  return drainsTo(graph, graph.outside(), std::int32_t(half / numEdges), work, limits) &&
                 CycleSearch(graph, bound, limits).runRoughly(graph.outside(), work)
             ? bound.ratio()
             : Fraction(1, half);
}

Bottleneck edgeExpansion(const Shape &shape, const Effort &effort) {
  const auto size = std::int64_t(shape.numNodes());
  const PlaneGraph graph(shape);
  SparseCut best = bestSweep(graph);
  Fraction lower =
      effort.level > 0 ? lowerBoundByOutline(shape, best.ratio()) : Fraction(1, size / 2);
  if (effort.level > 0 && best.ratio() > Fraction(1, size / 2)) {
    const std::int64_t work = size <= kAlwaysExactNodes
                                  ? CycleSearch::kNoLimit
                                  : effort.level * (kWork + kWorkPerNode * size);
    lower = std::max(lower, Fraction(searchWithin(graph, work, best, effort.limits) + 1, size / 2));
    const std::int64_t halfAsMany = (best.numerator * (size / 2) - 1) / (2 * best.denominator) + 1;
    if (lower < Fraction(best.numerator, 2 * best.denominator))
      lower = std::max(lower, roughLowerBound(graph, halfAsMany,
                                              effort.level * (kWork + kRoughWorkPerNode * size),
                                              effort.limits));
  }
  return {{std::min(lower, best.ratio()), best.ratio()},
          cutOf(graph.smallerSide(best.sides), shape)};
}

} // namespace amb::stability
