// The runtime's repair of a conflict, as lines to add to the script.
#pragma once

#include "compiler/eval/draft.h"

namespace amb::eval {

/// Sets the help and the fix of `error`, if one of `parts` is a `round` of the user's own.
void offerRepair(const Conflict &conflict, const std::vector<Draft::Part> &parts,
                 const Sources &sources, Diagnostic &error);

} // namespace amb::eval
