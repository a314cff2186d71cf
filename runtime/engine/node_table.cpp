#include "runtime/engine/node_table.h"

#include <utility>

namespace amb::engine {

void NodeTable::insert(Node key, std::uint32_t value) {
  if (2 * ++size_ > entries_.size()) {
    const auto old = std::exchange(entries_, std::vector<Entry>(2 * entries_.size()));
    ++bits_;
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
  entries_.assign(1 << kFirstBits, Entry{});
  bits_ = kFirstBits;
  size_ = 0;
}

} // namespace amb::engine
