#include "compiler/syntax/tokens.h"

#include <AmbLexer.h>

#include <algorithm>
#include <array>
#include <mutex>

namespace amb {
namespace {

using amb_grammar::AmbLexer;

/// Keywords of the upper layer: those that start a statement, and those that follow an operand.
constexpr std::array<std::string_view, 23> kLeading{
    "action",  "expect",   "fn",       "import",  "keep", "layout", "module",  "move",
    "native",  "parallel", "place",    "private", "put",  "record", "require", "return",
    "reverse", "ride",     "sequence", "shift",   "test", "var",    "while"};
constexpr std::array<std::string_view, 6> kInfix{"at", "by", "fails", "on", "takes", "then"};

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

/// `previous` is null at the start of a statement.
bool actsAsKeyword(const Token &token, const Token *previous, const Token *next) {
  const auto after = [&](std::string_view word) { return previous && previous->is(word); };
  if (after("."))
    return false;
  if (std::ranges::count(kLeading, token.text) != 0)
    return (!previous || after("private") || after("native")) && !(next && next->is("="));
  if (token.text == "at" && after("takes"))
    return true;
  if (std::ranges::count(kInfix, token.text) != 0)
    return previous && (previous->endsOperand() || after("amoebot") || after("object")) &&
           (previous->endsOperand() || token.text == "takes");
  if (token.text == "auto")
    return after("round") || after("action");
  if (token.text == "most")
    return after("at");
  return true;
}

/// Whether this line can only be a statement, so that a bracket which is still open was a mistake.
bool startsStatement(const Token &token, const Token *next) {
  if (std::ranges::count(kLeading, token.text) != 0)
    return next && next->kind != TokenKind::Symbol && next->kind != TokenKind::Keyword &&
           next->endsOperand();
  return token.opensStatement();
}

void demoteKeywords(std::vector<Token> &tokens) {
  const Token *previous = nullptr;
  int brackets = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    Token &token = tokens[i];
    const Token *next = i + 1 < tokens.size() ? &tokens[i + 1] : nullptr;
    if (i > 0 && tokens[i - 1].kind == TokenKind::Newline && startsStatement(token, next)) {
      brackets = 0;
      previous = nullptr;
    }
    if (token.kind == TokenKind::Keyword && !actsAsKeyword(token, previous, next)) {
      token.kind = TokenKind::Name;
      token.type = AmbLexer::ID;
    }
    if (token.is("(") || token.is("["))
      ++brackets;
    else if (token.is(")") || token.is("]"))
      brackets = std::max(brackets - 1, 0);
    if (token.is("{") || token.is("}") || token.text == ";") {
      brackets = 0;
      previous = nullptr;
    } else if (token.kind == TokenKind::Newline) {
      if (brackets == 0 && previous && !previous->continuesLine())
        previous = nullptr;
    } else if (token.kind != TokenKind::Comment) {
      previous = &token;
    }
  }
}

} // namespace

bool Token::endsOperand() const {
  if (kind == TokenKind::Keyword || kind == TokenKind::Symbol)
    return text == ")" || text == "]" || text == "true" || text == "false";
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
  demoteKeywords(tokens);
  return tokens;
}

const std::vector<std::string_view> &statementKeywords() {
  static const auto keywords = [] {
    std::vector<std::string_view> all{"amoebot",  "anchor", "contract", "expand",   "for",
                                      "handover", "if",     "let",      "object",   "param",
                                      "release",  "repeat", "round",    "structure"};
    all.insert(all.end(), kLeading.begin(), kLeading.end());
    return all;
  }();
  return keywords;
}

} // namespace amb
