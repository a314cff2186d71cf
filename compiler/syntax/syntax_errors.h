// Words for the parser's complaints.
#pragma once

#include "compiler/syntax/tokens.h"

#include <span>

namespace amb {

/// The error for `statement[found]`, where the parser wanted one of `expected`: names from the
/// grammar, such as `'toward'` and `ID`. `statement` is not empty, and ends with its line end.
Diagnostic unexpectedToken(std::span<const Token> statement, std::size_t found,
                           const std::vector<std::string> &expected);

} // namespace amb
