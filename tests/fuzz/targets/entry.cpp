// libFuzzer's entry point, for the target that the build names; the linter sees the default.
#include "tests/fuzz/targets.h"

#ifndef AMB_FUZZ_TARGET
#define AMB_FUZZ_TARGET trace
#endif

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
  amb::fuzz::AMB_FUZZ_TARGET({reinterpret_cast<const char *>(data), size});
  return 0;
}
