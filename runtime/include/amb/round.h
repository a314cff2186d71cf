// A structure and a round as plain data: what a trace's lines hold.
#pragma once

#include "amb/grid.h"

#include <vector>

namespace amb {

/// An amoebot's index in the order of placement. It never changes during a run.
enum class AmoebotId : std::uint32_t {};
/// An object's index in the order of placement.
enum class ObjectId : std::uint32_t {};
/// An obstacle's index in the order of placement.
enum class ObstacleId : std::uint32_t {};

/// Where an amoebot lies: on `node`, and when expanded also on its neighbour in `toward`.
struct Placement {
  Node node;
  std::optional<Dir> toward;

  /// The other end; `node` itself for a contracted amoebot.
  constexpr Node other() const { return toward ? node + step(*toward) : node; }
  /// The same nodes, named from the end that makes `toward` one of E, NE and NW.
  constexpr Placement canonical() const {
    return toward && *toward >= Dir::W ? Placement{other(), opposite(*toward)} : *this;
  }
  friend constexpr bool operator==(const Placement &, const Placement &) = default;
};

/// The bodies of a structure, and what is in their way. The index of each is its identity.
struct Layout {
  std::vector<Placement> amoebots;
  std::vector<std::vector<Node>> objects;
  /// Sets of nodes that never move and take no bond. They are only there to collide with.
  std::vector<std::vector<Node>> obstacles = {};
};

/// The bond from `node` to its neighbour in `dir`.
struct Bond {
  Node node;
  Dir dir = Dir::E;
  friend constexpr bool operator==(const Bond &, const Bond &) = default;
};

/// The amoebot on `node` expands in `dir`, and takes the side bonds `carried` on its front end.
struct Expansion {
  Node node;
  Dir dir = Dir::E;
  DirSet carried;
  friend constexpr bool operator==(const Expansion &, const Expansion &) = default;
};

/// The contracted amoebot on `node` takes its neighbour in `dir` from an expanded amoebot.
struct Handover {
  Node node;
  Dir dir = Dir::E;
  friend constexpr bool operator==(const Handover &, const Handover &) = default;
};

/// The actions of one round. Nodes are named by where they are when the round starts, and in
/// `handovers` by where they are after the movement.
struct Round {
  /// The node that stays in place; for an expanding amoebot, its rear end.
  Node anchor;
  std::vector<Bond> releases;
  std::vector<Expansion> expansions;
  /// Either node of each amoebot that contracts.
  std::vector<Node> contractions;
  std::vector<Handover> handovers;

  /// Expansions and contractions; a handover is one of each.
  std::uint64_t numMoves() const {
    return expansions.size() + contractions.size() + 2 * handovers.size();
  }
};

} // namespace amb
