#include "runtime/support/pages.h"

#include <cstdint>
#include <sys/mman.h>
#include <unistd.h>

namespace amb {

void adviseHugePages([[maybe_unused]] void *block, [[maybe_unused]] std::size_t numBytes) {
#ifdef MADV_HUGEPAGE
  if (numBytes < 4 << 20)
    return;
  const std::size_t offset = std::uintptr_t(block) % std::size_t(sysconf(_SC_PAGESIZE));
  madvise(static_cast<char *>(block) - offset, offset + numBytes, MADV_HUGEPAGE);
#endif
}

} // namespace amb
