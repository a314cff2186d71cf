// Whether a straight line of any direction stays between two sets of moving points.
#pragma once

#include "amb/grid.h"

#include <utility>

namespace amb::engine {

/// A linear function of a node. It fits 64 bits for differences of nodes, and factors that
/// are differences of those.
struct Slant {
  std::int64_t x, y;

  std::int64_t of(Node node) const { return x * node.x + y * node.y; }
};

constexpr std::int64_t cross(Node a, Node b) {
  return std::int64_t(a.x) * b.y - std::int64_t(a.y) * b.x;
}

/// Of the nodes that it is offered, the one on which a slant is least.
class Least {
public:
  explicit Least(Slant slant) : slant_(slant) {}

  void offer(Node node) {
    if (const std::int64_t value = slant_.of(node); value < value_) {
      value_ = value;
      node_ = node;
    }
  }
  Node node() const { return node_; }

private:
  Slant slant_;
  std::int64_t value_ = INT64_MAX;
  Node node_;
};

/// Take all differences of a point of one set and a point of the other, at `t = 0` and at `t = 1`.
/// If one slant is positive on all of them, it is so in between, and the sets never touch. This
/// looks for such a slant. `u` and `v` are two of the differences, and `leastUnder(slant)` gives
/// the one on which the slant is least. Each try widens the cone from `u` to `v`, which must stay
/// narrower than a half plane.
template <class LeastUnder> bool staySeparated(Node u, Node v, LeastUnder leastUnder) {
  constexpr int kMaxTries = 24;
  for (int tries = 0; tries < kMaxTries; ++tries) {
    if (cross(u, v) < 0)
      std::swap(u, v);
    const bool narrow = cross(u, v) == 0;
    const Slant slant =
        narrow ? Slant{u.x, u.y} : Slant{std::int64_t(v.y) - u.y, std::int64_t(u.x) - v.x};
    const Node least = leastUnder(slant);
    if (slant.of(least) > 0)
      return true;
    if (cross(least, v) > 0)
      u = least;
    else if (cross(u, least) > 0)
      v = least;
    else
      return false;
  }
  return false;
}

} // namespace amb::engine
