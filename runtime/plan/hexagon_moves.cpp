#include "runtime/plan/hexagon_moves.h"

#include "runtime/plan/picture.h"

namespace amb::planning {
namespace {

std::uint8_t bitOf(Dir rhombus) { return std::uint8_t(1 << (int(rhombus) / 2)); }
bool isSwitched(Dir rhombus) { return int(rhombus) % 2 == 0; }

std::array<Dir, 3> rhombiOf(Pose pose) {
  return pose.switched ? std::array{Dir::E, Dir::NW, Dir::SW}
                       : std::array{Dir::NE, Dir::W, Dir::SE};
}

/// The edge of a rhombus, seen from the centre, that is parallel to its short outer side.
Dir shortEdge(Dir rhombus) { return turned(rhombus, isSwitched(rhombus) ? 1 : -1); }
Dir longEdge(Dir rhombus) { return turned(rhombus, isSwitched(rhombus) ? -1 : 1); }

/// Coordinates in one rhombus, from the node at the hexagon's centre along its two edges.
struct Corner {
  Node origin;
  Dir a, b;

  Node at(std::int32_t i, std::int32_t j) const { return origin + i * step(a) + j * step(b); }
};

/// The coordinates in a rhombus whose first axis is its edge `a`.
Corner cornerOf(Node cell, std::int32_t side, Dir rhombus, Dir a) {
  // The centre is not a node, but the middle of these three.
  constexpr std::array<Node, 6> kInnerNode{{{1, 0}, {0, 1}, {0, 1}, {0, 0}, {0, 0}, {1, 0}}};
  const Node center = side * Node{cell.x - cell.y, cell.x + 2 * cell.y};
  const Dir b = turned(rhombus, a == turned(rhombus, 1) ? -1 : 1);
  return {center + kInnerNode[std::size_t(rhombus)], a, b};
}

/// The rhombus that a part lends to a rotation, and the edge along which it must lie.
struct Loan {
  Dir rhombus, edge;
};

Loan loanOf(Rotation rotation, Part part) {
  const Dir rhombus = rotation.clockwise ? rotation.from : rotation.to();
  const Dir edge = turned(rhombus, rotation.clockwise ? 1 : -1);
  return part == Part::Hub ? Loan{rhombus, edge} : Loan{opposite(rhombus), opposite(edge)};
}

/// Turns a rhombus from its first axis to its second. Those are 120° apart, so the picture's x runs
/// against the first; the brick at the centre is black.
void turnRhombus(const Corner &corner, std::int32_t side, std::uint32_t round, Sketch &sketch) {
  sketch.within(corner.at(1, 0), {opposite(corner.a), corner.b}, [&] {
    drawTurn({2 - side, 0}, {side, side}, Axis::Y, round, sketch);
  });
}

/// One third of a switch; the corner's first axis is the short edge. The amoebots contract towards
/// the centre, and expand into the two new rhombi that share this one. Every second line of the
/// larger half stays as it is.
void drawSwitch(const Corner &corner, std::int32_t side, std::uint32_t round, Sketch &sketch) {
  const Dir outward = *dirOf(step(corner.a) + step(corner.b));
  for (std::int32_t j = 0; j < side; ++j) {
    for (std::int32_t i = 0; i < side; i += 2) {
      const bool inLargerHalf = j >= i;
      if (inLargerHalf && j % 2 == 1)
        continue;
      const Node node = corner.at(i, j);
      sketch.place(node, round == 0 ? Placement{node}
                                    : Placement{node, inLargerHalf ? opposite(corner.a) : outward});
    }
  }
}

void drawReshaping(Reshaping change, std::uint32_t round, Node cell, std::int32_t side,
                   Sketch &sketch) {
  for (const Dir rhombus : rhombiOf(change.from)) {
    const bool wasTurned = (change.from.turned & bitOf(rhombus)) != 0;
    const Corner corner =
        cornerOf(cell, side, rhombus, wasTurned ? longEdge(rhombus) : shortEdge(rhombus));
    if (!change.isTurn())
      drawSwitch(corner, side, round, sketch);
    else if (((change.from.turned ^ change.to.turned) & bitOf(rhombus)) != 0)
      turnRhombus(corner, side, round, sketch);
  }
}

void drawRotation(Rotation rotation, std::uint32_t round, Node hub, std::int32_t side,
                  Sketch &sketch) {
  const Loan loan = loanOf(rotation, Part::Hub);
  const Corner corner = cornerOf(hub, side, loan.rhombus, loan.edge);
  const Node pulled = -side * step(corner.a), pushed = side * step(corner.b);
  for (std::int32_t j = 0; j < side; ++j) {
    for (std::int32_t i = 0; i < side; ++i) {
      if (round == 0)
        sketch.place(corner.at(2 * i, j), {corner.at(i, j)});
      else
        sketch.place(corner.at(i, j), {corner.at(i, 2 * j), corner.b});
    }
  }
  // The rider's other two rhombi lie beside the hub's one in direction.
  for (const int sixths : {-1, 1}) {
    const Dir rhombus = turned(loan.rhombus, sixths);
    const Corner carried = cornerOf(hub + step(rotation.from), side, rhombus, shortEdge(rhombus));
    for (std::int32_t j = 0; j < side; ++j)
      for (std::int32_t i = 0; i < side; ++i)
        round == 0 ? sketch.shift(carried.at(i, j), pulled)
                   : sketch.shift(carried.at(i, j) + pulled, pushed);
  }
}

} // namespace

// A turn also restores the other two rhombi, which costs no round and may spare one later.
std::optional<Reshaping> stepTowards(Pose pose, Rotation rotation, Part part) {
  const Loan loan = loanOf(rotation, part);
  if (pose.switched != isSwitched(loan.rhombus))
    return Reshaping{pose, {pose.turned != 0 ? pose.switched : !pose.switched}};
  const std::uint8_t wanted = loan.edge == longEdge(loan.rhombus) ? bitOf(loan.rhombus) : 0;
  if ((pose.turned & bitOf(loan.rhombus)) == wanted)
    return std::nullopt;
  return Reshaping{pose, {pose.switched, wanted}};
}

std::optional<Reshaping> stepTowardsStandard(Pose pose) {
  if (pose == Pose{})
    return std::nullopt;
  return Reshaping{pose, {pose.switched && pose.turned != 0}};
}

Pose poseAfter(Pose pose, Rotation rotation, Part part) {
  return {pose.switched, std::uint8_t(pose.turned ^ bitOf(loanOf(rotation, part).rhombus))};
}

// The smallest rhombus is a single brick, and has only one colour to turn.
std::uint32_t roundsOf(const HexagonMove &move, std::int32_t side) {
  const auto *change = std::get_if<Reshaping>(&move);
  return change && change->isTurn() && side > 2 ? 4 : 2;
}

void draw(const HexagonMove &move, std::uint32_t round, Node cell, std::int32_t side,
          Sketch &sketch) {
  if (const auto *change = std::get_if<Reshaping>(&move))
    drawReshaping(*change, round, cell, side, sketch);
  else
    drawRotation(std::get<Rotation>(move), round, cell, side, sketch);
}

void addHexagon(Node cell, std::int32_t side, std::vector<Placement> &amoebots) {
  for (const Dir rhombus : rhombiOf({})) {
    const Corner corner = cornerOf(cell, side, rhombus, shortEdge(rhombus));
    for (std::int32_t j = 0; j < side; ++j)
      for (std::int32_t i = 0; i < side; i += 2)
        amoebots.push_back(Placement{corner.at(i, j), corner.a}.canonical());
  }
}

} // namespace amb::planning
