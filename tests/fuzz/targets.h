// What the fuzzers call. Each takes any bytes, and returns unless it has found a fault in amb.
#pragma once

#include "amb/limits.h"

#include <string_view>

namespace amb::fuzz {

/// Low enough that any input is done in a moment.
inline Limits smallLimits() {
  return {.callDepth = 100,
          .steps = 20'000,
          .valueBytes = 1 << 22,
          .nodes = 2'000,
          .rounds = 40,
          .actions = 10'000};
}

void amoebotsim(std::string_view bytes);
void certificate(std::string_view bytes);
void script(std::string_view bytes);
void shape(std::string_view bytes);
void shard(std::string_view bytes);
void trace(std::string_view bytes);

/// Calls `work`. An `Error` is the right answer to bad input, except one that blames amb.
template <typename Work> void allowingRefusal(Work work) {
  try {
    work();
  } catch (const Error &error) {
    if (error.name == "internal")
      throw;
  }
}

} // namespace amb::fuzz
