// What a hexagon can do, round by round. It is made of three rhombi that meet at its centre, each
// named by the direction of its short diagonal.
#pragma once

#include "runtime/plan/sketch.h"

#include <variant>

namespace amb::planning {

/// How the amoebots of a hexagon lie. The default is the standard form.
struct Pose {
  /// Whether the rhombi are E, NW and SW, and not NE, W and SE.
  bool switched = false;
  /// One bit for each rhombus that lies along its long outer side, and not its short one.
  std::uint8_t turned = 0;
  friend bool operator==(Pose, Pose) = default;
};

/// A change of pose in place: a switch, which needs both poses unturned, or else a turn of rhombi.
struct Reshaping {
  Pose from, to;
  bool isTurn() const { return from.switched == to.switched; }
};

/// A rider goes round a hub from one neighbouring cell to the next. Each lends one rhombus, and the
/// two contract along one axis and expand along the other.
struct Rotation {
  /// The rider's cell, seen from the hub.
  Dir from = Dir::E;
  bool clockwise = false;

  Dir to() const { return turned(from, clockwise ? -1 : 1); }
};

enum class Part : std::uint8_t { Hub, Rider };

/// The next step from `pose` to one that can play `part`; empty if it can already.
std::optional<Reshaping> stepTowards(Pose pose, Rotation rotation, Part part);
std::optional<Reshaping> stepTowardsStandard(Pose pose);
Pose poseAfter(Pose pose, Rotation rotation, Part part);

/// A rotation happens at the hub.
using HexagonMove = std::variant<Reshaping, Rotation>;

std::uint32_t roundsOf(const HexagonMove &move, std::int32_t side);
void draw(const HexagonMove &move, std::uint32_t round, Node cell, std::int32_t side,
          Sketch &sketch);

/// Appends the amoebots of a hexagon in the standard form.
void addHexagon(Node cell, std::int32_t side, std::vector<Placement> &amoebots);

} // namespace amb::planning
