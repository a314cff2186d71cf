// Coordinates along two of the grid's directions, so that a step is written for one case of twelve.
#pragma once

#include "amb/round.h"

namespace amb::planning {

/// The axes are 60° apart, in either sense. A row has equal y, and a column equal x.
struct Basis {
  Dir x = Dir::E, y = Dir::NE;

  /// 1 if `y` lies counter-clockwise of `x`, and else -1.
  constexpr int sense() const { return y == turned(x, 1) ? 1 : -1; }
  constexpr Basis transposed() const { return {y, x}; }
  /// The same rows, read from their other end.
  constexpr Basis mirrored() const { return {opposite(x), turned(y, sense())}; }

  constexpr Node toGrid(Node local) const { return local.x * step(x) + local.y * step(y); }
  constexpr Dir toGrid(Dir local) const { return turned(x, sense() * int(local)); }
  constexpr Placement toGrid(Placement local) const {
    return {toGrid(local.node), local.toward ? std::optional(toGrid(*local.toward)) : std::nullopt};
  }
  /// A basis that is given in this one.
  constexpr Basis toGrid(Basis local) const { return {toGrid(local.x), toGrid(local.y)}; }

  constexpr Dir toLocal(Dir dir) const { return turned(Dir::E, sense() * (int(dir) - int(x))); }
  constexpr Placement toLocal(Placement at) const {
    return {toLocal(at.node), at.toward ? std::optional(toLocal(*at.toward)) : std::nullopt};
  }
  constexpr Node toLocal(Node node) const {
    const Node a = step(x), b = step(y);
    return sense() * Node{node.x * b.y - node.y * b.x, node.y * a.x - node.x * a.y};
  }

  friend constexpr bool operator==(Basis, Basis) = default;
};

} // namespace amb::planning
