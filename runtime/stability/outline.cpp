// Join the middles of the edges that leave a connected set without holes. Each step of that curve
// has the length 1 in the norm |x| + |y| + |x + y|, and the curve encloses an area of 1/4 less than
// the set has nodes. In this norm a closed curve of length p encloses at most p²/48.
//
// The best cut has two connected sides. If one of them lies inside, its k edges hold at most
// k²/48 + 1/4 nodes. Otherwise the curve of one side follows the outline from one point to another,
// and returns in k + 1 steps. That is at least the distance of the points. The way back and its
// half-turn form a closed curve, so it adds or takes at most (k + 1)²/24 to the area that the
// straight way back would give.
#include "runtime/stability/outline.h"

#include <algorithm>
#include <bit>

namespace amb::stability {
namespace {

__extension__ using Wide = __int128;

std::int64_t cross(Node a, Node b) { return std::int64_t(a.x) * b.y - std::int64_t(a.y) * b.x; }

class Occupancy {
public:
  explicit Occupancy(const Rows &rows) : rows_(rows), starts_(rows.back().first.y + 2) {
    for (const Row &row : rows)
      ++starts_[row.first.y + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  bool has(Node node) const {
    if (node.y < 0 || node.y > rows_.back().first.y)
      return false;
    const Row *first = rows_.data() + starts_[node.y], *end = rows_.data() + starts_[node.y + 1];
    const Row *row = std::partition_point(
        first, end, [&](const Row &each) { return each.first.x + each.length <= node.x; });
    return row != end && row->first.x <= node.x;
  }

private:
  const Rows &rows_;
  std::vector<std::uint32_t> starts_;
};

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

} // namespace

/// That no cut is below a ratio, checked for whole stretches of the outline at once.
class Outline::Claim {
public:
  Claim(const Outline &outline, Fraction ratio)
      : outline_(outline), ratio_(ratio),
        longest_((ratio.numerator() * (outline.size_ / 2) - 1) / ratio.denominator()),
        work_(64 * std::int64_t(outline.points_.size())) {}

  bool holdsInside() const {
    // The bound is convex in the number of edges, and one node alone has six.
    return longest_ < 6 || (allows(6, 48) && allows(longest_, Wide(longest_) * longest_ + 12));
  }

  /// For the cuts with one end in each stretch; `a` is `b`, or lies before it.
  bool holdsBetween(const Stretch &a, const Stretch &b) {
    const std::int64_t shortest = std::max<std::int64_t>(1, gapOf(a, b) - 1);
    if (shortest > longest_)
      return true;
    const Wide area = largestArea(a, b);
    const auto holdsAt = [&](std::int64_t edges) {
      return allows(edges, area + 2 * Wide(edges + 1) * (edges + 1) + 12);
    };
    if (holdsAt(shortest) && holdsAt(longest_))
      return true;
    if (--work_ < 0 || (a.first == a.last && b.first == b.last))
      return false;
    const auto [aLeft, aRight] = a.halves();
    const auto [bLeft, bRight] = b.halves();
    if (a.index == b.index)
      return holdsBetween(aLeft, aLeft) && holdsBetween(aLeft, aRight) &&
             holdsBetween(aRight, aRight);
    return a.last - a.first >= b.last - b.first ? holdsBetween(aLeft, b) && holdsBetween(aRight, b)
                                                : holdsBetween(a, bLeft) && holdsBetween(a, bRight);
  }

private:
  /// Whether so many edges for at most `nodes48 / 48` nodes keep to the ratio.
  bool allows(std::int64_t edges, Wide nodes48) const {
    return nodes48 * ratio_.numerator() <= 48 * Wide(edges) * ratio_.denominator();
  }

  /// No point of `a` is nearer to one of `b`. The norm is twice the largest of its three terms.
  std::int64_t gapOf(const Stretch &a, const Stretch &b) const {
    const Extent &one = outline_.extents_[a.index], &other = outline_.extents_[b.index];
    std::int32_t gap = 0;
    for (std::size_t axis = 0; axis < 3; ++axis)
      gap = std::max({gap, one.low[axis] - other.high[axis], other.low[axis] - one.high[axis]});
    return gap;
  }

