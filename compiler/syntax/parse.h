// From text to a syntax tree.
#pragma once

#include "compiler/source/diagnostic.h"
#include "compiler/syntax/ast.h"

namespace amb {

/// Parses the statements in `span`. Each one with a mistake is reported once and becomes
/// `Invalid`. Empty when the braces do not match, or there are too many mistakes.
std::optional<ast::File> parse(const Sources &sources, Span span, Diagnostics &diagnostics);

/// Parses `span` as one expression, which is `Invalid` after a mistake.
ast::Expr parseExpression(const Sources &sources, Span span, Diagnostics &diagnostics);

} // namespace amb
