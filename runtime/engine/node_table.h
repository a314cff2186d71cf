// A hash table from nodes to numbers.
#pragma once

#include "amb/grid.h"
#include "runtime/engine/buffer.h"

namespace amb::engine {

/// No index.
inline constexpr std::uint32_t kNone = 0xFFFFFFFF;

/// Open addressing with linear probing. It offers no iteration, so nothing depends on its order.
class NodeTable {
public:
  NodeTable() { clear(); }

  /// The value of `key`, or `kNone`.
  std::uint32_t find(Node key) const { return entries_[slotOf(key)].value; }
  /// Starts to load the memory that `find` will need.
  [[gnu::always_inline]] void prefetch(Node key) const {
    __builtin_prefetch(&entries_[homeOf(key)]);
  }
  /// `key` must be absent.
  void insert(Node key, std::uint32_t value);
  /// `key` must be present.
  void erase(Node key);
  /// Takes constant time, however large the table was.
  void clear();

private:
  struct Entry {
    Node key;
    std::uint32_t value = kNone;
  };
  static constexpr int kFirstBits = 5;

  /// Four keys in a row share a stretch of the table, and so a cache line.
  std::size_t homeOf(Node key) const {
    std::uint64_t hash = std::uint64_t(std::uint32_t(key.x >> 2)) << 32 | std::uint32_t(key.y);
    hash *= 0x9E3779B97F4A7C15;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
    return (hash >> (64 - bits_)) ^ std::size_t(key.x & 3);
  }
  std::size_t after(std::size_t slot) const { return (slot + 1) & ((std::size_t(1) << bits_) - 1); }
  std::size_t slotOf(Node key) const {
    std::size_t slot = homeOf(key);
    while (entries_[slot].value != kNone && entries_[slot].key != key)
      slot = after(slot);
    return slot;
  }

  /// Makes it empty, with `2^bits` slots.
  void reset(int bits);

  Buffer<Entry> entries_;
  int bits_ = kFirstBits;
  std::size_t size_ = 0;
};

} // namespace amb::engine