  /// 48 times a bound on the smaller area beside a straight way from `b` to `a`. Each step that one
  /// of its ends takes changes that by at most an eighth of its length.
  Wide largestArea(const Stretch &a, const Stretch &b) const {
    const Node from = outline_.points_[a.middle()], to = outline_.points_[b.middle()];
    const std::int64_t area =
        outline_.areas_[b.middle()] - outline_.areas_[a.middle()] + cross(to, from);
    const auto steps = std::int64_t(a.last - a.middle() + b.last - b.middle());
    const Node way = to - from;
    const std::int64_t length =
        std::max({std::abs(way.x), std::abs(way.y), std::abs(way.x + way.y)});
    return 6 * (std::min(area, 8 * outline_.size_ - area) + Wide(steps) * (length + steps));
  }

  const Outline &outline_;
  Fraction ratio_;
  /// A cut of more edges cannot be below the ratio.
  std::int64_t longest_;
  std::int64_t work_;
};

Outline::Outline(const Shape &shape) : size_(std::int64_t(shape.numNodes())) {
  const Occupancy occupancy(shape.rows);
  Node node;
  Dir dir = Dir::W;
  do {
    const Node point = 2 * node + step(dir);
    areas_.push_back(points_.empty() ? 0 : areas_.back() + cross(points_.back(), point));
    points_.push_back(point);
    if (const Node next = node + step(turned(dir, 1)); occupancy.has(next)) {
      node = next;
      dir = turned(dir, -1);
    } else {
      dir = turned(dir, 1);
    }
  } while (node != Node() || dir != Dir::W);
  solid_ = areas_.back() + cross(points_.back(), points_.front()) == 8 * size_ - 2;
  extents_.resize(2 * std::bit_ceil(points_.size()));
  measureExtents({1, 0, points_.size() - 1});
}

Outline::Extent Outline::measureExtents(const Stretch &stretch) {
  const Node point = points_[stretch.first];
  Extent extent{{point.x, point.y, point.x + point.y}, {point.x, point.y, point.x + point.y}};
  if (stretch.first < stretch.last)
    for (const Stretch &half : stretch.halves()) {
      const Extent part = measureExtents(half);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        extent.low[axis] = std::min(extent.low[axis], part.low[axis]);
        extent.high[axis] = std::max(extent.high[axis], part.high[axis]);
      }
    }
  return extents_[stretch.index] = extent;
}

bool Outline::provesAtLeast(Fraction ratio) const {
  Claim claim(*this, ratio);
  const Stretch all{1, 0, points_.size() - 1};
  return solid_ && claim.holdsInside() && claim.holdsBetween(all, all);
}

Fraction Outline::lowerBound(Fraction upper) const {
  const std::int64_t half = size_ / 2;
  std::int64_t proven = 1, failed = upper.numerator() * half / upper.denominator() + 1;
  while (failed - proven > 1) {
    const std::int64_t edges = (proven + failed) / 2;
    (provesAtLeast({edges, half}) ? proven : failed) = edges;
  }
  return {proven, half};
}

std::optional<Bottleneck> expansionByOutline(const Shape &shape) {
  if (shape.numNodes() < kLeastLargeNodes)
    return std::nullopt;
  const Outline outline(shape);
  if (!outline.isSolid())
    return std::nullopt;
  const auto half = std::int64_t(shape.numNodes() / 2);
  Rows best;
  std::int64_t fewest = INT64_MAX;
  for (const bool fromNorth : {false, true})
    for (const Node slope : {Node{0, 1}, Node{1, 0}, Node{1, 1}}) {
      Rows side = firstNodes(shape.rows, slope, half, fromNorth);
      if (const std::int64_t edges = countEdgesLeaving(side, shape.rows); edges < fewest) {
        fewest = edges;
        best = std::move(side);
      }
    }
  const Fraction ratio(fewest, half);
  if (!outline.provesAtLeast(ratio))
    return std::nullopt;
  return Bottleneck{{ratio, ratio}, cutOf(best, shape)};
}

} // namespace amb::stability
