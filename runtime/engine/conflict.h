// A fault in a round, with a witness small enough to check by eye.
#pragma once

#include "amb/round.h"
#include "amb/verdict.h"

namespace amb {

/// An entry of a `Layout` or of a `Round`.
struct ActionRef {
  enum class List : std::uint8_t {
    Amoebot,
    Object,
    Anchor,
    Release,
    Expand,
    Contract,
    Handover,
    Obstacle
  };
  List list = List::Anchor;
  std::size_t index = 0;
};

/// An amoebot, a kept bond, or an edge of an object or an obstacle: its ends at `t = 0`, and their
/// displacements, which are zero where the round has none, as in a structural conflict. A lone node
/// of an obstacle is an edge from itself to itself.
struct MovingEdge {
  enum class Kind : std::uint8_t { Amoebot, Bond, Object, Obstacle };
  Kind kind = Kind::Bond;
  Node from, to;
  Node fromShift, toShift;
};

struct Conflict {
  Fault fault;
  /// The entries to blame, the likeliest first, and only a few.
  std::vector<ActionRef> causes;
  /// Illegal: the nodes concerned. Connectivity: all nodes of the smallest loose part.
  std::vector<Node> nodes;
  /// Connectivity: the released bonds around that part. Structural: a short cycle, in order.
  /// Collision: the two edges.
  std::vector<MovingEdge> edges;
  /// Structural: the vector by which the cycle fails to close.
  Node gap;
  /// Collision: the point of first contact, in grid coordinates.
  Fraction placeX, placeY;
  /// A repair: keep these released bonds and release these others. Only `conflictWithRepair`
  /// looks for one, and offers it after the repaired round was run and found valid.
  std::vector<Bond> keep, release;
};

} // namespace amb
