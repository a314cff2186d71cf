// The tiles of a structure on which a round is worked out.
#pragma once

#include "runtime/engine/structure.h"

namespace amb::engine {

/// A range of coordinates, both ends included.
struct Box {
  Node low, high;

  Box joined(const Box &other) const {
    return {{std::min(low.x, other.low.x), std::min(low.y, other.low.y)},
            {std::max(high.x, other.high.x), std::max(high.y, other.high.y)}};
  }
  std::uint64_t area() const {
    return std::uint64_t(high.x - low.x + 1) * std::uint64_t(high.y - low.y + 1);
  }
};

/// The keys of the tiles that hold a node within two steps of `nodes`.
constexpr Box keysAround(const Box &nodes) {
  return {keyOf(nodes.low - Node{2, 2}), keyOf(nodes.high + Node{2, 2})};
}

/// All tiles of a structure, or some. Its tiles are numbered by slots.
class Zone {
public:
  void takeAll(const Structure &structure);
  /// Starts again with the tiles around the releases and movements of `round`. Gives up, and
  /// returns false, at more than `maxNodes` nodes.
  bool takeTouched(const Structure &structure, const Round &round, std::size_t maxNodes);
  /// Adds the structure's tiles with these keys.
  void add(const Box &keys);
  /// Adds adjacent tiles until it is twice as large, or has them all.
  void grow();

  bool isAll() const { return all_; }
  std::size_t numNodes() const { return numNodes_; }
  std::size_t numSlots() const { return all_ ? index_->tiles().size() : tiles_.size(); }
  const Tile &tile(std::size_t slot) const { return index_->tiles()[all_ ? slot : tiles_[slot]]; }
  const Cells &cells(std::size_t slot) const { return index_->cells(all_ ? slot : tiles_[slot]); }
  /// From keys to slots.
  const NodeTable &slots() const { return all_ ? index_->table() : slots_; }
  /// The occupied cells of the structure's tile with this key.
  std::uint64_t occupiedAt(Node key) const;

private:
  const NodeIndex *index_ = nullptr;
  bool all_ = false;
  std::vector<std::uint32_t> tiles_;
  NodeTable slots_;
  std::size_t numNodes_ = 0;
  /// The slots before this one have all their neighbours in the zone.
  std::size_t numSurrounded_ = 0;
};

} // namespace amb::engine
