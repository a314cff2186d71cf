// One run in each column, in at most as many rounds as there are rows.
#pragma once

#include "runtime/plan/plain/rows.h"

namespace amb::planning {

/// Two rounds at a time, the runs with the highest foot fall by one, and those with the lowest top
/// rise. Amoebots stay in their columns. The nodes must be sorted; the result is not.
Nodes sweep(const Nodes &nodes, BeatWriter &writer);

struct SweepCost {
  std::uint64_t rounds = 0;
  std::uint32_t numColumns = 0;
};

/// What a sweep in `basis` takes for these nodes of the grid, in linear time.
SweepCost sweepCost(const Nodes &nodes, Basis basis);

} // namespace amb::planning
