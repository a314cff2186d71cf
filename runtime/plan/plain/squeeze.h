// Fewer rows for any contracted structure. In a phase, pairs of rows spread until each of their
// columns holds one amoebot, and then close. All nodes here are sorted.
#pragma once

#include "runtime/plan/plain/rows.h"

namespace amb::planning {

struct Squeeze {
  /// The index of each pair's lower row.
  std::vector<std::uint32_t> lower;
  std::uint64_t rounds = 0;
  /// Whether no amoebot may pass the least x of the structure.
  bool walled = false;
};

/// The phase of at most `mostRounds` that removes most rows in a round, if that is more than one.
std::optional<Squeeze> bestSqueeze(const Nodes &nodes, bool walled, std::uint64_t mostRounds,
                                   Effort &effort);

/// Without a writer, it only gives the result.
Nodes squeeze(const Nodes &nodes, const Squeeze &phase, BeatWriter *writer);

} // namespace amb::planning
