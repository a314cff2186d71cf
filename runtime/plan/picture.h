// Rounds as pictures. A planner for rhombi draws the structure before and after a round that runs
// along one axis. On each line of that axis the amoebots keep their order, which says where each
// one goes and rules out collisions.
#pragma once

#include "runtime/plan/sketch.h"

#include <compare>

namespace amb::planning {

/// The lines along E, and those along NE.
enum class Axis : std::uint8_t { X, Y };

constexpr Axis crossing(Axis axis) { return axis == Axis::X ? Axis::Y : Axis::X; }
/// Takes a node to coordinates whose x runs along `axis`, and back.
constexpr Node seenAlong(Axis axis, Node node) {
  return axis == Axis::X ? node : Node{node.y, node.x};
}

/// What lies in a brick, which is 2 × 2 nodes.
enum class Fill : std::uint8_t {
  /// Two expanded amoebots.
  AlongX,
  AlongY,
  /// Four contracted amoebots.
  Full,
  /// Two contracted amoebots on the short diagonal, halfway through a turn.
  Diagonal
};

constexpr Fill fillAlong(Axis axis) { return axis == Axis::X ? Fill::AlongX : Fill::AlongY; }

/// The fills of the black and the white bricks of a checkerboard over the whole plane.
struct Pattern {
  Fill black, white;

  constexpr Pattern(Fill both) : black(both), white(both) {}
  constexpr Pattern(Fill black, Fill white) : black(black), white(white) {}
  friend constexpr auto operator<=>(Pattern, Pattern) = default;
};

/// A rectangle of nodes, from its least node.
struct Block {
  Node corner, size;
  Pattern pattern;
  /// For a bar, which is one brick wide and lies along x: the number of nodes by which its foot
  /// lies east of its head at `corner.x`. A bar that leans takes no part in a round along y.
  std::int32_t lean = 0;
  friend bool operator==(const Block &, const Block &) = default;
};

using Picture = std::vector<Block>;

/// One round of a turn: its axis, and the pattern that it leaves.
struct TurnRound {
  Axis axis;
  Pattern pattern;
};

/// Turns bricks in place to lie along `axis`, first the black and then the white ones, so that half
/// of them always hold the rest.
std::array<TurnRound, 4> turnTo(Axis axis);
/// Turns all bricks at once. Each diagonal of bricks must touch something that stays.
std::array<TurnRound, 2> quickTurnTo(Axis axis);

/// Adds the round from `before` to `after`. Both may leave out what does not move.
void draw(Picture before, Picture after, Axis axis, Sketch &sketch);

/// Adds one round of `turnTo(axis)` for the bricks of a rectangle.
void drawTurn(Node corner, Node size, Axis axis, std::size_t round, Sketch &sketch);

/// Whether two pictures show the same amoebots, however they are cut into blocks.
bool showSame(Picture first, Picture second);

} // namespace amb::planning
