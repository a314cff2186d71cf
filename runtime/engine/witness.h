// From a fault that the solver found to a witness that a person can check.
#pragma once

#include "runtime/engine/solver.h"

namespace amb::engine {

/// The witness for the fault that `solver` has just found in `round`, without a repair.
Conflict explain(const Solver &solver, ConflictKind kind, const Round &round);

/// `graph` is that of a whole structure which is not connected.
Conflict explainLoosePart(const Graph &graph, const Round &round);

MovingEdge::Kind kindOf(const Graph &graph, Edge edge);

} // namespace amb::engine
