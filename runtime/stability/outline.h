// The outline of a shape, as a curve whose lengths count edges and whose areas count nodes.
//
// Join the middles of the edges that leave a connected set without holes. Each step of that curve
// has the length 1 in the norm |x| + |y| + |x + y|, and the curve encloses an area of 1/4 less than
// the set has nodes. Here points are doubled, so that a step is one of the grid, and areas are in
// eighths.
#pragma once

#include "runtime/stability/rows.h"

namespace amb::stability {

constexpr Node middleOf(const Bond &edge) { return 2 * edge.node + step(edge.dir); }
/// The third node of the triangle that a counter-clockwise curve enters after `edge`.
constexpr Node apexOf(const Bond &edge) { return edge.node + step(turned(edge.dir, 1)); }
/// The edge by which it leaves that triangle.
constexpr Bond edgeAfter(const Bond &edge, bool apexIsInside) {
  return apexIsInside ? Bond{apexOf(edge), turned(edge.dir, -1)}
                      : Bond{edge.node, turned(edge.dir, 1)};
}

/// The area that a ray from the origin sweeps from `from` to `to`.
constexpr std::int64_t sweptArea(Node from, Node to) {
  return std::int64_t(from.x) * to.y - std::int64_t(from.y) * to.x;
}

/// The fewest steps that make `way`.
std::int64_t lengthOf(Node way);

/// Two bounds on the area between a curve of `steps` steps and the straight line beside it; each is
/// convex in `steps`. The curve and its half-turn enclose at most the zonogon of the steps, so the
/// area is at most ab + bc + ca for the numbers a, b and c of steps along the three axes.
inline std::int64_t anyBulge(std::int64_t steps) { return steps * steps / 3 + 1; }
std::int64_t bulgeOver(Node way, std::int64_t steps);

class Outline {
public:
  /// The shape must be connected, and outlive this.
  explicit Outline(const Shape &shape);

  std::int64_t numNodes() const { return numNodes_; }
  bool has(Node node) const;
  /// Whether the shape has no hole.
  bool isSolid() const { return areas_.back() == 8 * numNodes_ - 2; }
  /// From the shape to the outside, counter-clockwise.
  const std::vector<Bond> &edges() const { return edges_; }
  /// The area that is swept from one edge on to another.
  std::int64_t areaAlong(std::size_t first, std::size_t last) const {
    return areas_[last] - areas_[first] + (last < first ? areas_.back() : 0);
  }

private:
  const Rows &rows_;
  std::int64_t numNodes_;
  /// The first of the rows of each y.
  std::vector<std::uint32_t> starts_;
  std::vector<Bond> edges_;
  /// Up to each edge, and then all the way round.
  std::vector<std::int64_t> areas_{0};
};

} // namespace amb::stability
