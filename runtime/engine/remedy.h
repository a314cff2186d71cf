// Guesses at the bonds that would mend a fault. None is trusted before it was run.
#pragma once

#include "runtime/engine/bonds.h"
#include "runtime/engine/solver.h"

namespace amb::engine {

/// Bonds are named from their smaller node.
struct Remedy {
  std::vector<Bond> keep, release;
};

/// A remedy for the fault that `solver` has just found in `round`. It addresses all faults of that
/// kind at once where it can. Each `variant` makes other choices.
Remedy guessRemedy(const Solver &solver, ConflictKind kind, const Round &round, unsigned variant);

} // namespace amb::engine
