// The graph of one round: every end of an amoebot and node of an object, and the kept edges.
#pragma once

#include "runtime/engine/zone.h"

#include <bit>

namespace amb::engine {

/// An index into a `Graph`. Directions are plain numbers here, in the order of `Dir`.
using VertexId = std::uint32_t;

constexpr int reversed(int dir) { return dir < 3 ? dir + 3 : dir - 3; }
constexpr std::uint8_t bitOf(int dir) { return std::uint8_t(1 << dir); }

/// The members of a bit set, for a range-based `for`.
class Bits {
public:
  explicit Bits(std::uint64_t bits) : bits_(bits) {}
  Bits begin() const { return *this; }
  static Bits end() { return Bits(0); }
  int operator*() const { return std::countr_zero(bits_); }
  void operator++() { bits_ &= bits_ - 1; }
  friend bool operator==(Bits, Bits) = default;

private:
  std::uint64_t bits_;
};

/// The displacement of a vertex that no search has reached.
inline constexpr Node kUnknownShift{INT_MIN, INT_MIN};

struct Vertex {
  static constexpr std::uint8_t kAllDirs = 0x3F, kContracts = 0x40, kFront = 0x80;

  /// The neighbour in each direction, over a kept or a released edge; otherwise `kNone`.
  std::array<VertexId, 6> links;
  /// Where it is at `t = 0`, and its displacement.
  Node at, shift;
  Occupant occupant;
  /// The directions of the kept edges.
  std::uint8_t kept;
  /// The direction of the edge that changes its length, if any, with `kContracts` or `kFront`.
  std::uint8_t motion;
  /// Sets of directions that the collision search uses as marks.
  std::uint8_t walked, listed;

  bool keeps(int dir) const { return (kept >> dir & 1) != 0; }
  bool stretches(int dir) const { return (motion >> dir & 1) != 0; }
  bool contracts() const { return (motion & kContracts) != 0; }
  bool isFront() const { return (motion & kFront) != 0; }
  /// Only where `motion` is not 0.
  int motionDir() const { return std::countr_zero(motion); }
  /// The other end of an amoebot that expands or contracts.
  VertexId partner() const { return links[motionDir()]; }
  /// The displacement of the neighbour in `dir`, less this vertex's own.
  Node change(int dir) const {
    if (!stretches(dir))
      return {};
    return contracts() ? -kSteps[dir] : kSteps[dir];
  }
  Node end() const { return at + shift; }
};

/// An edge, seen from one of its ends.
struct Edge {
  VertexId from;
  int dir;
};

/// Has one vertex for each node of a zone, tile by tile, and after them the front ends of the
/// expanding amoebots.
class Graph {
public:
  /// The graph before any action, with room for `numFronts` expansions.
  void build(const Zone &zone, std::size_t numFronts, bool threaded);

  VertexId size() const { return VertexId(vertices_.size()); }
  Vertex &operator[](VertexId vertex) { return vertices_[vertex]; }
  const Vertex &operator[](VertexId vertex) const { return vertices_[vertex]; }
  Vertex *begin() { return vertices_.begin(); }
  Vertex *end() { return vertices_.end(); }
  const Vertex *begin() const { return vertices_.begin(); }
  const Vertex *end() const { return vertices_.end(); }
  VertexId headOf(Edge edge) const { return vertices_[edge.from].links[edge.dir]; }

  /// The vertices from this one on are front ends.
  VertexId numNodes() const { return firstOf(numSlots()); }
  /// The vertices of a slot are those from its first up to the next slot's first.
  VertexId firstOf(std::size_t slot) const { return slots_[slot].first; }
  std::size_t numSlots() const { return slots_.size() - 1; }
  /// The vertices that have a neighbour outside the zone.
  const std::vector<VertexId> &border() const { return border_; }

  /// Starts to load a vertex, if there is such a one.
  [[gnu::always_inline]] void prefetch(VertexId vertex) const {
    if (vertex < size())
      __builtin_prefetch(&vertices_[vertex].kept);
  }
  /// For a sweep that is at `vertex`: starts to load what it will need a little later.
  [[gnu::always_inline]] void prefetchBeyond(VertexId vertex) const {
    constexpr VertexId kLookAhead = 96;
    if (vertex + kLookAhead >= size())
      return;
    __builtin_prefetch(&vertices_[vertex + kLookAhead]);
    if (const VertexId above = vertices_[vertex + kLookAhead / 2].links[1]; above != kNone)
      __builtin_prefetch(&vertices_[above].shift);
  }

  TileCache cache() const { return TileCache(zone_->slots()); }
  /// The vertex on `node`, which is the rear end of an expanding amoebot; or `kNone`.
  [[gnu::always_inline]] VertexId find(Node node, TileCache &cache) const {
    const std::uint32_t slot = cache.find(keyOf(node));
    return slot == kNone ? kNone : slots_[slot].vertexAt(cellOf(node));
  }
  /// The edge of a bond that exists, from the end that holds it.
  Edge edgeOf(Bond bond, TileCache &cache) const;
  /// The next edge around the face on the left of `edge`.
  Edge next(Edge edge) const {
    const VertexId head = headOf(edge);
    const unsigned kept = vertices_[head].kept;
    // A branch for the way straight on lets the processor run ahead.
    if (((kept << 6 | kept) >> edge.dir & 7) == 1) [[likely]]
      return {head, edge.dir};
    // The first kept direction clockwise from the way back.
    const int back = reversed(edge.dir);
    const int dir = back + int(std::bit_width((kept << 6 | kept) >> back & Vertex::kAllDirs)) - 1;
    return {head, dir < 6 ? dir : dir - 6};
  }

  void release(Edge edge) {
    vertices_[edge.from].kept &= ~bitOf(edge.dir);
    vertices_[headOf(edge)].kept &= ~bitOf(reversed(edge.dir));
  }
  void contract(Edge edge) {
    vertices_[edge.from].motion = bitOf(edge.dir) | Vertex::kContracts;
    vertices_[headOf(edge)].motion = bitOf(reversed(edge.dir)) | Vertex::kContracts;
  }
  /// Adds a front end, which takes the bonds in `carried` and the one in `dir`.
  void expand(VertexId rear, int dir, std::uint8_t carried);

private:
  struct Slot {
    std::uint64_t occupied;
    VertexId first;

    VertexId vertexAt(int cell) const {
      const std::uint64_t bit = std::uint64_t(1) << cell;
      return (occupied & bit) != 0 ? first + countBits(occupied & (bit - 1)) : kNone;
    }
  };
  class Patch;

  void buildSlots(std::size_t begin, std::size_t end, std::vector<VertexId> &border);

  const Zone *zone_ = nullptr;
  Buffer<Slot> slots_;
  Buffer<Vertex> vertices_;
  std::vector<VertexId> border_;
};

} // namespace amb::engine
