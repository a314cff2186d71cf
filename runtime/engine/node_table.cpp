#include "runtime/engine/node_table.h"

#include <utility>

namespace amb::engine {

void NodeTable::insert(Node key, std::uint32_t value) {
  if (2 * ++size_ > entries_.size()) {
    const Buffer<Entry> old = std::exchange(entries_, {});
    reset(bits_ + 1);
    for (const Entry &entry : old)
      if (entry.value != kNone)
        entries_[slotOf(entry.key)] = entry;
  }
  entries_[slotOf(key)] = {key, value};
}

void NodeTable::erase(Node key) {
  // Entries that probed past the gap move back into it.
  const std::size_t mask = entries_.size() - 1;
  std::size_t gap = slotOf(key);
  for (std::size_t slot = after(gap); entries_[slot].value != kNone; slot = after(slot)) {
    if (((slot - homeOf(entries_[slot].key)) & mask) >= ((slot - gap) & mask)) {
      entries_[gap] = entries_[slot];
      gap = slot;
    }
  }
  entries_[gap].value = kNone;
  --size_;
}

void NodeTable::clear() {
  reset(kFirstBits);
  size_ = 0;
}

void NodeTable::reset(int bits) {
  bits_ = bits;
  entries_.resize(std::size_t(1) << bits);
  std::ranges::fill(entries_, Entry{});
}

} // namespace amb::engine
