#include "compiler/syntax/keywords.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>

#include <array>
#include <span>
#include <utility>

namespace amb {
namespace {

/// Keywords of the upper layer: those that start a statement, and those that follow an operand.
constexpr std::array<std::string_view, 28> kLeading{
    "action",   "always", "break",    "continue", "expect", "fn",      "import",
    "keep",     "layout", "measure",  "module",   "move",   "native",  "obstacle",
    "parallel", "place",  "private",  "put",      "record", "require", "return",
    "reverse",  "ride",   "sequence", "shift",    "test",   "var",     "while"};
constexpr std::array<std::string_view, 7> kInfix{"as", "at", "by", "fails", "on", "takes", "then"};

/// A bracket that is never closed must not send every statement's look to the end of the file.
constexpr std::ptrdiff_t kFarthestLook = 2000;

/// The tokens after the one in question.
using Rest = std::span<const Token>;

bool isBrace(const Token &token) { return token.is("{") || token.is("}"); }

/// The first token of `rest` that is outside of all brackets and that `stops`; null if none is
/// near.
template <class Stops> const Token *firstOutside(Rest rest, const Stops &stops) {
  int depth = 0;
  for (const Token &token : rest) {
    if (depth == 0 && stops(token))
      return &token;
    depth += int(token.opensBracket()) - int(token.closesBracket());
    if (depth < 0 || &token - rest.data() > kFarthestLook)
      break;
  }
  return nullptr;
}

/// Whether the word before `rest`, or an element of it, is assigned to.
bool isAssigned(Rest rest) {
  const Token *after = firstOutside(rest, [](const Token &token) { return !token.is("["); });
  return after && after->assigns();
}

bool endsStatement(const Token &token) {
  return token.kind == TokenKind::Newline || token.kind == TokenKind::Comment || token.is("}") ||
         token.text == ";";
}

/// Whether `word`, at the start of a statement, has the rest of its own form after it. Otherwise it
/// is a variable or a definition of that name.
bool leadsStatement(std::string_view word, Rest rest) {
  if (word == "break" || word == "continue")
    return rest.empty() || endsStatement(rest[0]);
  if (rest.empty())
    return true;
  if (word == "measure" || word == "obstacle")
    return rest[0].kind == TokenKind::Name || rest[0].kind == TokenKind::Keyword;
  if (word == "always" && rest[0].is("(")) {
    const Token *after =
        firstOutside(rest, [&](const Token &each) { return &each != rest.data(); });
    return after && (!endsStatement(*after) || (after != &rest.back() && after[1].is("{")));
  }
  return !isAssigned(rest) && (word != "always" || !rest[0].is("."));
}

class ContextReader {
public:
  void read(Token &token, Rest rest, bool startsLine) {
    if (startsLine && startsStatement(token, rest))
      startAnew();
    if (token.kind == TokenKind::Keyword && !actsAsKeyword(token, rest))
      token.kind = TokenKind::Name;
    if (token.is("{") ? wantsValue() : token.is("}") && !open_.empty() && open_.back() == '{')
      token.kind = TokenKind::MapBrace;

    if (token.opensBracket())
      open_.push_back(token.text[0]);
    else if (token.closesBracket() && !open_.empty())
      open_.pop_back();
    if (isBrace(token) || token.text == ";") {
      startAnew();
    } else if (token.kind == TokenKind::Newline) {
      if (open_.empty() && previous_ && !previous_->continuesLine())
        previous_ = nullptr;
    } else if (token.kind != TokenKind::Comment) {
      previous_ = &token;
    }
    if (token.kind != TokenKind::Newline && token.kind != TokenKind::Comment)
      afterBlock_ = std::exchange(endsBlock_, token.is("}"));
  }

private:
  void startAnew() {
    open_.clear();
    previous_ = nullptr;
  }

  bool after(std::string_view word) const { return previous_ && previous_->is(word); }

  bool wantsValue() const {
    if (!previous_)
      return false;
    if (previous_->assigns() || previous_->opensBracket() || (after("else") && !afterBlock_))
      return true;
    return llvm::any_of(std::array{",", ":", "->", "==", "!=", "|", "return", "then", "in"},
                        [&](std::string_view word) { return after(word); });
  }

  bool actsAsKeyword(const Token &token, Rest rest) const {
    const bool afterOperand = previous_ && previous_->endsOperand();
    if (after("."))
      return false;
    if (llvm::is_contained(kLeading, token.text))
      return (!previous_ || after("private") || after("native")) &&
             leadsStatement(token.text, rest);
    if (token.text == "at" && after("takes"))
      return true;
    if (llvm::is_contained(kInfix, token.text))
      return afterOperand || (token.text == "takes" && (after("amoebot") || after("object")));
    if (token.text == "toward")
      return afterOperand || (!rest.empty() && rest[0].kind == TokenKind::Direction);
    if (token.text == "auto")
      return after("round") || after("action");
    return token.text != "most" || after("at");
  }

  /// Whether this line can only be a statement, so that a bracket which is still open was a
  /// mistake.
  static bool startsStatement(const Token &token, Rest rest) {
    if (!llvm::is_contained(kLeading, token.text))
      return token.opensStatement();
    return !rest.empty() && rest[0].kind != TokenKind::Symbol &&
           rest[0].kind != TokenKind::Keyword && rest[0].endsOperand();
  }

  /// Null at the start of a statement.
  const Token *previous_ = nullptr;
  /// Whether the last word ends a block, and whether the one before it does.
  bool endsBlock_ = false, afterBlock_ = false;
  llvm::SmallVector<char> open_;
};

} // namespace

void readInContext(std::vector<Token> &tokens) {
  ContextReader reader;
  for (std::size_t i = 0; i < tokens.size(); ++i)
    reader.read(tokens[i], Rest(tokens).subspan(i + 1),
                i > 0 && tokens[i - 1].kind == TokenKind::Newline);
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
