#include "compiler/syntax/tree_builder.h"

#include "compiler/syntax/literals.h"
#include "compiler/syntax/operators.h"
#include "compiler/syntax/slips.h"

#include <fmt/core.h>
#include <llvm/Support/SaveAndRestore.h>

#include <utility>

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
      {"put", Put},           {"shift", Shift},
      {"break", Break},       {"continue", Continue},
      {"always", Always},     {"measure", Measure},
      {"obstacle", Obstacle}};
  for (const auto &[text, kind] : kinds)
    if (text == keyword)
      return kind;
  return Assign;
}

/// `entries` has keys and values in turn, or one of each and then clauses.
Expr mapOf(Expr entries) {
  std::vector<Expr> flat = std::exchange(entries.operands, {});
  for (std::size_t i = 0; i < flat.size(); ++i) {
    if (i >= 2 && entries.kind == Expr::Kind::Comprehension) {
      entries.operands.push_back(std::move(flat[i]));
      continue;
    }
    if (i % 2 == 0)
      entries.operands.push_back({Expr::Kind::Tuple, join(flat[i].span, flat[i + 1].span)});
    entries.operands.back().operands.push_back(std::move(flat[i]));
  }
  Expr map{Expr::Kind::Map, entries.span};
  map.operands.push_back(std::move(entries));
  return map;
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
  if (auto *declared = context.variable())
    variable(*declared, stmt);
  else if (auto *defined = context.definition())
    definition(*defined, stmt);
  else if (auto *bound = context.pattern())
    stmt.target = std::make_unique<Expr>(pattern(*bound));
  stmt.kind = kindOf(stmt.keyword.text);
  if (!context.blocks.empty())
    stmt.span.end = tokens_[context.blocks[0]->start->getTokenIndex() - 1].span.end;

  if (stmt.kind == Stmt::Kind::Assign) {
    assignmentOrCall(context, stmt);
  } else if (context.title) {
    stmt.name = readPlainString(tokens_[context.title->getTokenIndex()], diagnostics_);
    if (context.fails)
      stmt.qualifier = readPlainString(tokens_[context.fails->getTokenIndex()], diagnostics_);
  } else if (!context.path.empty()) {
    const Span path = join(name(context.path.front()).span, name(context.path.back()).span);
    stmt.name = {sources_.text(path), path};
    stmt.qualifier = name(context.alias);
  }
  return stmt;
}

void TreeBuilder::assignmentOrCall(Parser::StatementContext &context, Stmt &stmt) {
  Expr left{.kind = Expr::Kind::Variable, .span = stmt.name.span, .name = stmt.name};
  if (context.call)
    left = call({}, stmt.name, *context.call);
  if (context.open)
    left = {Expr::Kind::Tuple, join(name(context.open).span, name(context.close).span)};
  for (auto *place : context.places)
    left.operands.push_back(expression(*place));
  if (context.suffixes.size() > kMaxOperators)
    left = tooLong(stmt.name.span);
  else
    for (auto *suffix : context.suffixes)
      left = suffixed(std::move(left), *suffix);

  if (auto *assignment = context.assignment()) {
    stmt.keyword = name(assignment->op);
    stmt.target = std::make_unique<Expr>(std::move(left));
    stmt.operands.push_back(expression(*assignment->value));
    return;
  }
  if (left.kind != Expr::Kind::Call && left.kind != Expr::Kind::Invalid)
    diagnostics_.push_back({"syntax", left.span, "this is a value, and not a statement"});
  stmt.kind = left.kind == Expr::Kind::Call ? Stmt::Kind::Call : Stmt::Kind::Invalid;
  stmt.operands.push_back(std::move(left));
}

ast::TypeName TreeBuilder::type(Parser::TypeContext &context) {
  if (context.member)
    return {name(context.name), name(context.member)};
  ast::TypeName result{{}, name(context.start)};
  for (auto *part : context.parts)
    result.parts.push_back(type(*part));
  return result;
}

Expr TreeBuilder::pattern(Parser::PatternContext &context) {
  Expr result{.kind = context.name ? Expr::Kind::Variable : Expr::Kind::Tuple,
              .span = span(context),
              .name = name(context.name)};
  for (auto *part : context.parts)
    result.operands.push_back(pattern(*part));
  return result;
}

void TreeBuilder::variable(Parser::VariableContext &context, Stmt &stmt) {
  stmt.keyword = name(context.keyword);
  stmt.target = std::make_unique<Expr>(pattern(*context.pattern()));
  stmt.name = stmt.target->name;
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

Expr TreeBuilder::tooLong(Span start) {
  diagnostics_.push_back(
      {.name = "limit",
       .span = start,
       .message = fmt::format("more than {} operators in one expression, which is the limit",
                              kMaxOperators),
       .help = "split it with `let`"});
  return {Expr::Kind::Invalid, start};
}

Expr TreeBuilder::expression(Parser::ExprContext &context) {
  std::size_t levels = 1 + context.operators.size();
  for (const auto *each : context.operands)
    levels +=
        each->nots.size() + each->minuses.size() + each->suffixes.size() + each->clauses.size();
  const llvm::SaveAndRestore deeper(depth_, depth_ + levels);
  if (depth_ > kMaxOperators)
    return tooLong(name(context.start).span);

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
  if (name(context.open).text == "{")
    return mapOf(std::move(result));
  if (result.operands.size() == 1) {
    result.operands[0].span = result.span;
    return std::move(result.operands[0]);
  }
  result.kind = Expr::Kind::Tuple;
  return result;
}

Expr TreeBuilder::suffixed(Expr base, Parser::SuffixContext &context) {
  const Span whole = join(base.span, span(context));
  if (context.call) {
    if (base.kind == Expr::Kind::Variable)
      return call(base.name, name(context.name), *context.call);
    diagnostics_.push_back({.name = "syntax",
                            .span = name(context.name).span,
                            .message = "a value has no functions of its own",
                            .help = methodHelp(sources_.text(base.span), name(context.name).text,
                                               sources_.text(span(*context.call)))});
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
  Expr result{context.pattern() ? Expr::Kind::For : Expr::Kind::Filter, span(context)};
  result.operands.push_back(expression(*context.value));
  if (auto *bound = context.pattern())
    result.operands.push_back(pattern(*bound));
  return result;
}

} // namespace amb
