#include "runtime/engine/node_index.h"

namespace amb::engine {

std::uint32_t NodeIndex::addTile(Node key, TileCache &cache) {
  auto index = std::uint32_t(tiles_.size());
  if (nextUnused_ < unused_.size()) {
    index = unused_[nextUnused_++];
  } else {
    tiles_.resize(index + 1);
    cells_.resize(index + 1);
  }
  if (2 * nextUnused_ > unused_.size()) {
    unused_.erase(unused_.begin(), unused_.begin() + std::ptrdiff_t(nextUnused_));
    nextUnused_ = 0;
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
}

} // namespace amb::engine
