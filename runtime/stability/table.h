// Arrays with an entry for each node, arc or face.
#pragma once

#include "runtime/engine/buffer.h"

#include <vector>

namespace amb::stability {

template <typename T> struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <typename Other> explicit HugePageAllocator(const HugePageAllocator<Other> &) {}

  T *allocate(std::size_t count) {
    return static_cast<T *>(engine::reallocate(nullptr, 0, count * sizeof(T)));
  }
  void deallocate(T *block, std::size_t) { std::free(block); }
  friend bool operator==(HugePageAllocator, HugePageAllocator) = default;
};

/// A large one lies on huge pages: with small ones, first touching it costs as much as the work.
template <typename T> using Table = std::vector<T, HugePageAllocator<T>>;

} // namespace amb::stability
