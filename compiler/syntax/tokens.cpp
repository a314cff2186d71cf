#include "compiler/syntax/tokens.h"

#include "compiler/syntax/keywords.h"

#include <AmbLexer.h>

#include <algorithm>
#include <array>
#include <mutex>

namespace amb {
namespace {

using amb_grammar::AmbLexer;

/// Spaces that word processors and web pages put in: no-break, narrow, thin, zero-width.
constexpr std::array<std::string_view, 8> kOddSpaces{"\u00A0", "\u202F", "\u2009", "\u2007",
                                                     "\u2002", "\u2003", "\u200B", "\uFEFF"};

/// One ASCII character for each byte, so that the lexer's offsets are byte offsets.
std::string asAscii(std::string_view text) {
  std::string ascii(text);
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(ascii[at]) < 0x80)
      continue;
    ascii[at] = '\x7F';
    for (const std::string_view space : kOddSpaces)
      if (text.substr(at).starts_with(space))
        ascii.replace(at, space.size(), space.size(), ' ');
  }
  return ascii;
}

TokenKind kindOf(std::size_t type, std::string_view text) {
  switch (type) {
  case AmbLexer::ID:
    return TokenKind::Name;
  case AmbLexer::DIRECTION:
    return TokenKind::Direction;
  case AmbLexer::INT:
    return TokenKind::Integer;
  case AmbLexer::STRING:
    return TokenKind::String;
  case AmbLexer::PICTURE:
    return TokenKind::Picture;
  case AmbLexer::COMMENT:
    return TokenKind::Comment;
  case AmbLexer::NL:
    return TokenKind::Newline;
  case AmbLexer::STRAY:
    return TokenKind::Stray;
  default:
    return text[0] >= 'a' && text[0] <= 'z' ? TokenKind::Keyword : TokenKind::Symbol;
  }
}

} // namespace

bool Token::assigns() const {
  return kind == TokenKind::Symbol && text.back() == '=' &&
         std::string_view("=+-*/%|&").find(text[0]) != std::string_view::npos && text != "==";
}

bool Token::endsOperand() const {
  if (kind == TokenKind::Keyword || kind == TokenKind::Symbol || kind == TokenKind::MapBrace)
    return closesBracket() || text == "true" || text == "false";
  return kind != TokenKind::Comment && kind != TokenKind::Newline && kind != TokenKind::Stray;
}

bool Token::opensStatement() const {
  return kind == TokenKind::Keyword && text != "if" && text != "for" &&
         std::ranges::count(statementKeywords(), text) != 0;
}

bool Token::continuesLine() const { return is("and") || is("or") || is("|") || is("&"); }

std::vector<Token> tokenize(const Sources &sources, Span span) {
  const std::string_view text = sources.text(span);
  // All lexers share ANTLR's caches, which are not safe from races.
  static std::mutex lexing;
  const std::lock_guard lock(lexing);
  antlr4::ANTLRInputStream input(asAscii(text));
  AmbLexer lexer(&input);
  lexer.removeErrorListeners();
  std::vector<Token> tokens;
  for (auto token = lexer.nextToken(); token->getType() != antlr4::Token::EOF;
       token = lexer.nextToken()) {
    const auto begin = std::uint32_t(token->getStartIndex());
    const auto end = std::uint32_t(std::min(token->getStopIndex() + 1, text.size()));
    const std::string_view word = text.substr(begin, end - begin);
    tokens.push_back({kindOf(token->getType(), word), std::uint16_t(token->getType()),
                      Span{span.file, span.begin + begin, span.begin + end}, word});
  }
  readInContext(tokens);
  return tokens;
}

} // namespace amb
