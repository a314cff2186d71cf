#include "runtime/engine/zone.h"

#include "runtime/engine/range.h"

namespace amb::engine {

void Zone::takeAll(const Structure &structure) {
  index_ = &structure.index();
  all_ = true;
  numNodes_ = structure.numNodes();
}

bool Zone::takeTouched(const Structure &structure, const Round &round, std::size_t maxNodes) {
  index_ = &structure.index();
  all_ = false;
  tiles_.clear();
  slots_.clear();
  numNodes_ = numSurrounded_ = 0;

  Box last{kNoKey, kNoKey};
  const auto take = [&](Node node) {
    if (!inRange(node))
      return false;
    const Box keys = keysAround({node, node});
    if (keys.low != last.low || keys.high != last.high)
      add(last = keys);
    return numNodes_ <= maxNodes;
  };
  return std::ranges::all_of(round.releases, take, &Bond::node) &&
         std::ranges::all_of(round.expansions, take, &Expansion::node) &&
         std::ranges::all_of(round.contractions, take);
}

void Zone::add(const Box &keys) {
  for (std::int32_t y = keys.low.y; y <= keys.high.y; ++y) {
    for (std::int32_t x = keys.low.x; x <= keys.high.x; ++x) {
      if (slots_.find({x, y}) != kNone)
        continue;
      const std::uint32_t tile = index_->table().find({x, y});
      if (tile == kNone)
        continue;
      slots_.insert({x, y}, std::uint32_t(tiles_.size()));
      tiles_.push_back(tile);
      numNodes_ += countBits(index_->tiles()[tile].occupied);
    }
  }
}

void Zone::grow() {
  const std::size_t goal = 2 * numNodes_;
  while (numNodes_ < goal && numSurrounded_ < tiles_.size()) {
    const Node key = tile(numSurrounded_++).key;
    add({key - Node{1, 1}, key + Node{1, 1}});
  }
}

std::uint64_t Zone::occupiedAt(Node key) const {
  const std::uint32_t tile = index_->table().find(key);
  return tile == kNone ? 0 : index_->tiles()[tile].occupied;
}

} // namespace amb::engine
