#include "compiler/syntax/tree_builder.h"

#include "compiler/syntax/literals.h"
#include "compiler/syntax/operators.h"

#include <fmt/core.h>
#include <llvm/Support/SaveAndRestore.h>

namespace amb {
namespace {

using ast::Expr;
using ast::Stmt;

/// Each operator of a chain adds a level to the tree, which later phases walk by recursion.
constexpr std::size_t kMaxOperators = 1000;

Stmt::Kind kindOf(std::string_view keyword) {
  using enum Stmt::Kind;
  constexpr std::pair<std::string_view, Stmt::Kind> kinds[] = {
      {"release", Release},   {"amoebot", Amoebot},
      {"expand", Expand},     {"contract", Contract},
      {"handover", Handover}, {"anchor", Anchor},
      {"round", Round},       {"import", Import},
      {"test", Test},         {"fn", Fn},
      {"move", Move},         {"layout", Layout},
      {"action", Action},     {"module", Module},
      {"param", Param},       {"let", Let},
      {"var", Var},           {"if", If},
      {"for", For},           {"repeat", Repeat},
      {"while", While},       {"in", In},
      {"return", Return},     {"require", Require},
      {"expect", Expect},     {"structure", Structure},
      {"sequence", Sequence}, {"parallel", Parallel},
      {"ride", Ride},         {"record", Record},
      {"reverse", Reverse},   {"object", Object},
      {"place", Place},       {"keep", Keep},
      {"put", Put},           {"shift", Shift}};
  for (const auto &[text, kind] : kinds)
    if (text == keyword)
      return kind;
  return Assign;
}

} // namespace

ast::Name TreeBuilder::name(const antlr4::Token *token) const {
  if (!token)
    return {};
  const Token &own = tokens_[token->getTokenIndex()];
  return {own.text, own.span};
}

Span TreeBuilder::span(const antlr4::ParserRuleContext &context) const {
  return join(name(context.start).span, name(context.stop).span);
}

Stmt TreeBuilder::statement(Parser::StatementContext &context) {
  Stmt stmt;
  stmt.span = span(context);
  stmt.keyword = name(context.keyword);
  stmt.name = name(context.name);
  stmt.isAuto = context.automatic != nullptr;
  stmt.isPrivate = context.hidden != nullptr;
  stmt.isNative = context.builtIn != nullptr;
  for (auto *operand : context.operands)
    stmt.operands.push_back(expression(*operand));
  for (auto *each : context.clauses)
    stmt.operands.push_back(clause(*each));
  for (auto *each : context.blocks)
    stmt.blocks.push_back({span(*each)});
  if (!context.keyword && !context.name) {
    if (auto *declared = context.variable())
      variable(*declared, stmt);
    else
      definition(*context.definition(), stmt);
  }
  stmt.kind = kindOf(stmt.keyword.text);
  if (!context.blocks.empty())
    stmt.span.end = tokens_[context.blocks[0]->start->getTokenIndex() - 1].span.end;

  if (context.call) {
    stmt.kind = Stmt::Kind::Call;
    stmt.operands.push_back(context.member ? call(stmt.name, name(context.member), *context.call)
                                           : call({}, stmt.name, *context.call));
  } else if (context.title) {
    stmt.name = readPlainString(tokens_[context.title->getTokenIndex()], diagnostics_);
    if (context.fails)
      stmt.fails = readPlainString(tokens_[context.fails->getTokenIndex()], diagnostics_);
  } else if (!context.path.empty()) {
    const Span path = join(name(context.path.front()).span, name(context.path.back()).span);
    stmt.name = {sources_.text(path), path};
  }
  return stmt;
}

ast::TypeName TreeBuilder::type(Parser::TypeContext &context) {
  if (context.element) {
    ast::TypeName list = type(*context.element);
    ++list.listDepth;
    return list;
  }
  if (context.member)
    return {name(context.name), name(context.member)};
  return {{}, name(context.name)};
}

void TreeBuilder::variable(Parser::VariableContext &context, Stmt &stmt) {
  stmt.keyword = name(context.keyword);
  stmt.name = name(context.name);
  if (context.declared)
    stmt.type = type(*context.declared);
  stmt.operands.push_back(expression(*context.value));
}

void TreeBuilder::definition(Parser::DefinitionContext &context, Stmt &stmt) {
  stmt.keyword = name(context.keyword);
  stmt.name = name(context.name);
  stmt.isAuto = context.automatic != nullptr;
  stmt.signature = std::make_unique<ast::Signature>();
  ast::Signature &signature = *stmt.signature;
  signature.span = span(context);
  for (auto *each : context.parameters) {
    signature.parameters.push_back({name(each->name), type(*each->declared)});
    if (each->value)
      signature.parameters.back().fallback = expression(*each->value);
  }
  if (context.result)
    signature.result = type(*context.result);
  if (context.takes)
    signature.takes = expression(*context.takes);
  signature.atMost = context.atMost != nullptr;

  if (context.body) {
    signature.span.end = tokens_[context.body->start->getTokenIndex() - 1].span.end;
    stmt.blocks.push_back({span(*context.body)});
  } else if (context.value) {
    signature.span.end = tokens_[context.value->start->getTokenIndex() - 2].span.end;
    Stmt result{.kind = Stmt::Kind::Return, .span = span(*context.value)};
    result.operands.push_back(expression(*context.value));
    stmt.blocks.push_back({result.span});
    stmt.blocks[0].statements.push_back(std::move(result));
  }
  stmt.span = signature.span;
}

Expr TreeBuilder::expression(Parser::ExprContext &context) {
  std::size_t levels = 1 + context.operators.size();
  for (const auto *each : context.operands)
    levels +=
        each->nots.size() + each->minuses.size() + each->suffixes.size() + each->clauses.size();
  const llvm::SaveAndRestore deeper(depth_, depth_ + levels);
  if (depth_ > kMaxOperators) {
    diagnostics_.push_back(
        {.name = "limit",
         .span = name(context.start).span,
         .message = fmt::format("more than {} operators in one expression, which is the limit",
                                kMaxOperators),
         .help = "split it with `let`"});
    return {Expr::Kind::Invalid, span(context)};
  }

  if (context.conditional) {
    Expr result{Expr::Kind::Conditional, span(context)};
    for (auto *branch : context.branches)
      result.operands.push_back(expression(*branch));
    return result;
  }
  if (context.operators.empty() && context.operands[0]->nots.empty())
    return operand(*context.operands[0]);
  std::vector<ChainOperand> operands;
  for (auto *each : context.operands) {
    operands.push_back({{}, operand(*each)});
    for (const auto *word : each->nots)
      operands.back().nots.push_back(name(word));
  }
  std::vector<ast::Name> operators;
  operators.reserve(context.operators.size());
  for (const auto *op : context.operators)
    operators.push_back(name(op));
  return shapeChain(std::move(operands), operators, diagnostics_);
}

Expr TreeBuilder::operand(Parser::OperandContext &context) {
  Expr value = atom(context);
  for (auto *suffix : context.suffixes)
    value = suffixed(std::move(value), *suffix);
  for (auto minus = context.minuses.rbegin(); minus != context.minuses.rend(); ++minus) {
    const Span whole = join(name(*minus).span, value.span);
    if (value.kind == Expr::Kind::Integer) {
      value = {Expr::Kind::Integer, whole, -value.number};
      continue;
    }
    Expr outer{.kind = Expr::Kind::Unary, .span = whole, .name = name(*minus)};
    outer.operands.push_back(std::move(value));
    value = std::move(outer);
  }
  return value;
}

Expr TreeBuilder::atom(Parser::OperandContext &context) {
  if (context.literal)
    return readLiteral(tokens_[context.literal->getTokenIndex()], sources_, diagnostics_);
  if (context.call)
    return call({}, name(context.name), *context.call);
  if (context.name)
    return {
        .kind = Expr::Kind::Variable, .span = name(context.name).span, .name = name(context.name)};

  Expr result{context.clauses.empty() ? Expr::Kind::List : Expr::Kind::Comprehension,
              join(name(context.open).span, name(context.close).span)};
  result.operands.reserve(context.items.size());
  for (auto *item : context.items)
    result.operands.push_back(expression(*item));
  for (auto *each : context.clauses)
    result.operands.push_back(clause(*each));
  if (name(context.open).text == "[")
    return result;
  if (result.operands.size() == 1) {
    result.operands[0].span = result.span;
    return std::move(result.operands[0]);
  }
  result.kind = Expr::Kind::Pair;
  return result;
}

Expr TreeBuilder::suffixed(Expr base, Parser::SuffixContext &context) {
  const Span whole = join(base.span, span(context));
  if (context.call) {
    if (base.kind == Expr::Kind::Variable)
      return call(base.name, name(context.name), *context.call);
    diagnostics_.push_back(
        {.name = "syntax",
         .span = name(context.name).span,
         .message = "a value has no functions of its own",
         .help = fmt::format("pass it as an argument: `{}(…)`", name(context.name).text)});
    return {Expr::Kind::Invalid, whole};
  }
  Expr result{.kind = context.index ? Expr::Kind::Index : Expr::Kind::Field,
              .span = whole,
              .name = name(context.name)};
  result.operands.push_back(std::move(base));
  if (context.index)
    result.operands.push_back(expression(*context.index));
  return result;
}

Expr TreeBuilder::call(ast::Name qualifier, ast::Name callee, Parser::ArgumentsContext &context) {
  Expr result{.kind = Expr::Kind::Call,
              .span = join((qualifier ? qualifier : callee).span, span(context)),
              .name = callee,
              .qualifier = qualifier};
  for (auto *argument : context.items) {
    result.operands.push_back(expression(*argument->value));
    result.operands.back().label = name(argument->label);
  }
  return result;
}

Expr TreeBuilder::clause(Parser::ClauseContext &context) {
  Expr result{.kind = context.name ? Expr::Kind::For : Expr::Kind::Filter,
              .span = span(context),
              .name = name(context.name)};
  result.operands.push_back(expression(*context.value));
  return result;
}

} // namespace amb
