// A conflict in words and as a text picture, in the grid's own coordinates.
#pragma once

#include "runtime/engine/conflict.h"
#include "runtime/engine/structure.h"

namespace amb {

/// `round 3: ` or `the initial structure: `, and what went wrong.
std::string headline(const Fault &fault);

/// Indented lines: the witness, and a picture of its neighbourhood at the start of the round.
std::string explainWitness(const Conflict &conflict, const Structure &structure);
/// The same for a fault of the initial structure.
std::string explainWitness(const Conflict &conflict, const Layout &layout);

/// The repair in one sentence, for a trace; empty when there is none.
std::string describeRepair(const Conflict &conflict);

} // namespace amb
