// The names that the JSON verdict has for itself, so that no measure may have them.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace amb {

constexpr bool isVerdictField(std::string_view name) {
  constexpr auto kFields = std::to_array<std::string_view>(
      {"valid", "rounds", "amoebots", "moves", "round", "conflict", "time", "message", "error",
       "errors", "place", "moved", "distance", "counts", "stability", "warnings"});
  return std::ranges::find(kFields, name) != kFields.end();
}

} // namespace amb
