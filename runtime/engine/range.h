// The bounds that keep the engine's arithmetic within 32 bits.
#pragma once

#include "amb/grid.h"
#include "amb/limits.h"

namespace amb::engine {

constexpr bool inRange(Node node) {
  return node.x >= -kMaxCoordinate && node.x <= kMaxCoordinate && node.y >= -kMaxCoordinate &&
         node.y <= kMaxCoordinate;
}

[[noreturn]] void throwOutOfRange(Node node);

/// Throws `Error` for a coordinate beyond `kMaxCoordinate`.
inline void requireInRange(Node node) {
  if (!inRange(node))
    throwOutOfRange(node);
}

/// Throws `Error` for more occupied nodes than the limit, or than the engine can number.
void requireRoomFor(std::uint64_t numNodes, const Limits &limits);

} // namespace amb::engine
