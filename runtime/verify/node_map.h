// Which end is on a node: a hash table of tiles, so that neighbours are close in memory.
#pragma once

#include "runtime/verify/drawing.h"

#include <algorithm>

namespace amb::verify {

class NodeMap {
public:
  EndId at(Node node) const {
    const std::uint32_t tile = slots_[slotOf(cornerOf(node))];
    return tile == kNoTile ? kNoEnd : tiles_[tile].ends[node.y & 7][node.x & 7];
  }

  /// `kNoEnd` for a node that was not set before.
  EndId &operator[](Node node) {
    if (2 * tiles_.size() >= slots_.size())
      grow();
    std::uint32_t &tile = slots_[slotOf(cornerOf(node))];
    if (tile == kNoTile) {
      tile = tiles_.size();
      tiles_.push_back({cornerOf(node)});
      for (std::array<EndId, 8> &row : tiles_.back().ends)
        row.fill(kNoEnd);
    }
    return tiles_[tile].ends[node.y & 7][node.x & 7];
  }

  void clear() {
    tiles_.clear();
    std::ranges::fill(slots_, kNoTile);
  }

private:
  static constexpr std::uint32_t kNoTile = UINT32_MAX;
  struct Tile {
    Node corner;
    std::array<std::array<EndId, 8>, 8> ends;
  };

  static Node cornerOf(Node node) { return {node.x & ~7, node.y & ~7}; }

  /// The slot that holds this tile, or the free one where it belongs.
  std::size_t slotOf(Node corner) const {
    const std::uint64_t key = corner.x * 0x9E3779B97F4A7C15U + corner.y * 0xC2B2AE3D27D4EB4FU;
    std::size_t slot = (key ^ key >> 29) * 0xBF58476D1CE4E5B9U >> 32 & (slots_.size() - 1);
    while (slots_[slot] != kNoTile && tiles_[slots_[slot]].corner != corner)
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  void grow() {
    slots_.assign(2 * slots_.size(), kNoTile);
    for (std::uint32_t tile = 0; tile < tiles_.size(); ++tile)
      slots_[slotOf(tiles_[tile].corner)] = tile;
  }

  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16, kNoTile);
  std::vector<Tile> tiles_;
};

} // namespace amb::verify
