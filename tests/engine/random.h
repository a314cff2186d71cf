// Seeded structures and rounds for property tests.
#pragma once

#include "runtime/engine/structure.h"

namespace amb::test {

/// For a `Verifier` that skips what rests even in a small structure.
inline constexpr std::size_t kAlwaysNearby = 600;

/// SplitMix64, so that a seed gives the same case with every standard library.
class Random {
public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// From 0 up to, but not including, `count`.
  int below(std::size_t count) {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return int((bits ^ bits >> 31) % count);
  }
  int between(int low, int high) { return low + below(std::size_t(high - low) + 1); }
  bool percent(int chance) { return below(100) < chance; }
  Dir dir() { return Dir(below(6)); }
  template <typename List> auto pick(const List &list) { return list[below(std::size(list))]; }

private:
  std::uint64_t state_;
};

/// A valid structure: a blob, a snake, a ring, a nearly closed ring, a spiral or a comb, some with
/// objects. With `surrounded`, it has a large slab, frame or floor beside it.
Layout randomLayout(Random &random, bool surrounded);

/// Adds lone nodes, lines and lumps close to the bodies, and at times a wall far from them.
void addObstacles(Random &random, Layout &layout);

/// A round that is mostly legal and connected, and often has displacements. With `local`, it acts
/// only near one or two places.
Round randomRound(Random &random, const Structure &structure, bool local);

} // namespace amb::test
