// From rows without gaps to a line, and from one line to another.
#pragma once

#include "runtime/plan/plain/rows.h"

namespace amb::planning {

/// Halves the rows in every two rounds, until one is left. The nodes must be sorted, and each row
/// one run. No amoebot goes below the lowest row.
Nodes zip(Nodes nodes, BeatWriter &writer);

inline constexpr std::uint64_t kShearRounds = 2;

/// Turns a sorted line from E to NE. Its first amoebot stays.
Nodes shear(Nodes line, BeatWriter &writer);

} // namespace amb::planning
