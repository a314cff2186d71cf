#include "compiler/syntax/literals.h"

#include "amb/grid.h"
#include "compiler/syntax/parse.h"

#include <fmt/core.h>

#include <charconv>

namespace amb {
namespace {

using ast::Expr;

Expr refuse(Diagnostics &diagnostics, Diagnostic diagnostic) {
  const Span span = diagnostic.span;
  diagnostics.push_back(std::move(diagnostic));
  return {Expr::Kind::Invalid, span};
}

Expr readInteger(const Token &token, Diagnostics &diagnostics) {
  std::string digits(token.text);
  std::erase(digits, '_');
  Expr expr{Expr::Kind::Integer, token.span};
  const char *last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, expr.number);
  if (end != last)
    return refuse(diagnostics,
                  {.name = "syntax",
                   .span = token.span,
                   .message = fmt::format("`{}` is not a number", abridged(token.text)),
                   .help = "numbers are decimal digits, and a product needs its `*`"});
  if (error != std::errc())
    return refuse(diagnostics, {"overflow", token.span,
                                fmt::format("{} does not fit 64 bits", abridged(token.text))});
  return expr;
}

Expr readString(const Token &token, const Sources &sources, Diagnostics &diagnostics) {
  const std::string_view text = token.text;
  const auto part = [&](std::size_t begin, std::size_t end) {
    return Span{token.span.file, token.span.begin + std::uint32_t(begin),
                token.span.begin + std::uint32_t(end)};
  };
  Expr format{Expr::Kind::Format, token.span};
  format.operands.push_back({Expr::Kind::Text, token.span});
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == '"')
      return format.operands.size() == 1 ? std::move(format.operands[0]) : std::move(format);
    if (text[at] == '\\') {
      const char escaped = text[++at];
      if (std::string_view("\"\\{}n").find(escaped) == std::string_view::npos)
        return refuse(diagnostics, {.name = "syntax",
                                    .span = part(at - 1, at),
                                    .message = "unknown escape in a string",
                                    .help = R"(the escapes are \" \\ \{ \} and \n)"});
      format.operands.back().text += escaped == 'n' ? '\n' : escaped;
    } else if (text[at] == '{') {
      const std::size_t close = text.find_first_of("}{\"", at + 1);
      if (close == std::string_view::npos || text[close] != '}')
        return refuse(diagnostics, {.name = "syntax",
                                    .span = part(at, at + 1),
                                    .message = "this `{` in a string is never closed",
                                    .help = "write `\\{` for the brace itself"});
      format.operands.push_back(parseExpression(sources, part(at + 1, close), diagnostics));
      format.operands.push_back({Expr::Kind::Text, token.span});
      at = close;
    } else {
      format.operands.back().text += text[at];
    }
  }
  return refuse(diagnostics, {"syntax", part(0, 1), "this string is never closed"});
}

Expr readPicture(const Token &token, Diagnostics &diagnostics) {
  if (token.text.size() < 6 || !token.text.ends_with(R"(""")"))
    return refuse(diagnostics, {"syntax",
                                {token.span.file, token.span.begin, token.span.begin + 3},
                                "this picture is never closed"});
  return {Expr::Kind::Text, token.span, 0,
          std::string(token.text.substr(3, token.text.size() - 6))};
}

} // namespace

Expr readLiteral(const Token &token, const Sources &sources, Diagnostics &diagnostics) {
  switch (token.kind) {
  case TokenKind::Integer:
    return readInteger(token, diagnostics);
  case TokenKind::String:
    return readString(token, sources, diagnostics);
  case TokenKind::Picture:
    return readPicture(token, diagnostics);
  case TokenKind::Direction:
    return {Expr::Kind::Direction, token.span, std::int64_t(*dirNamed(token.text))};
  default:
    return {Expr::Kind::Boolean, token.span, token.text == "true"};
  }
}

ast::Name readPlainString(const Token &token, Diagnostics &diagnostics) {
  if (token.text.size() < 3 || !token.text.ends_with('"')) {
    diagnostics.push_back({"syntax", token.span, "this string is empty or never closed"});
    return {{}, token.span};
  }
  return {token.text.substr(1, token.text.size() - 2), token.span};
}

} // namespace amb
