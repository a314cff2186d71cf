// Bonds, whichever side they are named from.
#pragma once

#include "amb/round.h"
#include "runtime/engine/node_index.h"

namespace amb::engine {

/// `bond`, named from its smaller node.
constexpr Bond fromSmallerNode(Bond bond) {
  return bond.dir >= Dir::W ? Bond{bond.node + step(bond.dir), opposite(bond.dir)} : bond;
}

/// For bonds named from their smaller node: by that node, then by the other.
constexpr bool comesBefore(Bond a, Bond b) {
  return a.node != b.node ? a.node < b.node : step(a.dir) < step(b.dir);
}

/// Holds one bit for each bond, by tiles of the grid.
class BondSet {
public:
  /// Returns whether the bond is new.
  bool insert(Bond bond) {
    bond = fromSmallerNode(bond);
    std::uint32_t tile = table_.find(keyOf(bond.node));
    if (tile == kNone) {
      tile = std::uint32_t(tiles_.size());
      table_.insert(keyOf(bond.node), tile);
      tiles_.push({});
    }
    std::uint64_t &cells = tiles_[tile][std::size_t(bond.dir)];
    const std::uint64_t before = cells;
    cells |= std::uint64_t(1) << cellOf(bond.node);
    return cells != before;
  }

  bool contains(Bond bond) const {
    if (tiles_.empty())
      return false;
    bond = fromSmallerNode(bond);
    const std::uint32_t tile = table_.find(keyOf(bond.node));
    return tile != kNone && (tiles_[tile][std::size_t(bond.dir)] >> cellOf(bond.node) & 1) != 0;
  }

private:
  NodeTable table_;
  Buffer<std::array<std::uint64_t, 3>> tiles_;
};

} // namespace amb::engine
