// From the lexer's tokens to statements that each end in one line end.
#include "compiler/syntax/slips.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace amb {
namespace {

class LineJoiner {
public:
  explicit LineJoiner(Diagnostics &diagnostics) : diagnostics_(diagnostics) {}

  std::optional<std::vector<Token>> join(const std::vector<Token> &tokens) {
    for (const Token &token : tokens) {
      if (token.kind == TokenKind::Comment)
        noteComment(token);
      else if (!take(token))
        return std::nullopt;
    }
    abandonBrackets();
    if (!blocks_.empty()) {
      diagnostics_.push_back({"syntax", unclosedBlock().span, "this `{` is never closed"});
      return std::nullopt;
    }
    endStatement();
    return std::move(out_);
  }

private:
  struct OpenBlock {
    Token brace;
    std::uint32_t indent;
  };

  /// False when the rest cannot be read.
  bool take(const Token &token) {
    if (token.kind == TokenKind::Newline) {
      lineStart_ = token.span.end;
      startsLine_ = true;
      if (brackets_.empty() && !(!out_.empty() && out_.back().continuesLine()))
        endStatement();
      return true;
    }
    if (std::exchange(startsLine_, false)) {
      firstOfLine_ = out_.size();
      indent_ = token.span.begin - lineStart_;
      if (token.opensStatement() && abandonBrackets())
        endStatement();
    }
    if (token.kind == TokenKind::Stray)
      takeStray(token);
    else if (token.is("{") || token.is("}"))
      return takeBrace(token);
    else if (token.opensBracket() || token.closesBracket())
      return takeBracket(token);
    else
      takeWord(token);
    return true;
  }

  /// Python's `//` swallows the bracket or the brace that follows it.
  void noteComment(const Token &comment) {
    if (!startsLine_ && !division_ && out_.back().endsOperand() && swallowsBracket(comment.text))
      division_ = comment.span;
  }

  void reportUnmatched(Span span, std::string message) {
    Diagnostic error{"syntax", span, std::move(message)};
    if (const std::optional<Span> comment = std::exchange(division_, std::nullopt)) {
      error.notes.push_back({*comment, "this is a comment"});
      error.help = kDivisionHelp;
    }
    report(std::move(error));
  }

  void takeStray(const Token &token) {
    if (std::exchange(strayLine_, lineStart_) != lineStart_)
      report(strayError(token, std::span(out_).subspan(std::min(firstOfLine_, out_.size()))));
    if (token.text == ";" && brackets_.empty())
      endStatement();
    else
      out_.push_back(token);
  }

  void takeWord(const Token &token) {
    if (token.is("else") && !out_.empty() && out_.back().kind == TokenKind::Newline)
      out_.pop_back();
    const std::size_t size = out_.size();
    if (token.is("if") && size >= 2 && out_.back().is("else") && out_[size - 2].is("}")) {
      out_.back().kind = TokenKind::ElseIf;
      return;
    }
    if (token.is("in") && size >= 2 && out_.back().is("not") && out_[size - 2].endsOperand()) {
      out_.back() = {TokenKind::NotIn, 0, amb::join(out_.back().span, token.span), "not in"};
      return;
    }
    if (token.is(":") && !brackets_.empty() && brackets_.back().token.is("(") && !inDefinition_ &&
        out_.back().kind == TokenKind::Name)
      out_.back().kind = TokenKind::Label;
    for (const std::string_view word : {"fn", "move", "layout", "module", "action"})
      inDefinition_ = inDefinition_ || token.is(word);
    out_.push_back(token);
  }

  bool takeBracket(const Token &token) {
    if (token.opensBracket()) {
      // Only the outermost brackets of a definition hold parameters, and not labelled arguments.
      brackets_.push_back({token, inDefinition_});
      inDefinition_ = inDefinition_ && brackets_.size() == 1;
    } else if (!brackets_.empty()) {
      inDefinition_ = brackets_.back().inDefinition && brackets_.size() > 1;
      brackets_.pop_back();
      if (out_.back().is(",") && out_.back().span.begin < lineStart_)
        out_.pop_back();
    }
    out_.push_back(token);
    return withinDepth(token);
  }

  bool takeBrace(const Token &token) {
    abandonBrackets();
    if (token.is("{")) {
      // A brace on a line of its own still opens the block of the line before.
      if (out_.size() >= 2 && out_.back().kind == TokenKind::Newline)
        out_.pop_back();
      blocks_.push_back({token, indent_});
    } else if (blocks_.empty()) {
      reportUnmatched(token.span, "this `}` closes nothing");
      return false;
    } else {
      if (blocks_.back().indent > indent_ && !outdented_)
        outdented_ = blocks_.back().brace;
      blocks_.pop_back();
      endStatement();
    }
    out_.push_back(token);
    return withinDepth(token);
  }

  /// The likely culprit: the first block whose `}` is indented like an outer one.
  const Token &unclosedBlock() const { return outdented_ ? *outdented_ : blocks_.back().brace; }

  bool withinDepth(const Token &token) {
    if (brackets_.size() + blocks_.size() <= kMaxNesting)
      return true;
    diagnostics_.push_back(
        {"limit", token.span,
         fmt::format("more than {} nested brackets and blocks, which is the limit on nesting",
                     kMaxNesting)});
    return false;
  }

  /// Reports a bracket that is still open where none can be. The stray token that takes its place
  /// makes the parser skip the statement in silence.
  bool abandonBrackets() {
    if (brackets_.empty())
      return false;
    Token open = brackets_.back().token;
    reportUnmatched(open.span, fmt::format("this `{}` is never closed", open.text));
    brackets_.clear();
    open.kind = TokenKind::Stray;
    out_.push_back(open);
    return true;
  }

  void endStatement() {
    inDefinition_ = false;
    if (out_.empty() || out_.back().kind == TokenKind::Newline || out_.back().is("{"))
      return;
    const Span last = out_.back().span;
    out_.push_back({TokenKind::Newline, 0, {last.file, last.end, last.end}, "\n"});
  }

  void report(Diagnostic diagnostic) {
    if (diagnostics_.size() <= kMaxErrors)
      diagnostics_.push_back(std::move(diagnostic));
  }

  struct OpenBracket {
    Token token;
    bool inDefinition;
  };

  Diagnostics &diagnostics_;
  std::vector<Token> out_;
  std::vector<OpenBracket> brackets_;
  std::vector<OpenBlock> blocks_;
  std::optional<Token> outdented_;
  std::optional<Span> division_;
  /// Where the line starts in `out_`.
  std::size_t firstOfLine_ = 0;
  std::uint32_t lineStart_ = 0, indent_ = 0, strayLine_ = ~0U;
  bool startsLine_ = true, inDefinition_ = false;
};

} // namespace

std::optional<std::vector<Token>> joinLines(const std::vector<Token> &tokens,
                                            Diagnostics &diagnostics) {
  return LineJoiner(diagnostics).join(tokens);
}

} // namespace amb
