#include "runtime/stability/crossing.h"

#include <algorithm>
#include <set>

namespace amb::stability {
namespace {

/// The first `count` nodes by `x * slope.x + y * slope.y`, and among equals from the south or
/// north.
Rows firstNodes(const Rows &rows, Node slope, std::int64_t count, bool fromNorth) {
  const auto numBelow = [&](const Row &row, std::int64_t bound) {
    const std::int64_t room = bound - row.first.x * slope.x - row.first.y * slope.y;
    return std::int32_t(
        std::clamp<std::int64_t>(slope.x || room <= 0 ? room : row.length, 0, row.length));
  };
  const auto allBelow = [&](std::int64_t bound) {
    std::int64_t sum = 0;
    for (const Row &row : rows)
      sum += numBelow(row, bound);
    return sum;
  };
  // A connected shape that holds the origin reaches no farther from it than its size.
  std::int64_t low = -2 * count - 2, high = 2 * count + 2;
  while (high - low > 1)
    (allBelow((low + high) / 2) <= count ? low : high) = (low + high) / 2;
  Rows side = rows;
  std::int64_t missing = count - allBelow(low);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Row &row = side[fromNorth ? rows.size() - 1 - i : i];
    const std::int32_t below = numBelow(row, low);
    const auto more = std::int32_t(std::min<std::int64_t>(missing, numBelow(row, high) - below));
    row.length = below + more;
    missing -= more;
  }
  std::erase_if(side, [](const Row &row) { return row.length == 0; });
  return side;
}

std::int64_t countEdgesLeaving(const Rows &side, const Rows &all) {
  const Rows rest = without(all, side);
  std::size_t count = 0;
  for (const Dir dir : kDirs)
    count += countNodes(both(side, shifted(rest, -step(dir))));
  return std::int64_t(count);
}

/// A depth-first search for the curves from one edge of the outline back to another. It leaves a
/// curve as soon as no way to finish it could be better than the best cut.
class WayBack {
public:
  WayBack(const Outline &outline, std::size_t first, std::size_t last, std::int64_t numEdges,
          Crossing &best)
      : outline_(outline), first_(first), last_(last), goal_(outline.edges()[first]),
        numEdges_(numEdges), best_(best) {}

  bool search(std::int64_t &work) {
    const Bond start = outline_.edges()[last_];
    if (outline_.has(apexOf(start)))
      visit(advanced({start, numEdges_ + 1, outline_.areaAlong(first_, last_)}, false), work);
    return work >= 0;
  }

private:
  struct Tip {
    Bond edge;
    std::int64_t stepsLeft, area;
  };

  static Tip advanced(const Tip &tip, bool apexIsInside) {
    const Bond next = edgeAfter(tip.edge, apexIsInside);
    return {next, tip.stepsLeft - 1, tip.area + sweptArea(middleOf(tip.edge), middleOf(next))};
  }

  /// The most nodes that the smaller side can get, in eighths; more than half where there is
  /// choice.
  std::int64_t promiseOf(const Tip &tip) const {
    const Node at = middleOf(tip.edge), way = middleOf(goal_) - at;
    if (lengthOf(way) > tip.stepsLeft)
      return 0;
    const std::int64_t nodes = tip.area + sweptArea(at, middleOf(goal_)) + 2;
    return std::min(nodes, 8 * outline_.numNodes() - nodes) +
           std::min(anyBulge(tip.stepsLeft), bulgeOver(way, tip.stepsLeft));
  }

  void visit(const Tip &tip, std::int64_t &work) {
    const std::int64_t numNodes = std::min(promiseOf(tip) / 8, outline_.numNodes() / 2);
    if (numEdges_ * best_.numNodes >= best_.numEdges * numNodes || --work < 0)
      return;
    if (tip.stepsLeft == 0) {
      if (tip.edge == goal_)
        best_ = {numEdges_, numNodes, enclosed()};
      return;
    }
    if (!outline_.has(tip.edge.node + step(tip.edge.dir)) ||
        !seen_.emplace(tip.stepsLeft, tip.area, tip.edge.node, tip.edge.dir).second)
      return;
    path_.push_back(tip.edge);
    const Tip left = advanced(tip, false), right = advanced(tip, true);
    const bool mayGoRight = outline_.has(apexOf(tip.edge));
    const bool rightFirst = mayGoRight && promiseOf(right) > promiseOf(left);
    visit(rightFirst ? right : left, work);
    if (mayGoRight)
      visit(rightFirst ? left : right, work);
    path_.pop_back();
  }

  /// Each row begins at an edge to the W, and ends at one to the E.
  Rows enclosed() const {
    std::vector<Bond> edges = path_;
    for (std::size_t at = first_; at != last_; at = (at + 1) % outline_.edges().size())
      edges.push_back(outline_.edges()[at]);
    edges.push_back(outline_.edges()[last_]);
    std::vector<Node> ends;
    for (const Bond &edge : edges)
      if (edge.dir == Dir::E || edge.dir == Dir::W)
        ends.push_back(edge.dir == Dir::E ? edge.node + step(Dir::E) : edge.node);
    std::sort(ends.begin(), ends.end());
    Rows rows;
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2)
      if (ends[i] != ends[i + 1])
        append(rows, {ends[i], ends[i + 1].x - ends[i].x});
    return rows;
  }

  const Outline &outline_;
  std::size_t first_, last_;
  Bond goal_;
  std::int64_t numEdges_;
  Crossing &best_;
  std::vector<Bond> path_;
  std::set<std::tuple<std::int64_t, std::int64_t, Node, Dir>> seen_;
};

} // namespace

Crossing bestHalving(const Shape &shape) {
  Crossing best{INT64_MAX, std::int64_t(shape.numNodes() / 2)};
  for (const bool fromNorth : {false, true})
    for (const Node slope : {Node{0, 1}, Node{1, 0}, Node{1, 1}}) {
      Rows side = firstNodes(shape.rows, slope, best.numNodes, fromNorth);
      if (const std::int64_t edges = countEdgesLeaving(side, shape.rows); edges < best.numEdges) {
        best.numEdges = edges;
        best.side = std::move(side);
      }
    }
  return best;
}

bool isAsStated(const Crossing &crossing, const Shape &shape) {
  const std::size_t size = countNodes(crossing.side);
  return without(crossing.side, shape.rows).empty() &&
         std::int64_t(std::min(size, shape.numNodes() - size)) == crossing.numNodes &&
         countEdgesLeaving(crossing.side, shape.rows) == crossing.numEdges;
}

bool improveBetween(const Outline &outline, std::size_t first, std::size_t last,
                    std::int64_t numEdges, Crossing &best, std::int64_t &work) {
  // Deeper searches would strain the stack.
  constexpr std::int64_t kMostEdges = 4'000;
  const std::size_t count = outline.edges().size();
  // A corner that bars the way ends a search at once if that starts beside it, so both ends get
  // turns.
  for (std::int64_t share = 16; work > 0 && numEdges <= kMostEdges; share *= 8)
    for (const auto &[from, to] :
         {std::pair(first, last), std::pair((last + 1) % count, (first + count - 1) % count)}) {
      const std::int64_t allowed = std::min(share, work);
      std::int64_t left = allowed;
      const bool done = WayBack(outline, from, to, numEdges, best).search(left);
      work -= allowed - std::max<std::int64_t>(left, 0);
      if (done)
        return true;
    }
  return false;
}

} // namespace amb::stability
