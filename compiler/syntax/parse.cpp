#include "compiler/syntax/parse.h"

#include "compiler/syntax/slips.h"
#include "compiler/syntax/syntax_errors.h"
#include "compiler/syntax/tree_builder.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {
namespace {

using amb_grammar::AmbParser;

std::size_t grammarType(const Token &token) {
  switch (token.kind) {
  case TokenKind::Newline:
    return AmbParser::NL;
  case TokenKind::ElseIf:
    return AmbParser::ELSE_IF;
  case TokenKind::NotIn:
    return AmbParser::NOT_IN;
  case TokenKind::Name:
    return AmbParser::ID;
  case TokenKind::MapBrace:
    return token.opensBracket() ? AmbParser::MAP_OPEN : AmbParser::MAP_CLOSE;
  case TokenKind::Label:
    return AmbParser::LABEL;
  case TokenKind::Stray:
    return AmbParser::STRAY;
  default:
    return token.type;
  }
}

/// Hands the parser tokens that carry only their type; their index leads back to the rest.
class TokenFeed : public antlr4::TokenSource {
public:
  explicit TokenFeed(const std::vector<Token> &tokens) : tokens_(tokens) {}

  void rewind() { next_ = 0; }
  std::unique_ptr<antlr4::Token> nextToken() override {
    return std::make_unique<antlr4::CommonToken>(
        next_ < tokens_.size() ? grammarType(tokens_[next_++]) : antlr4::Token::EOF);
  }
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() override { return 0; }
  antlr4::CharStream *getInputStream() override { return nullptr; }
  std::string getSourceName() override { return {}; }
  antlr4::TokenFactory<antlr4::CommonToken> *getTokenFactory() override {
    return antlr4::CommonTokenFactory::DEFAULT.get();
  }

private:
  const std::vector<Token> &tokens_;
  std::size_t next_ = 0;
};

/// One statement's parse tree takes about 500 bytes for each token.
constexpr std::size_t kMaxTokens = 2'000'000;

/// Where the parser stopped, and what it would have taken there. Nothing is expected when the
/// tokens nest too deeply.
struct Mistake : std::exception {
  Mistake(std::size_t found, std::vector<std::string> expected)
      : found(found), expected(std::move(expected)) {}
  std::size_t found;
  std::vector<std::string> expected;
};

class StopAtMistake : public antlr4::DefaultErrorStrategy {
public:
  void reportError(antlr4::Parser *parser, const antlr4::RecognitionException &) override {
    stop(*parser);
  }
  antlr4::Token *recoverInline(antlr4::Parser *parser) override { stop(*parser); }

  /// `if … then … else` is the one way to nest without a bracket.
  void sync(antlr4::Parser *parser) override {
    antlr4::tree::ParseTree *node = parser->getContext();
    if (parser->getContext()->getRuleIndex() != AmbParser::RuleExpr ||
        parser->getTokenStream()->index() < kMaxNesting)
      return;
    for (std::size_t depth = 0; node; node = node->parent)
      if (++depth > 5 * kMaxNesting)
        throw Mistake(parser->getTokenStream()->index(), {});
  }

private:
  [[noreturn]] static void stop(antlr4::Parser &parser) {
    std::vector<std::string> expected;
    for (const auto type : parser.getExpectedTokens().toList())
      expected.push_back(parser.getVocabulary().getDisplayName(std::size_t(type)));
    throw Mistake(parser.getTokenStream()->index(), std::move(expected));
  }
};

/// Gives ANTLR one statement at a time, with its blocks emptied. A mistake then costs only its own
/// statement, and no parse tree, at some 200 bytes for each byte of source, outlives its line.
class StatementParser {
public:
  StatementParser(const Sources &sources, std::vector<Token> tokens, Diagnostics &diagnostics)
      : sources_(sources), tokens_(std::move(tokens)), closers_(tokens_.size()),
        diagnostics_(diagnostics), builder_(sources, line_, diagnostics) {
    parser_.removeErrorListeners();
    parser_.setErrorHandler(std::make_shared<StopAtMistake>());
    std::vector<std::uint32_t> open;
    for (std::uint32_t i = 0; i < tokens_.size(); ++i)
      if (tokens_[i].is("{")) {
        open.push_back(i);
      } else if (tokens_[i].is("}")) {
        closers_[open.back()] = i;
        open.pop_back();
      }
  }

  std::vector<std::string_view> doubtfulNames;

  /// The statements from the token `at` to the end of their block.
  std::vector<ast::Stmt> statements(std::size_t at) {
    std::vector<ast::Stmt> all;
    while (at < tokens_.size() && !tokens_[at].is("}") && diagnostics_.size() <= kMaxErrors) {
      const std::vector<std::size_t> blocks = takeLine(at);
      ast::Stmt &stmt = all.emplace_back();
      if (attempt([&] { stmt = builder_.statement(*parser_.statement()); }))
        for (std::size_t i = 0; i < blocks.size(); ++i)
          stmt.blocks[i].statements = statements(blocks[i]);
      else if (line_.size() > 1 && line_.end()[-2].is(":"))
        skipIndented(at);
    }
    return all;
  }

