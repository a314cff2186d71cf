#include "compiler/syntax/syntax_errors.h"

#include "compiler/syntax/slips.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {
namespace {

std::string describeExpected(const std::vector<std::string> &expected) {
  const auto has = [&](std::string_view name) { return std::ranges::count(expected, name) != 0; };
  if (has("'round'"))
    return "a statement";
  if (has("INT"))
    return "a value";
  if (has("ID") && has("'['"))
    return "a type";
  if (has("ID") && has("'('"))
    return "a name";
  if (has("'+='"))
    return "`=`";
  std::string text;
  for (const std::string &name : expected) {
    text += text.empty() ? "" : " or ";
    if (name == "ID")
      text += "a name";
    else if (name == "MAP_CLOSE")
      text += "`}`";
    else if (name == "STRING")
      text += "a string";
    else if (name.find('\n') != std::string::npos || name == "EOF")
      text += "the end of the line";
    else
      text += fmt::format("`{}`", name.substr(1, name.size() - 2));
  }
  return text;
}

std::string helpFor(const Token &found, const Token *previous, std::string_view wanted) {
  if (found.is("=") && wanted == "`{`")
    return "compare with `==`";
  if (wanted == "a name" && found.kind == TokenKind::Direction)
    return fmt::format("`{}` is a direction; choose another name", found.text);
  if (wanted == "a name" && found.kind == TokenKind::Keyword)
    return fmt::format("`{}` is a keyword; choose another name", found.text);
  if (found.kind == TokenKind::Name) {
    const auto word =
        nearestName(found.text, {"toward", "carrying", "else", "auto", "takes", "in"});
    if (!word.empty() || found.text == "to")
      return fmt::format("did you mean `{}`?", word.empty() ? "toward" : word);
  }
  if (found.kind == TokenKind::Direction && previous && previous->endsOperand())
    return fmt::format("did you mean `toward {}`?", found.text);
  if (found.kind == TokenKind::Keyword && wanted == "the end of the line" &&
      std::ranges::count(statementKeywords(), found.text) != 0)
    return "write one statement per line";
  return {};
}

} // namespace

Diagnostic unexpectedToken(std::span<const Token> statement, std::size_t found,
                           const std::vector<std::string> &expected) {
  const Token &first = statement[0];
  const std::string habit = habitHelp(statement, found);
  // A misspelt keyword reads as a call up to its closing bracket, or as an element up to its `]`.
  const bool inArguments = std::ranges::count_if(statement.first(found), &Token::opensBracket) >
                           std::ranges::count_if(statement.first(found), &Token::closesBracket);
  if (first.kind == TokenKind::Name && !inArguments &&
      std::ranges::none_of(statement.first(found), &Token::assigns)) {
    const std::string_view keyword = nearestName(first.text, statementKeywords());
    if (isForeignKeyword(first.text) || (habit.empty() && (!keyword.empty() || found == 1)))
      return {.name = "syntax",
              .span = first.span,
              .message = fmt::format("`{}` does not start a statement", abridged(first.text)),
              .help = !habit.empty() || keyword.empty()
                          ? habit
                          : fmt::format("did you mean `{}`?", keyword)};
  }
  const Token &token = statement[found];
  const std::string wanted = describeExpected(expected);
  return {.name = "syntax",
          .span = token.span,
          .message = token.kind == TokenKind::Newline
                         ? fmt::format("expected {} before the end of the line", wanted)
                         : fmt::format("expected {}, found `{}`", wanted, abridged(token.text, 30)),
          .help = !habit.empty()
                      ? habit
                      : helpFor(token, found > 0 ? &statement[found - 1] : nullptr, wanted)};
}

} // namespace amb
