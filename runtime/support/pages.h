// Large blocks of memory. On small pages, touching one for the first time costs more than using it.
#pragma once

#include <vector>

namespace amb {

/// A hint to the system, which does nothing for a small block.
void adviseHugePages(void *block, std::size_t numBytes);

template <typename Item> void reserveLarge(std::vector<Item> &items, std::size_t count) {
  items.reserve(count);
  adviseHugePages(items.data(), items.capacity() * sizeof(Item));
}

} // namespace amb
