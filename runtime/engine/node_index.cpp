#include "runtime/engine/node_index.h"

#include <functional>

namespace amb::engine {

std::uint32_t NodeIndex::addTile(Node key, TileCache &cache) {
  auto index = std::uint32_t(tiles_.size());
  if (unused_.empty()) {
    tiles_.resize(index + 1);
    cells_.resize(index + 1);
  } else {
    std::ranges::pop_heap(unused_, std::greater());
    index = unused_.back();
    unused_.pop_back();
  }
  tiles_[index].key = key;
  tiles_[index].occupied = 0;
  table_.insert(key, index);
  cache.remember(key, index);
  return index;
}

void NodeIndex::dropTile(std::uint32_t index, TileCache &cache) {
  table_.erase(tiles_[index].key);
  cache.remember(tiles_[index].key, kNone);
  unused_.push_back(index);
  std::ranges::push_heap(unused_, std::greater());
}

} // namespace amb::engine
