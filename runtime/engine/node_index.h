// What occupies each node, stored by tiles of the grid.
#pragma once

#include "runtime/engine/buffer.h"
#include "runtime/engine/node_table.h"

#include <climits>
#include <vector>

namespace amb::engine {

/// One end of an amoebot, a node of an object, or nothing.
class Occupant {
public:
  Occupant() = default;
  /// End 0 is on the `node` of the amoebot's canonical placement.
  static constexpr Occupant amoebot(std::uint32_t index, std::uint32_t end) {
    return Occupant(index << 1 | end);
  }
  static constexpr Occupant object(std::uint32_t index) { return Occupant(kObject | index << 1); }
  static constexpr Occupant nothing() { return Occupant(kNone); }

  explicit operator bool() const { return bits_ != kNone; }
  bool isAmoebot() const { return bits_ < kObject; }
  std::uint32_t index() const { return (bits_ & ~kObject) >> 1; }
  std::uint32_t end() const { return bits_ & 1; }
  bool sameBody(Occupant other) const { return (bits_ ^ other.bits_) <= 1; }

private:
  static constexpr std::uint32_t kObject = 0x80000000;
  explicit constexpr Occupant(std::uint32_t bits) : bits_(bits) {}
  std::uint32_t bits_;
};

inline constexpr int kTileSide = 8;

/// A tile's key is the coordinates of its nodes, divided by `kTileSide` and rounded down.
constexpr Node keyOf(Node node) { return {node.x >> 3, node.y >> 3}; }
/// A node's place in its tile, row by row.
constexpr int cellOf(Node node) { return (node.y & 7) << 3 | (node.x & 7); }
/// The key of no tile.
inline constexpr Node kNoKey{INT_MIN, INT_MIN};

/// `std::popcount` would be a library call on the baseline x86-64.
constexpr std::uint32_t countBits(std::uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return std::uint32_t(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

struct Tile {
  Node key;
  /// One bit for each cell.
  std::uint64_t occupied;

  Node nodeAt(int cell) const {
    return {key.x * kTileSide + (cell & 7), key.y * kTileSide + (cell >> 3)};
  }
};

using Cells = std::array<Occupant, 64>;

/// Remembers the last few tiles that were looked up, since the next node is mostly close by.
class TileCache {
public:
  explicit TileCache(const NodeTable &table) : table_(table) { keys_.fill(kNoKey); }

  [[gnu::always_inline]] std::uint32_t find(Node key) {
    const std::size_t line = lineOf(key);
    if (keys_[line] != key)
      remember(key, table_.find(key));
    return values_[line];
  }
  void remember(Node key, std::uint32_t value) {
    keys_[lineOf(key)] = key;
    values_[lineOf(key)] = value;
  }

private:
  static std::size_t lineOf(Node key) { return std::size_t((key.y & 1) << 1 | (key.x & 1)); }

  const NodeTable &table_;
  std::array<Node, 4> keys_;
  std::array<std::uint32_t, 4> values_{};
};

/// Memory follows the number of occupied tiles, whatever their bounding box.
class NodeIndex {
public:
  Occupant at(Node node) const { return in(table_.find(keyOf(node)), node); }
  Occupant at(Node node, TileCache &cache) const { return in(cache.find(keyOf(node)), node); }

  /// The neighbours of an occupied node, in the order of `Dir`.
  std::array<Occupant, 6> around(Node node, TileCache &cache) const {
    std::array<Occupant, 6> neighbours;
    const std::uint32_t home = cache.find(keyOf(node));
#pragma GCC unroll 6
    for (std::size_t dir = 0; dir < 6; ++dir) {
      const Node next = node + kSteps[dir];
      neighbours[dir] = in(keyOf(next) == keyOf(node) ? home : cache.find(keyOf(next)), next);
    }
    return neighbours;
  }

  /// From keys to indices of `tiles`.
  const NodeTable &table() const { return table_; }
  /// Tiles that are not in use are empty, and not in the table.
  const Buffer<Tile> &tiles() const { return tiles_; }
  /// The cells of a tile. Those that are not occupied hold no meaningful value.
  const Cells &cells(std::size_t tile) const { return cells_[tile]; }

  /// Both take a cache of `table()`, and keep it true. `erase` needs an occupied node.
  [[gnu::always_inline]] void set(Node node, Occupant occupant, TileCache &cache) {
    std::uint32_t index = cache.find(keyOf(node));
    if (index == kNone)
      index = addTile(keyOf(node), cache);
    tiles_[index].occupied |= std::uint64_t(1) << cellOf(node);
    cells_[index][cellOf(node)] = occupant;
  }
  void erase(Node node, TileCache &cache) {
    const std::uint32_t index = cache.find(keyOf(node));
    tiles_[index].occupied &= ~(std::uint64_t(1) << cellOf(node));
    if (tiles_[index].occupied == 0)
      dropTile(index, cache);
  }

private:
  Occupant in(std::uint32_t tile, Node node) const {
    if (tile == kNone || (tiles_[tile].occupied >> cellOf(node) & 1) == 0)
      return Occupant::nothing();
    return cells_[tile][cellOf(node)];
  }
  std::uint32_t addTile(Node key, TileCache &cache);
  void dropTile(std::uint32_t index, TileCache &cache);

  NodeTable table_;
  Buffer<Tile> tiles_;
  Buffer<Cells> cells_;
  /// A heap. The first unused tile is taken first, so that what has moved keeps its order in
  /// memory.
  std::vector<std::uint32_t> unused_;
};

} // namespace amb::engine
