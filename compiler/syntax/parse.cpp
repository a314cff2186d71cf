#include "compiler/syntax/parse.h"

#include "compiler/syntax/syntax_errors.h"
#include "compiler/syntax/tree_builder.h"

#include <fmt/core.h>

namespace amb {
namespace {

using amb_grammar::AmbParser;

std::size_t grammarType(const Token &token) {
  switch (token.kind) {
  case TokenKind::Newline:
    return AmbParser::NL;
  case TokenKind::ElseIf:
    return AmbParser::ELSE_IF;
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

/// Thrown to stop parsing when there is nothing more to learn.
struct GiveUp : std::exception {};

/// Reports one error for a statement, and goes on after that statement's end.
class SkipStatement : public antlr4::DefaultErrorStrategy {
public:
  SkipStatement(const std::vector<Token> &tokens, Diagnostics &diagnostics)
      : tokens_(tokens), diagnostics_(diagnostics) {}

  std::vector<std::string_view> skippedNames;

  void reportError(antlr4::Parser *parser, const antlr4::RecognitionException &) override {
    if (expected_.empty())
      noteExpected(*parser);
  }

  antlr4::Token *recoverInline(antlr4::Parser *parser) override {
    throw antlr4::InputMismatchException(parser);
  }

  void recover(antlr4::Parser *parser, std::exception_ptr error) override {
    antlr4::ParserRuleContext &context = *parser->getContext();
    if (context.getRuleIndex() != AmbParser::RuleStatement && context.parent)
      std::rethrow_exception(std::move(error));
    skip(*parser, context.start->getTokenIndex());
  }

  /// Between statements, skips each one whose first token cannot start any.
  void sync(antlr4::Parser *parser) override {
    const std::size_t rule = parser->getContext()->getRuleIndex();
    if (rule == AmbParser::RuleExpr)
      limitConditionals(*parser);
    if (rule != AmbParser::RuleBlock && rule != AmbParser::RuleScript)
      return;
    const antlr4::atn::ATN &atn = parser->getATN();
    antlr4::TokenStream &stream = *parser->getTokenStream();
    while (!atn.nextTokens(atn.states[parser->getState()]).contains(stream.LA(1))) {
      noteExpected(*parser);
      skip(*parser, stream.index());
    }
  }

private:
  /// `if … else if …` is the one way to nest without a bracket.
  void limitConditionals(antlr4::Parser &parser) {
    const std::size_t at = parser.getTokenStream()->index();
    if (at >= tokens_.size() || !tokens_[at].is("if"))
      return;
    std::size_t depth = 0;
    for (antlr4::tree::ParseTree *node = parser.getContext(); node; node = node->parent)
      ++depth;
    if (depth <= 5 * kMaxNesting)
      return;
    diagnostics_.push_back(
        {"limit", tokens_[at].span,
         fmt::format("conditions nest more than {} deep, which is the limit", 5 * kMaxNesting)});
    throw GiveUp();
  }

  void noteExpected(antlr4::Parser &parser) {
    for (const auto type : parser.getExpectedTokens().toList())
      expected_.push_back(parser.getVocabulary().getDisplayName(std::size_t(type)));
  }

  void skip(antlr4::Parser &parser, std::size_t first) {
    antlr4::TokenStream &stream = *parser.getTokenStream();
    std::size_t last = first;
    bool reported = false;
    for (int depth = 0; depth > 0 || tokens_[last].kind != TokenKind::Newline; ++last) {
      const Token &token = tokens_[last];
      depth += int(token.is("{")) - int(token.is("}"));
      reported = reported || (token.kind == TokenKind::Stray && depth == 0);
      if (token.kind == TokenKind::Name || token.kind == TokenKind::Label || token.is("import"))
        skippedNames.push_back(token.text);
    }
    if (!reported)
      diagnostics_.push_back(unexpectedToken(std::span(tokens_).subspan(first, last - first + 1),
                                             std::min(stream.index(), last) - first, expected_));
    expected_.clear();
    if (diagnostics_.size() > kMaxErrors)
      throw GiveUp();
    while (stream.index() <= last)
      stream.consume();
  }

  const std::vector<Token> &tokens_;
  Diagnostics &diagnostics_;
  std::vector<std::string> expected_;
};

struct Parsing {
  Parsing(const std::vector<Token> &tokens, Diagnostics &diagnostics)
      : feed(tokens), errors(std::make_shared<SkipStatement>(tokens, diagnostics)) {
    parser.removeErrorListeners();
    parser.setErrorHandler(errors);
    parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
        antlr4::atn::PredictionMode::SLL);
  }

  TokenFeed feed;
  antlr4::CommonTokenStream stream{&feed};
  AmbParser parser{&stream};
  std::shared_ptr<SkipStatement> errors;
};

} // namespace

std::optional<ast::File> parse(const Sources &sources, Span span, Diagnostics &diagnostics) {
  const auto tokens = joinLines(tokenize(sources, span), diagnostics);
  if (!tokens)
    return std::nullopt;
  Parsing parsing(*tokens, diagnostics);
  try {
    TreeBuilder builder(sources, *tokens, diagnostics);
    ast::File file{span.file};
    for (auto *statement : parsing.parser.script()->statements)
      file.statements.push_back(builder.statement(*statement));
    file.doubtfulNames = std::move(parsing.errors->skippedNames);
    return file;
  } catch (const GiveUp &) {
    return std::nullopt;
  }
}

ast::Expr parseExpression(const Sources &sources, Span span, Diagnostics &diagnostics) {
  const std::size_t before = diagnostics.size();
  const auto tokens = joinLines(tokenize(sources, span), diagnostics);
  if (tokens && tokens->empty())
    diagnostics.push_back({"syntax", span, "expected a value"});
  if (!tokens || diagnostics.size() > before)
    return {ast::Expr::Kind::Invalid, span};
  Parsing parsing(*tokens, diagnostics);
  try {
    if (auto *tree = parsing.parser.expression(); !tree->exception)
      return TreeBuilder(sources, *tokens, diagnostics).expression(*tree->value);
  } catch (const GiveUp &) {
    // The reason is among the diagnostics.
  }
  return {ast::Expr::Kind::Invalid, span};
}

} // namespace amb
