// All that a stability figure depends on, in a form that is equal for equal questions.
#pragma once

#include "amb/limits.h"
#include "amb/round.h"

#include <span>

namespace amb::stability {

/// From this size on, it pays to try methods that do not look at every node.
inline constexpr std::size_t kLeastLargeNodes = 10'000;

/// How hard to try for an exact value, and whether to give up.
struct Effort {
  Effort(int level, Limits limits = {}) : level(level), limits(std::move(limits)) {}

  int level;
  Limits limits;
};

/// One of the grid's twelve symmetries that fix the origin.
struct Symmetry {
  bool mirrored = false;
  /// Counter-clockwise, after the mirroring.
  int sixths = 0;

  Node operator()(Node node) const;
  Symmetry inverse() const { return {mirrored, mirrored ? sixths : (6 - sixths) % 6}; }
};

/// Occupied nodes and released bonds, relative to the least node.
struct Shape {
  /// Consecutive nodes along E.
  struct Row {
    Node first;
    std::int32_t length = 0;
    /// 0 for amoebots, else one more than the object's index.
    std::uint32_t object = 0;
    friend bool operator==(const Row &, const Row &) = default;
  };
  /// Ascending, and each as long as possible.
  std::vector<Row> rows;
  /// Ascending, each once, and named from the end that makes its direction E, NE or NW.
  std::vector<Bond> released;

  std::size_t numNodes() const;
  std::size_t bytes() const { return rows.size() * sizeof(Row) + released.size() * sizeof(Bond); }
  friend bool operator==(const Shape &, const Shape &) = default;
  /// An arbitrary total order.
  friend bool operator<(const Shape &a, const Shape &b);
};

/// A shape, and where its least node lies.
struct PlacedShape {
  Shape shape;
  Node origin;
};

inline bool bondBefore(const Bond &a, const Bond &b) {
  return a.node != b.node ? a.node < b.node : a.dir < b.dir;
}

/// Of rows on the grid, which are as a shape's.
PlacedShape placed(const std::vector<Shape::Row> &rows);
PlacedShape shapeOf(const Layout &layout);
PlacedShape withoutObjects(const PlacedShape &whole);
/// `releases` name nodes of the grid, not of the shape.
PlacedShape withReleases(PlacedShape placed, std::span<const Bond> releases);
PlacedShape transformed(const Shape &shape, Symmetry symmetry);

} // namespace amb::stability
