// The search for bonds to keep or to release that make a round valid.
#pragma once

#include "runtime/engine/solver.h"

#include <functional>

namespace amb::engine {

struct RepairTask {
  const Structure &structure;
  Solver &solver;
  const Round &round;
  /// The last word on a round that the solver has just found valid.
  std::function<bool(const Round &)> canFinish;
};

/// Fills `keep` and `release` of the task's conflict if it finds a repair. It runs a bounded
/// number of rounds, fewer in a larger structure.
void findRepair(const RepairTask &task, Conflict &conflict);

} // namespace amb::engine
