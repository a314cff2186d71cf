#include "runtime/engine/buffer.h"

#include <cstdint>
#include <cstring>
#include <new>

#include <sys/mman.h>
#include <unistd.h>

namespace amb::engine {

void preferHugePages([[maybe_unused]] void *block, [[maybe_unused]] std::size_t numBytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kLarge = 4 << 20;
  if (numBytes < kLarge)
    return;
  const std::size_t intoPage = std::uintptr_t(block) % std::size_t(sysconf(_SC_PAGESIZE));
  madvise(static_cast<char *>(block) - intoPage, numBytes + intoPage, MADV_HUGEPAGE);
#endif
}

void *reallocate(void *block, std::size_t numUsed, std::size_t numBytes) {
  void *grown = std::malloc(numBytes);
  if (grown == nullptr)
    throw std::bad_alloc();
  preferHugePages(grown, numBytes);
  if (numUsed > 0)
    std::memcpy(grown, block, numUsed);
  std::free(block);
  return grown;
}

} // namespace amb::engine
