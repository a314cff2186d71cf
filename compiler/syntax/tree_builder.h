// From ANTLR's parse tree to the syntax tree. Only the parser includes this header.
#pragma once

#include "compiler/syntax/ast.h"
#include "compiler/syntax/tokens.h"

#include <AmbParser.h>

namespace amb {

class TreeBuilder {
public:
  using Parser = amb_grammar::AmbParser;

  TreeBuilder(const Sources &sources, const std::vector<Token> &tokens, Diagnostics &diagnostics)
      : sources_(sources), tokens_(tokens), diagnostics_(diagnostics) {}

  /// Its blocks are left empty.
  ast::Stmt statement(Parser::StatementContext &context);
  ast::Expr expression(Parser::ExprContext &context);

private:
  ast::Name name(const antlr4::Token *token) const;
  Span span(const antlr4::ParserRuleContext &context) const;
  ast::TypeName type(Parser::TypeContext &context);
  ast::Expr pattern(Parser::PatternContext &context);
  void assignmentOrCall(Parser::StatementContext &context, ast::Stmt &stmt);
  void variable(Parser::VariableContext &context, ast::Stmt &stmt);
  void definition(Parser::DefinitionContext &context, ast::Stmt &stmt);
  ast::Expr tooLong(Span start);
  ast::Expr operand(Parser::OperandContext &context);
  ast::Expr atom(Parser::OperandContext &context);
  ast::Expr suffixed(ast::Expr base, Parser::SuffixContext &context);
  ast::Expr call(ast::Name qualifier, ast::Name callee, Parser::ArgumentsContext &context);
  ast::Expr clause(Parser::ClauseContext &context);

  const Sources &sources_;
  const std::vector<Token> &tokens_;
  Diagnostics &diagnostics_;
  /// A bound on the depth of the expression being built.
  std::size_t depth_ = 0;
};

} // namespace amb
