// A structure at one moment, as variables. Amoebots have no names: all belongs to nodes.
#pragma once

#include "runtime/search/formula.h"
#include "runtime/search/terrain.h"

namespace amb::searching {

struct Layer {
  struct Spot {
    Node node;
    Lit occupied = kFalse;
    /// By direction: whether this node and that neighbour are one amoebot.
    std::array<Lit, 6> links{kFalse, kFalse, kFalse, kFalse, kFalse, kFalse};
    Lit expanded = kFalse;
    /// Whether it has a contracted amoebot, or the end from which one lies towards E, NE or NW.
    Lit base = kFalse;
    /// By direction: the neighbour's index, or `kNone`.
    std::array<std::uint32_t, 6> around{};
  };

  /// Exactly these amoebots.
  static Layer known(Formula &formula, const std::vector<Placement> &amoebots);
  /// Any amoebots in the arena, among them those that rest.
  static Layer open(Formula &formula, const Terrain &terrain, const std::vector<Node> &arena);
  /// The amoebots from which handovers lead to those of `after`.
  static Layer beforeHandovers(Formula &formula, const Terrain &terrain, const Layer &after);

  /// `kNone` outside the arena.
  std::uint32_t indexOf(Node node) const;

  /// In the order of their nodes.
  std::vector<Spot> spots;
};

} // namespace amb::searching