  std::optional<ast::Expr> expression() {
    std::optional<ast::Expr> result;
    line_ = tokens_;
    attempt([&] { result = builder_.expression(*parser_.expression()->value); });
    return result;
  }

private:
  /// Python's block goes with its head, which is `line_`, as one mistake.
  void skipIndented(std::size_t &at) {
    const auto columnOf = [&](const Token &token) {
      const SourceFile &file = sources_[token.span.file];
      return token.span.begin - file.lineStart(file.lineOf(token.span.begin));
    };
    for (const std::uint32_t head = columnOf(line_[0]);
         at < tokens_.size() && !tokens_[at].is("}") && columnOf(tokens_[at]) > head;) {
      takeLine(at);
      doubtNames();
    }
  }

  void doubtNames() {
    for (const Token &token : line_)
      if (token.kind == TokenKind::Name || token.text == "import")
        doubtfulNames.push_back(token.text);
  }

  /// Moves `at` past one statement, and returns where the content of each of its blocks starts.
  std::vector<std::size_t> takeLine(std::size_t &at) {
    std::vector<std::size_t> blocks;
    line_.clear();
    while (line_.empty() || line_.back().kind != TokenKind::Newline) {
      line_.push_back(tokens_[at]);
      if (closers_[at] != 0)
        blocks.push_back(at + 1);
      at = std::max<std::size_t>(closers_[at], at + 1);
    }
    following_ = at < tokens_.size() ? tokens_[at].span.begin : 0;
    return blocks;
  }

  template <class Parse> bool attempt(const Parse &parse) {
    if (line_.size() > kMaxTokens) {
      diagnostics_.push_back(
          {"limit", line_[0].span,
           fmt::format("more than {} tokens in one statement, which is the limit", kMaxTokens)});
      doubtfulNames.push_back(line_[1].text);
      return false;
    }
    feed_.rewind();
    stream_.setTokenSource(&feed_);
    parser_.setTokenStream(&stream_);
    try {
      parse();
      return true;
    } catch (const Mistake &mistake) {
      report(mistake);
      return false;
    }
  }

  void report(const Mistake &mistake) {
    doubtNames();
    const std::size_t found = std::min(mistake.found, line_.size() - 1);
    // A stray character is reported already, and so is a line that was meant to go on.
    const bool isRest = line_[0].span.begin == brokenOff_;
    if (line_.size() > 1 && wantsOperand(line_.end()[-2]))
      brokenOff_ = following_;
    if (mistake.expected.empty())
      diagnostics_.push_back(
          {"limit", line_[found].span,
           fmt::format("conditions nest more than {} deep, which is the limit", 5 * kMaxNesting)});
    else if (!isRest && std::ranges::count(line_, TokenKind::Stray, &Token::kind) == 0)
      diagnostics_.push_back(unexpectedToken(line_, found, mistake.expected));
  }

  const Sources &sources_;
  std::vector<Token> tokens_;
  /// For each `{`, the index of its `}`; 0 for other tokens.
  std::vector<std::uint32_t> closers_;
  Diagnostics &diagnostics_;
  std::vector<Token> line_;
  /// Where the next statement starts, and one that follows a line with an operator at its end.
  std::uint32_t following_ = 0, brokenOff_ = ~0U;
  TreeBuilder builder_;
  TokenFeed feed_{line_};
  antlr4::CommonTokenStream stream_{&feed_};
  AmbParser parser_{&stream_};
};

} // namespace

std::optional<ast::File> parse(const Sources &sources, Span span, Diagnostics &diagnostics) {
  std::optional<std::vector<Token>> tokens = joinLines(tokenize(sources, span), diagnostics);
  if (!tokens)
    return std::nullopt;
  StatementParser parser(sources, std::move(*tokens), diagnostics);
  ast::File file{span.file, parser.statements(0)};
  if (diagnostics.size() > kMaxErrors)
    return std::nullopt;
  file.doubtfulNames = std::move(parser.doubtfulNames);
  return file;
}

ast::Expr parseExpression(const Sources &sources, Span span, Diagnostics &diagnostics) {
  const std::size_t before = diagnostics.size();
  std::optional<std::vector<Token>> tokens = joinLines(tokenize(sources, span), diagnostics);
  if (tokens && tokens->empty())
    diagnostics.push_back({"syntax", span, "expected a value"});
  std::optional<ast::Expr> expr;
  if (tokens && diagnostics.size() == before)
    expr = StatementParser(sources, std::move(*tokens), diagnostics).expression();
  return expr ? std::move(*expr) : ast::Expr{ast::Expr::Kind::Invalid, span};
}

} // namespace amb
