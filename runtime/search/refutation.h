// A lower bound, for a checker that trusts no solver.
#pragma once

#include "amb/limits.h"
#include "amb/stream.h"
#include "runtime/search/question.h"

namespace amb::searching {

/// Writes the formula for a move of `rounds` rounds, with the complete bounds and the collisions
/// that matter, and the proof that it has no solution. A search must have refuted that count.
void writeRefutation(const Question &question, int rounds, ByteSink &dimacs, ByteSink &drat,
                     const Limits &limits);

} // namespace amb::searching
