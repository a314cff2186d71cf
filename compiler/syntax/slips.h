// Help for the habits that people bring from Python, C# and C++, and from word processors.
#pragma once

#include "compiler/syntax/tokens.h"

#include <span>

namespace amb {

inline constexpr std::string_view kDivisionHelp =
    "`//` starts a comment; `/` divides, and rounds down";

/// `before` is the line up to the stray character.
Diagnostic strayError(const Token &token, std::span<const Token> before);

/// For a statement that does not parse at `statement[found]`; empty if it shows no known habit.
std::string habitHelp(std::span<const Token> statement, std::size_t found);

/// Whether another language starts a statement with this word.
bool isForeignKeyword(std::string_view word);

/// What to write for `owner.method(…)`, or for the field if `arguments` is empty. Those come with
/// their parentheses. Empty for a field that is no habit.
std::string methodHelp(std::string_view owner, std::string_view method, std::string_view arguments);

/// What to write for a function, a constant or a type of another language; empty for other names.
std::string_view foreignNameHelp(std::string_view name);

/// Whether a comment reads like the right side of a division, with a bracket or a brace after it.
bool swallowsBracket(std::string_view comment);

/// Whether this is a binary operator.
bool wantsOperand(const Token &token);

} // namespace amb
