// The tokens of a script, comments and line ends included.
#pragma once

#include "compiler/source/diagnostic.h"

namespace amb {

enum class TokenKind : std::uint8_t {
  Name,
  /// Also `true` and `false`. A keyword of the upper layer that stands where it cannot be one, as
  /// in `let shift = 1`, is a `Name`.
  Keyword,
  Direction,
  Integer,
  String,
  /// `"""…"""`, which may span lines.
  Picture,
  /// An operator, a bracket or other punctuation.
  Symbol,
  /// `{` or `}` around a map, or around its type.
  MapBrace,
  Comment,
  Newline,
  /// A character that the language does not use.
  Stray,
  /// These three exist only in the result of `joinLines`.
  ElseIf,
  NotIn,
  Label,
};

struct Token {
  TokenKind kind = TokenKind::Stray;
  /// The token's number in the grammar.
  std::uint16_t type = 0;
  Span span;
  /// A view of the source.
  std::string_view text;

  /// Whether this is the keyword or symbol `word`.
  bool is(std::string_view word) const {
    return (kind == TokenKind::Keyword || kind == TokenKind::Symbol) && text == word;
  }
  /// Brackets are all that a statement goes on in: `( )`, `[ ]`, and the braces of a map.
  bool opensBracket() const { return is("(") || is("[") || isMapBrace("{"); }
  bool closesBracket() const { return is(")") || is("]") || isMapBrace("}"); }
  bool isMapBrace(std::string_view brace) const {
    return kind == TokenKind::MapBrace && text == brace;
  }
  /// `=`, `+=` and the like.
  bool assigns() const;
  /// Whether an operator could follow.
  bool endsOperand() const;
  /// Whether this is a keyword that only a statement can start with.
  bool opensStatement() const;
  /// Whether the statement goes on when this token is the last of its line.
  bool continuesLine() const;
};

/// All tokens in `span`, without the spaces between them. Never fails.
std::vector<Token> tokenize(const Sources &sources, Span span);

/// The keywords that start a statement.
const std::vector<std::string_view> &statementKeywords();

/// How deep brackets and blocks may nest. Every later phase recurses that deep.
inline constexpr std::size_t kMaxNesting = 200;

/// The tokens as the parser wants them (see the head of `grammar/Amb.g4`), with one `Newline` after
/// each statement. Reports stray characters and unmatched brackets. Empty when the braces do not
/// match, since then no statement can be trusted.
std::optional<std::vector<Token>> joinLines(const std::vector<Token> &tokens,
                                            Diagnostics &diagnostics);

} // namespace amb
