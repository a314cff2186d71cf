// `-D name=value`
#pragma once

#include "compiler/driver/script.h"
#include "compiler/eval/context.h"

namespace amb {

/// Fills `evaluation.definitions`. Throws `Error` for an unknown name or a value of the wrong type.
void applyDefinitions(const std::vector<Definition> &definitions, eval::Evaluation &evaluation);

} // namespace amb
