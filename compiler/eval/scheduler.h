// Runs a routine with all of its branches in lockstep, and plays their rounds.
#pragma once

#include "compiler/eval/context.h"

namespace amb::eval {

/// Runs the routine, which takes no arguments, to its end. Throws `Stop` for an error.
void runRoutine(Evaluation &evaluation, Stage &stage, std::uint32_t routine);

} // namespace amb::eval
