#include "runtime/engine/range.h"

#include "runtime/support/text.h"

namespace amb::engine {

/// No displacement exceeds the number of nodes, so `x + y` of any moved node fits 32 bits.
constexpr std::uint64_t kMaxNodes = 250'000'000;

void throwOutOfRange(Node node) {
  throw Error("limit",
              toText(node) + " has a coordinate beyond " + std::to_string(kMaxCoordinate) +
                  ", which is the limit",
              {}, "place the structure nearer to (0, 0)");
}

void requireRoomFor(std::uint64_t numNodes, const Limits &limits) {
  if (numNodes > limits.nodes)
    throw limitError(limits, &Limits::nodes);
  if (numNodes > kMaxNodes)
    throw Error("limit", "more than " + std::to_string(kMaxNodes) +
                             " occupied nodes, which is the most that the limit `nodes` can be");
}

} // namespace amb::engine
