#include "runtime/plan/hexagon_moves.h"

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
struct Frame {
  Node origin;
  Dir a, b;

  Node at(std::int32_t i, std::int32_t j) const { return origin + i * step(a) + j * step(b); }
};

/// The frame of a rhombus whose first axis is its edge `a`.
Frame frameOf(Node cell, std::int32_t side, Dir rhombus, Dir a) {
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

/// Turns a rhombus from its first axis to its second, in bricks coloured like a checkerboard.
void drawTurn(const Frame &frame, std::int32_t side, std::uint32_t round, Draft &draft) {
  for (std::int32_t j = 0; j < side; j += 2) {
    for (std::int32_t i = 0; i < side; i += 2) {
      if (std::uint32_t(i + j) / 2 % 2 != round / 2)
        continue;
      for (const std::int32_t k : {0, 1}) {
        const Node diagonal = frame.at(i + k, j + k);
        draft.place(diagonal,
                    round % 2 == 0 ? Placement{diagonal} : Placement{frame.at(i + k, j), frame.b});
      }
    }
  }
}

/// One third of a switch; the frame's first axis is the short edge. The amoebots contract towards
/// the centre, and expand into the two new rhombi that share this one. Every second line of the
/// larger half stays as it is.
void drawSwitch(const Frame &frame, std::int32_t side, std::uint32_t round, Draft &draft) {
  const Dir outward = *dirOf(step(frame.a) + step(frame.b));
  for (std::int32_t j = 0; j < side; ++j) {
    for (std::int32_t i = 0; i < side; i += 2) {
      const bool inLargerHalf = j >= i;
      if (inLargerHalf && j % 2 == 1)
        continue;
      const Node node = frame.at(i, j);
      draft.place(node, round == 0 ? Placement{node}
                                   : Placement{node, inLargerHalf ? opposite(frame.a) : outward});
    }
  }
}

void drawReshaping(Reshaping change, std::uint32_t round, Node cell, std::int32_t side,
                   Draft &draft) {
  for (const Dir rhombus : rhombiOf(change.from)) {
    const bool wasTurned = (change.from.turned & bitOf(rhombus)) != 0;
    const Frame frame =
        frameOf(cell, side, rhombus, wasTurned ? longEdge(rhombus) : shortEdge(rhombus));
    if (!change.isTurn())
      drawSwitch(frame, side, round, draft);
    else if (((change.from.turned ^ change.to.turned) & bitOf(rhombus)) != 0)
      drawTurn(frame, side, round, draft);
  }
}

void drawRotation(Rotation rotation, std::uint32_t round, Node hub, std::int32_t side,
                  Draft &draft) {
  const Loan loan = loanOf(rotation, Part::Hub);
  const Frame frame = frameOf(hub, side, loan.rhombus, loan.edge);
  const Node pulled = -side * step(frame.a), pushed = side * step(frame.b);
  for (std::int32_t j = 0; j < side; ++j) {
    for (std::int32_t i = 0; i < side; ++i) {
      if (round == 0)
        draft.place(frame.at(2 * i, j), {frame.at(i, j)});
      else
        draft.place(frame.at(i, j), {frame.at(i, 2 * j), frame.b});
    }
  }
  // The rider's other two rhombi lie beside the hub's one in direction.
  for (const int sixths : {-1, 1}) {
    const Dir rhombus = turned(loan.rhombus, sixths);
    const Frame carried = frameOf(hub + step(rotation.from), side, rhombus, shortEdge(rhombus));
    for (std::int32_t j = 0; j < side; ++j)
      for (std::int32_t i = 0; i < side; ++i)
        round == 0 ? draft.shift(carried.at(i, j), pulled)
                   : draft.shift(carried.at(i, j) + pulled, pushed);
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
          Draft &draft) {
  if (const auto *change = std::get_if<Reshaping>(&move))
    drawReshaping(*change, round, cell, side, draft);
  else
    drawRotation(std::get<Rotation>(move), round, cell, side, draft);
}

void addHexagon(Node cell, std::int32_t side, std::vector<Placement> &amoebots) {
  for (const Dir rhombus : rhombiOf({})) {
    const Frame frame = frameOf(cell, side, rhombus, shortEdge(rhombus));
    for (std::int32_t j = 0; j < side; ++j)
      for (std::int32_t i = 0; i < side; i += 2)
        amoebots.push_back(Placement{frame.at(i, j), frame.a}.canonical());
  }
}

} // namespace amb::planning
