// Bounds on the edge expansion of a solid shape, from its outline alone.
#pragma once

#include "runtime/stability/rows.h"

namespace amb::stability {

class Outline {
public:
  /// The shape must be connected, and have two nodes or more.
  explicit Outline(const Shape &shape);

  bool isSolid() const { return solid_; }
  /// Whether this proves that no cut has a ratio below `ratio`. Never with a hole in the shape.
  bool provesAtLeast(Fraction ratio) const;
  /// Nearly the largest ratio up to `upper` that it proves, or else one that holds for any shape.
  Fraction lowerBound(Fraction upper) const;

private:
  /// The least and greatest x, y and x + y of some consecutive points.
  struct Extent {
    std::array<std::int32_t, 3> low, high;
  };
  /// The points from `first` to `last`, which have the extent at `index`.
  struct Stretch {
    std::size_t index, first, last;
    std::size_t middle() const { return (first + last) / 2; }
    std::array<Stretch, 2> halves() const {
      return {{{2 * index, first, middle()}, {2 * index + 1, middle() + 1, last}}};
    }
  };
  class Claim;

  Extent measureExtents(const Stretch &stretch);

  std::int64_t size_;
  /// The middles of the edges from the shape to the outside, counter-clockwise and doubled.
  std::vector<Node> points_;
  /// For each point, 8 times the area that a ray from the origin sweeps from the first one to it.
  std::vector<std::int64_t> areas_;
  std::vector<Extent> extents_;
  bool solid_ = false;
};

/// The edge expansion of a large shape, if its outline proves that no cut is better than one that
/// halves it along an axis.
std::optional<Bottleneck> expansionByOutline(const Shape &shape);

} // namespace amb::stability
