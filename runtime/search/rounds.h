// From the solver's course to rounds that the engine has checked.
#pragma once

#include "amb/limits.h"
#include "runtime/search/question.h"
#include "runtime/search/stick.h"

namespace amb::searching {

/// Leaves out idle rounds, and releases no bond that could be kept. Throws the `Error` `internal`
/// unless the rounds are valid and answer the question.
std::vector<Round> roundsOf(const Question &question, const Course &course, const Limits &limits);

} // namespace amb::searching
