// Which end is on a node: a hash table of tiles, so that neighbours are close in memory.
#pragma once

#include "runtime/support/pages.h"
#include "runtime/verify/drawing.h"

#include <algorithm>
#include <span>
#include <utility>

namespace amb::verifying {

class NodeMap {
public:
  /// A tile holds the 8 × 8 nodes with the same key.
  static Node keyOf(Node node) { return {node.x >> 3, node.y >> 3}; }
  /// The ends in a tile, with `kNoEnd` among them.
  std::span<const EndId> tile(Node key) const {
    const std::uint32_t tile = slots_[slotOf(key)].tile;
    return tile == kNoTile ? std::span<const EndId>() : tiles_[tile];
  }
  /// Those that have become empty count too, until `clear`.
  std::size_t numTiles() const { return tiles_.size(); }

  EndId at(Node node) const {
    const std::uint32_t tile = slots_[slotOf(keyOf(node))].tile;
    return tile == kNoTile ? kNoEnd : tiles_[tile][indexOf(node)];
  }

  /// `kNoEnd` for a node that was not set before.
  EndId &operator[](Node node) {
    if (2 * tiles_.size() >= slots_.size())
      grow();
    Slot &slot = slots_[slotOf(keyOf(node))];
    if (slot.tile == kNoTile) {
      slot = {keyOf(node), std::uint32_t(tiles_.size())};
      tiles_.emplace_back().fill(kNoEnd);
    }
    return tiles_[slot.tile][indexOf(node)];
  }

  void clear() {
    tiles_.clear();
    std::ranges::fill(slots_, Slot{});
  }

private:
  static constexpr std::uint32_t kNoTile = UINT32_MAX;
  struct Slot {
    Node key;
    std::uint32_t tile = kNoTile;
  };

  static int indexOf(Node node) { return 8 * (node.y & 7) + (node.x & 7); }

  /// The slot with this key, or the free one where it belongs. Four tiles of a row hash as one.
  std::size_t slotOf(Node key) const {
    const std::uint64_t mixed = (key.x >> 2) * 0x9E3779B97F4A7C15U + key.y * 0xC2B2AE3D27D4EB4FU;
    for (std::size_t probe = 4 * ((mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9U >> 34) + (key.x & 3);;
         probe += 5)
      if (const std::size_t slot = probe & (slots_.size() - 1);
          slots_[slot].tile == kNoTile || slots_[slot].key == key)
        return slot;
  }

  void grow() {
    for (const Slot &slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size())))
      if (slot.tile != kNoTile)
        slots_[slotOf(slot.key)] = slot;
    reserveLarge(tiles_, slots_.size() / 2);
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::vector<std::array<EndId, 64>> tiles_;
};

} // namespace amb::verifying
