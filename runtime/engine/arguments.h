// What the types of a caller's values cannot promise: that a `Dir` is one of six, or an index a
// body.
#pragma once

#include "amb/outcome.h"
#include "runtime/engine/structure.h"

namespace amb {

/// Each throws an `Error` for a value that the engine must not meet.
void requireWellFormed(const Layout &layout);
void requireWellFormed(const Round &round);
void requireWellFormed(const Outcome &outcome, const Structure &structure);

} // namespace amb
