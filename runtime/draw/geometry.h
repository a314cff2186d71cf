// The plane that pictures are drawn in. No verdict depends on these floating-point values.
#pragma once

#include "amb/grid.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace amb::picture {

/// The distance between two rows of the grid.
inline constexpr double kRowHeight = std::numbers::sqrt3 / 2;

struct Point {
  double x = 0, y = 0;

  double length() const { return std::sqrt(x * x + y * y); }
  friend bool operator==(Point, Point) = default;
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(double k, Point a) { return {k * a.x, k * a.y}; }
};

inline Point toPlane(double x, double y) { return {x + y / 2, y * kRowHeight}; }
inline Point toPlane(Node node) { return toPlane(node.x, node.y); }

/// Where `node` is at time `t` of a round that displaces it by `shift`.
inline Point toPlane(Node node, Node shift, double t) { return toPlane(node) + t * toPlane(shift); }

/// An upright rectangle, empty until a point is added.
struct PlaneBox {
  static constexpr double kFar = std::numeric_limits<double>::infinity();
  Point low{kFar, kFar}, high{-kFar, -kFar};

  bool empty() const { return low.x > high.x || low.y > high.y; }
  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  Point middle() const { return 0.5 * (low + high); }
  bool contains(Point p) const {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
  }
  PlaneBox grown(double margin) const {
    return {low - Point{margin, margin}, high + Point{margin, margin}};
  }
  void add(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
};

/// A node as a key for hash tables.
inline std::uint64_t keyOf(Node node) {
  return std::uint64_t(std::uint32_t(node.y)) << 32 | std::uint32_t(node.x);
}

} // namespace amb::picture
