#include "runtime/engine/graph.h"

#include "runtime/engine/both.h"

namespace amb::engine {
namespace {

constexpr std::uint64_t kWestColumn = 0x0101010101010101, kEastColumn = kWestColumn << 7;
constexpr std::uint64_t kSouthRow = 0xFF, kNorthRow = kSouthRow << 56;

/// For each direction, the cells of a tile that touch the next tile in that direction.
constexpr std::array<std::uint64_t, 6> kRims{kEastColumn, kNorthRow, kNorthRow &kWestColumn,
                                             kWestColumn, kSouthRow, kSouthRow &kEastColumn};

constexpr std::size_t kLookAhead = 8;

/// In a thin structure every few nodes start a new tile, whose memory would be waited for.
[[gnu::always_inline]] inline void prefetchSlot(const Zone &zone, std::size_t slot) {
  const Tile &tile = zone.tile(slot);
  for (int first = 0; first < 64; first += 16) {
    if ((tile.occupied >> first & 0xFFFF) != 0) {
      __builtin_prefetch(&zone.cells(slot)[first]);
      __builtin_prefetch(&zone.cells(slot)[first + 15]);
    }
  }
  for (const int row : {-1, 0, 1})
    zone.slots().prefetch(tile.key + Node{0, row});
}

} // namespace

/// The vertices of one tile and of the ring of nodes around it.
class Graph::Patch {
public:
  /// Stands for a node that is occupied, but not in the zone.
  static constexpr VertexId kOutside = kNone - 1;

  Patch(const Graph &graph, std::size_t slot) {
    vertices_.fill(kNone);
    const Tile &tile = graph.zone_->tile(slot);
    VertexId vertex = graph.slots_[slot].first;
    for (const int cell : Bits(tile.occupied))
      vertices_[placeOf(cell)] = vertex++;
    for (int dir = 0; dir < 6; ++dir)
      if ((tile.occupied & kRims[dir]) != 0)
        addNeighbour(graph, tile.key + kSteps[dir], dir);
  }

  VertexId beside(int cell, int dir) const { return vertices_[placeOf(cell) + offsetOf(dir)]; }
  bool reachesOutside() const { return reachesOutside_; }

private:
  static constexpr int kSide = kTileSide + 2;
  static constexpr int placeOf(int cell) { return ((cell >> 3) + 1) * kSide + (cell & 7) + 1; }
  static constexpr int offsetOf(int dir) { return kSteps[dir].y * kSide + kSteps[dir].x; }

  void addNeighbour(const Graph &graph, Node key, int dir) {
    const std::uint64_t rim = kRims[reversed(dir)];
    const int offset = kTileSide * offsetOf(dir);
    if (const std::uint32_t index = graph.zone_->slots().find(key); index != kNone) {
      const Slot slot = graph.slots_[index];
      for (const int cell : Bits(slot.occupied & rim))
        vertices_[placeOf(cell) + offset] = slot.vertexAt(cell);
    } else if (!graph.zone_->isAll()) {
      for (const int cell : Bits(graph.zone_->occupiedAt(key) & rim)) {
        vertices_[placeOf(cell) + offset] = kOutside;
        reachesOutside_ = true;
      }
    }
  }

  std::array<VertexId, std::size_t(kSide) * kSide> vertices_;
  bool reachesOutside_ = false;
};

void Graph::build(const Zone &zone, std::size_t numFronts, bool threaded) {
  zone_ = &zone;
  slots_.resize(zone.numSlots() + 1);
  VertexId numVertices = 0;
  std::size_t middle = 0;
  for (std::size_t slot = 0; slot < numSlots(); ++slot) {
    slots_[slot] = {zone.tile(slot).occupied, numVertices};
    numVertices += countBits(slots_[slot].occupied);
    if (numVertices <= zone.numNodes() / 2)
      middle = slot;
  }
  slots_[numSlots()] = {0, numVertices};
  vertices_.clear();
  vertices_.resize(numVertices + std::min<std::size_t>(numFronts, numVertices));
  vertices_.resize(numVertices);

  border_.clear();
  std::vector<VertexId> laterBorder;
  runBoth(
      threaded, [&] { buildSlots(0, middle, border_); },
      [&] { buildSlots(middle, numSlots(), laterBorder); });
  border_.insert(border_.end(), laterBorder.begin(), laterBorder.end());
}

void Graph::buildSlots(std::size_t begin, std::size_t end, std::vector<VertexId> &border) {
  for (std::size_t slot = begin; slot < end; ++slot) {
    if (slot + kLookAhead < end)
      prefetchSlot(*zone_, slot + kLookAhead);
    if (slots_[slot].occupied == 0)
      continue;
    const Patch patch(*this, slot);
    const Tile &tile = zone_->tile(slot);
    const Cells &cells = zone_->cells(slot);
    VertexId id = slots_[slot].first;
    for (const int cell : Bits(tile.occupied)) {
      Vertex &vertex = vertices_[id];
      unsigned kept = 0;
#pragma GCC unroll 6
      for (int dir = 0; dir < 6; ++dir) {
        vertex.links[dir] = patch.beside(cell, dir);
        kept |= unsigned(vertex.links[dir] < Patch::kOutside) << dir;
      }
      vertex.at = tile.nodeAt(cell);
      vertex.shift = kUnknownShift;
      vertex.occupant = cells[cell];
      vertex.kept = std::uint8_t(kept);
      vertex.motion = vertex.walked = vertex.listed = 0;
      if (patch.reachesOutside() && std::ranges::count(vertex.links, Patch::kOutside) > 0) {
        std::ranges::replace(vertex.links, Patch::kOutside, kNone);
        border.push_back(id);
      }
      ++id;
    }
  }
}

Edge Graph::edgeOf(Bond bond, TileCache &cache) const {
  const int dir = int(bond.dir);
  const VertexId vertex = find(bond.node, cache);
  const Vertex &rear = vertices_[vertex];
  const bool carried = rear.links[dir] == kNone || rear.stretches(dir);
  return {carried ? rear.partner() : vertex, dir};
}

void Graph::expand(VertexId rearId, int dir, std::uint8_t carried) {
  const VertexId frontId = size();
  vertices_.resize(frontId + 1);
  Vertex &rear = vertices_[rearId];
  Vertex &front = vertices_[frontId];
  front = rear;
  front.links.fill(kNone);

  const unsigned taken = (carried & Vertex::kAllDirs) | bitOf(dir);
  for (const int side : Bits(taken)) {
    const VertexId neighbour = rear.links[side];
    rear.links[side] = kNone;
    front.links[side] = neighbour;
    if (neighbour != kNone)
      vertices_[neighbour].links[reversed(side)] = frontId;
  }
  rear.links[dir] = frontId;
  front.links[reversed(dir)] = rearId;
  front.kept = std::uint8_t((rear.kept & taken) | bitOf(reversed(dir)));
  rear.kept = std::uint8_t((rear.kept & ~taken) | bitOf(dir));
  rear.motion = bitOf(dir);
  front.motion = bitOf(reversed(dir)) | Vertex::kFront;
}

} // namespace amb::engine
