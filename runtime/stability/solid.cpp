// The best cut has two connected sides. If one of them lies inside, its k edges hold at most
// k²/48 + 1/4 nodes. Otherwise the curve of one side follows the outline from one edge to another,
// and returns in k + 1 steps. That bounds k by the distance of the two, and the side's nodes by the
// area beside the straight way back and a bulge. Whole stretches of the outline are ruled out at
// once.
#include "runtime/stability/solid.h"

#include "runtime/stability/crossing.h"

#include <algorithm>
#include <bit>

namespace amb::stability {
namespace {

/// Steps for all the cuts in doubt.
constexpr std::int64_t kCrossingWork = 200'000;

/// The edges of the outline from `first` to `last`, as a node of a binary tree.
struct Stretch {
  std::size_t index, first, last;

  std::size_t middle() const { return (first + last) / 2; }
  std::array<Stretch, 2> halves() const {
    return {{{2 * index, first, middle()}, {2 * index + 1, middle() + 1, last}}};
  }
};

class Stretches {
public:
  explicit Stretches(const Outline &outline)
      : outline_(outline), all_{1, 0, outline.edges().size() - 1},
        extents_(2 * std::bit_ceil(outline.edges().size())) {
    measure(all_);
  }

  /// Whether no cut is better than `best`, which it improves as far as `crossingWork` allows.
  bool proveBest(Crossing &best, std::int64_t crossingWork) {
    best_ = &best;
    crossingWork_ = crossingWork;
    work_ = 64 * std::int64_t(all_.last);
    // The bound for a side that lies inside is convex, and one node alone has six edges.
    return outline_.isSolid() &&
           (longest() < 6 || (allows(6, 8) && allows(longest(), longest() * longest() / 6 + 3))) &&
           holdsBetween(all_, all_);
  }

private:
  /// The least and the greatest x, y and x + y.
  struct Extent {
    std::array<std::int32_t, 3> low, high;
  };

  Node pointAt(std::size_t edge) const { return middleOf(outline_.edges()[edge]); }

  Extent measure(const Stretch &stretch) {
    const Node point = pointAt(stretch.first);
    Extent extent{{point.x, point.y, point.x + point.y}, {point.x, point.y, point.x + point.y}};
    if (stretch.first < stretch.last)
      for (const Stretch &half : stretch.halves()) {
        const Extent part = measure(half);
        for (std::size_t axis = 0; axis < 3; ++axis) {
          extent.low[axis] = std::min(extent.low[axis], part.low[axis]);
          extent.high[axis] = std::max(extent.high[axis], part.high[axis]);
        }
      }
    return extents_[stretch.index] = extent;
  }

  /// A cut of more edges cannot be better.
  std::int64_t longest() const {
    return (best_->numEdges * (outline_.numNodes() / 2) - 1) / best_->numNodes;
  }
  /// Whether so many edges for at most so many eighths of nodes are no better.
  bool allows(std::int64_t edges, std::int64_t eighths) const {
    return std::min(eighths, 8 * outline_.numNodes()) * best_->numEdges <=
           8 * edges * best_->numNodes;
  }

  /// No point of `a` is nearer to one of `b`.
  std::int64_t gapOf(const Stretch &a, const Stretch &b) const {
    const Extent &one = extents_[a.index], &other = extents_[b.index];
    std::int32_t gap = 0;
    for (std::size_t axis = 0; axis < 3; ++axis)
      gap = std::max({gap, one.low[axis] - other.high[axis], other.low[axis] - one.high[axis]});
    return gap;
  }

  /// Whether the bounds rule out all cuts from `shortest` edges on, with one end in each stretch. A
  /// step of one end changes the area beside the straight way by at most that way's length, and the
  /// bulge over it by at most that and twice the curve's.
  bool ruleOut(const Stretch &a, const Stretch &b, std::int64_t shortest) const {
    const Node from = pointAt(a.middle()), to = pointAt(b.middle());
    const auto shift = std::int64_t(a.last - a.middle() + b.last - b.middle());
    const std::int64_t nodes = outline_.areaAlong(a.middle(), b.middle()) + sweptArea(to, from) + 2;
    const std::int64_t drift = shift * (lengthOf(to - from) + shift);
    const std::int64_t beside = std::min(nodes, 8 * outline_.numNodes() - nodes) + drift;
    const auto holds = [&](auto bulge) {
      return allows(shortest, beside + bulge(shortest + 1)) &&
             allows(longest(), beside + bulge(longest() + 1));
    };
    return holds(anyBulge) || holds([&](std::int64_t steps) {
             return bulgeOver(to - from, steps) + drift + 2 * shift * steps;
           });
  }

  /// `a` is `b`, or lies before it.
  bool holdsBetween(const Stretch &a, const Stretch &b) {
    const std::int64_t shortest = std::max<std::int64_t>(1, gapOf(a, b) - 1);
    if (shortest > longest() || ruleOut(a, b, shortest))
      return true;
    if (--work_ < 0)
      return false;
    if (a.first == a.last && b.first == b.last) {
      for (std::int64_t edges = shortest; edges <= longest(); ++edges)
        if (!improveBetween(outline_, a.first, b.first, edges, *best_, --crossingWork_))
          return false;
      return true;
    }
    const auto [aLeft, aRight] = a.halves();
    const auto [bLeft, bRight] = b.halves();
    if (a.index == b.index)
      return holdsBetween(aLeft, aLeft) && holdsBetween(aLeft, aRight) &&
             holdsBetween(aRight, aRight);
    return a.last - a.first >= b.last - b.first ? holdsBetween(aLeft, b) && holdsBetween(aRight, b)
                                                : holdsBetween(a, bLeft) && holdsBetween(a, bRight);
  }

  const Outline &outline_;
  Stretch all_;
  std::vector<Extent> extents_;
  Crossing *best_ = nullptr;
  std::int64_t work_ = 0, crossingWork_ = 0;
};

} // namespace

Fraction lowerBoundByOutline(const Shape &shape, Fraction upper) {
  const Outline outline(shape);
  Stretches stretches(outline);
  const std::int64_t half = outline.numNodes() / 2;
  std::int64_t proven = 1, failed = upper.numerator() * half / upper.denominator() + 1;
  while (failed - proven > 1) {
    Crossing claim{(proven + failed) / 2, half};
    (stretches.proveBest(claim, 0) ? proven : failed) = claim.numEdges;
  }
  return {proven, half};
}

std::optional<Bottleneck> expansionByOutline(const Shape &shape) {
  const Outline outline(shape);
  if (!outline.isSolid())
    return std::nullopt;
  Crossing best = bestHalving(shape);
  if (!Stretches(outline).proveBest(best, kCrossingWork) || !isAsStated(best, shape))
    return std::nullopt;
  if (std::int64_t(countNodes(best.side)) != best.numNodes)
    best.side = without(shape.rows, best.side);
  const Fraction ratio(best.numEdges, best.numNodes);
  return Bottleneck{{ratio, ratio}, cutOf(best.side, shape)};
}

} // namespace amb::stability
