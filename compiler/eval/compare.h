// Equality, hashes and the order of values, all by their types.
#pragma once

#include "compiler/eval/value.h"

#include <compare>

namespace amb::eval {

class Context;

bool equal(Context &context, const Value &a, const Value &b, Type type);

/// The same for equal values, and below 2^63. The type has no map in it.
std::uint64_t hashOf(Context &context, const Value &value, Type type);

/// For the types that the checker lets `sorted` take. Lists, tuples and nodes go by their first
/// part that differs, and directions as `directions()` lists them.
std::strong_ordering order(Context &context, const Value &a, const Value &b, Type type);

/// The finalizer of SplitMix64. Seeded results depend on it, so it never changes.
constexpr std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}

} // namespace amb::eval
