// What can be told of a loop without running it.
#pragma once

#include "compiler/check/ir.h"

namespace amb::checking {

/// Whether a `while` loop that is entered at all can end only in an error: its body neither returns
/// nor changes its condition. False for a condition with a call, which may look at the structure.
bool isEndless(const ir::Stmt &loop);

} // namespace amb::checking
