// What a word or a brace is, where that depends on the tokens around it.
#pragma once

#include "compiler/syntax/tokens.h"

namespace amb {

/// Turns each keyword of the upper layer into a name where it cannot be a keyword, and each brace
/// that stands where a value must into the brace of a map.
void readInContext(std::vector<Token> &tokens);

} // namespace amb
