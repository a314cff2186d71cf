#include "runtime/engine/buffer.h"

#include "runtime/support/pages.h"

#include <cstring>
#include <new>

namespace amb::engine {

void *reallocate(void *block, std::size_t numUsed, std::size_t numBytes) {
  void *grown = std::malloc(numBytes);
  if (grown == nullptr)
    throw std::bad_alloc();
  adviseHugePages(grown, numBytes);
  if (numUsed > 0)
    std::memcpy(grown, block, numUsed);
  std::free(block);
  return grown;
}

} // namespace amb::engine
