// The values of literal tokens.
#pragma once

#include "compiler/syntax/ast.h"
#include "compiler/syntax/tokens.h"

namespace amb {

/// A number, a truth value, a direction, a picture, or a string with its `{…}` parts.
ast::Expr readLiteral(const Token &token, const Sources &sources, Diagnostics &diagnostics);

/// The text between the quotes of a string that has no escapes and no `{…}` parts.
ast::Name readPlainString(const Token &token, Diagnostics &diagnostics);

} // namespace amb
