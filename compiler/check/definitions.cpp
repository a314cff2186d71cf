// Files, and what only their top may hold: definitions and tests.
#include "compiler/check/checker.h"
#include "compiler/syntax/tokens.h"

#include <algorithm>
#include <utility>

namespace amb {

ir::Program check(const Sources &sources, const std::vector<Unit> &units,
                  const std::vector<std::string_view> &builtinNames, Diagnostics &diagnostics,
                  Index *index) {
  return checking::Checker(sources, units, builtinNames, diagnostics, index).run();
}

namespace checking {
namespace {

using Kind = ast::Stmt::Kind;

/// A bit of the call instruction tells whether each argument was given.
constexpr std::size_t kMaxParameters = 32;

bool alwaysReturns(const ast::Block &block) {
  return std::ranges::any_of(block.statements, [](const ast::Stmt &stmt) {
    if (stmt.kind == Kind::If)
      return stmt.blocks.size() > stmt.operands.size() &&
             std::ranges::all_of(stmt.blocks, alwaysReturns);
    if (stmt.kind == Kind::In || stmt.kind == Kind::Sequence)
      return alwaysReturns(stmt.blocks[0]);
    const bool never = stmt.kind == Kind::Require && stmt.operands[0].number == 0;
    const bool forever = stmt.kind == Kind::While && stmt.operands[0].number == 1;
    return stmt.kind == Kind::Return || stmt.kind == Kind::Invalid ||
           ((never || forever) && stmt.operands[0].kind == ast::Expr::Kind::Boolean);
  });
}

Place placeInside(const ast::Stmt &definition) {
  switch (definition.kind) {
  case Kind::Move:
    return InMove;
  case Kind::Layout:
    return InStructure;
  case Kind::Module:
    return InModule;
  case Kind::Action:
    return definition.isAuto ? InAutoRound : InRound;
  default:
    return InFunction;
  }
}

bool isDeclaration(const ast::Stmt &stmt) { return stmt.kind <= Kind::Let; }

} // namespace

ir::Program Checker::run() {
  for (unit_ = 0; unit_ < units_.size(); ++unit_)
    checkUnit();
  markVisibleSymbols();
  return std::move(program_);
}

Diagnostic &Checker::report(ErrorName name, Span span, std::string message) {
  Diagnostic &slot = diagnostics_.size() > kMaxErrors ? overflow_ : diagnostics_.emplace_back();
  return slot = {name, span, std::move(message)};
}

/// Bodies come last, so that they know the type of every variable of the file.
void Checker::checkUnit() {
  const std::vector<ast::Stmt> &statements = units_[unit_].file.statements;
  unknown_.clear();
  const std::size_t first = callables_.size();
  for (const ast::Stmt &stmt : statements)
    if (stmt.isDefinition())
      declareCallable(stmt);
  for (std::size_t i = first; i < callables_.size(); ++i)
    resolveSignature(callables_[i]);
  checkTop();
  for (std::size_t i = first; i < callables_.size(); ++i)
    checkCallable(callables_[i]);
  for (const ast::Stmt &stmt : statements)
    if (stmt.kind == Kind::Test)
      checkTest(stmt);
}

std::uint32_t Checker::addFunction(std::string name) {
  program_.functions.push_back({std::move(name)});
  return std::uint32_t(program_.functions.size() - 1);
}

void Checker::beginBody(std::uint32_t function, Place place, Span extent) {
  body_ = {.function = function, .around = {.place = place, .extent = extent}};
  body_.scopes.emplace_back();
}

void Checker::declareCallable(const ast::Stmt &stmt) {
  Callable &callable = callables_.emplace_back();
  callable.syntax = &stmt;
  callable.unit = unit_;
  callable.function = addFunction(std::string(stmt.name.text));
  program_.functions.back().isPure = stmt.kind == Kind::Fn || stmt.kind == Kind::Module;
  files_[unit_].callables.emplace(stmt.name.text, &callable);
  if (stmt.kind == Kind::Module)
    modules_[callable.function] = &callable;
  const auto kind = stmt.kind == Kind::Module ? Symbol::Kind::Module
                    : stmt.kind == Kind::Move ? Symbol::Kind::Move
                                              : Symbol::Kind::Function;
  if (index_) {
    callable.symbol = addSymbol(kind, stmt.name, std::string(sources_.text(stmt.signature->span)));
    index_->symbols.back().isPrivate = stmt.isPrivate;
  }
}

void Checker::resolveSignature(Callable &callable) {
  const ast::Stmt &stmt = *callable.syntax;
  const ast::Signature &signature = *stmt.signature;
  for (const ast::Parameter &parameter : signature.parameters) {
    const Type type = callable.parameters.emplace_back(resolveType(parameter.type));
    if (stmt.kind == Kind::Module && type.base > Node && type.base != Text)
      report("type", parameter.type.name.span,
             fmt::format("a module cannot take {}, which belongs to one place", describe(type)))
          .help = "a module's parameters are numbers, truth values, nodes, text and lists of these";
  }
  if (signature.parameters.size() > kMaxParameters)
    report("limit", stmt.name.span,
           fmt::format("more than {} parameters, which is the limit", kMaxParameters));

  if (stmt.kind == Kind::Module)
    callable.result = Type(Module, 0, callable.function);
  if (signature.result && stmt.kind == Kind::Module)
    report("type", signature.result->name.span, "a module has no result but itself");
  else if (signature.result)
    callable.result = resolveType(*signature.result);
  else if (stmt.kind == Kind::Fn && stmt.blocks.size() == 1 &&
           sources_.text(stmt.blocks[0].span).front() != '{') {
    report("type", stmt.name.span, fmt::format("`{}` does not declare its result", stmt.name.text))
        .help = "write the type after the parameters, as in `-> int`";
    callable.result = Invalid;
  }

  const auto [begin, end] = files_[unit_].callables.equal_range(stmt.name.text);
  for (auto other = begin; other != end && other->second != &callable; ++other)
    if (other->second->parameters == callable.parameters || stmt.kind == Kind::Module) {
      report("duplicate", stmt.name.span, fmt::format("`{}` is defined twice", stmt.name.text))
          .notes = {{other->second->syntax->name.span, "first defined here"}};
      files_[unit_].callables.erase(
          std::find_if(begin, end, [&](const auto &entry) { return entry.second == &callable; }));
      break;
    }
}

void Checker::checkTop() {
  const ast::File &file = units_[unit_].file;
  const Span whole{file.id, 0, std::uint32_t(sources_[file.id].text().size())};
  beginBody(addFunction({}), inScriptFile() ? InScript : InFunction, whole);
  body_.isFileTop = true;
  program_.outline.files.push_back(body_.function);
  ir::Block out;
  bool acted = false;
  for (const ast::Stmt &stmt : file.statements) {
    if (stmt.isDefinition() || stmt.kind == Kind::Import || stmt.kind == Kind::Test)
      continue;
    if (!isDeclaration(stmt) && !std::exchange(acted, true)) {
      if (!inScriptFile())
        report("misplaced", stmt.span, "an imported file cannot run statements of its own").help =
            "it may hold imports, `let`, definitions and tests; put the rest into a `move`";
      // A test gets the variables up to here, and brings its own structure.
      out.push_back(ir::when(ir::native(stmt.span, "testing", Bool),
                             ir::several(ir::Stmt{ir::Stmt::Kind::Return, stmt.span})));
    }
    if (inScriptFile() || isDeclaration(stmt))
      statement(stmt, out);
  }
  function().body = std::move(out);
  program_.outline.onlyDefines =
      !acted && std::ranges::any_of(file.statements, [](const ast::Stmt &stmt) {
        return stmt.isDefinition() || stmt.kind == Kind::Test;
      });
  files_[unit_].variables = std::move(body_.scopes[0]);
}

void Checker::checkCallable(const Callable &callable) {
  const ast::Stmt &stmt = *callable.syntax;
  if (stmt.isNative && !inPrelude()) {
    report("misplaced", stmt.span, "only the prelude can declare built-ins");
    return;
  }
  if (stmt.blocks.empty()) {
    if (!stmt.isNative)
      report("syntax", stmt.name.span, fmt::format("`{}` has no body", stmt.name.text));
    return;
  }
  beginBody(callable.function, InFunction, join(stmt.span, stmt.blocks[0].span));
  body_.callable = &callable;
  body_.around.mayRepeat = true;

  // The parameters take the first slots, also when a default needs some of its own.
  function().numSlots = std::uint32_t(callable.parameters.size());
  for (std::uint32_t i = 0; i < callable.parameters.size(); ++i) {
    const ast::Parameter &parameter = callable.declared()[i];
    ir::Expr fallback = parameter.fallback ? value(*parameter.fallback, callable.parameters[i])
                                           : ir::invalid(parameter.name.span);
    function().defaults.push_back(std::move(fallback));
    declare(parameter.name, callable.parameters[i], {}).slot = i;
  }

  ir::Block out;
  checkTakes(callable, out);
  body_.around.place = placeInside(stmt);
  ir::append(out, stmt.kind == Kind::Module ? moduleBody(callable) : block(stmt.blocks[0]));
  function().body = std::move(out);
  if (stmt.kind != Kind::Module && !callable.result.is(Void) && !alwaysReturns(stmt.blocks[0]))
    report("missing-return", stmt.name.span,
           fmt::format("`{}` can end without returning {}", stmt.name.text,
                       describe(callable.result)));
}

void Checker::checkTakes(const Callable &callable, ir::Block &out) {
  const ast::Signature &signature = *callable.syntax->signature;
  if (!signature.takes)
    return;
  const Span span = signature.takes->span;
  if (callable.syntax->kind != Kind::Move) {
    report("misplaced", span, "only a `move` takes rounds");
    return;
  }
  const std::uint32_t declared = newSlot(), start = newSlot();
  out.push_back(ir::set(declared, value(*signature.takes, Int)));
  out.push_back(ir::set(start, ir::native(span, "rounds", Int)));
  function().epilogue.push_back(
      ir::perform(span, "check takes",
                  ir::several(ir::local(span, declared, Int), ir::local(span, start, Int),
                              ir::constant(span, signature.atMost, Bool))));
}

/// The body runs once for each set of arguments, in the module's own coordinates.
ir::Block Checker::moduleBody(const Callable &callable) {
  const Span span = callable.syntax->name.span;
  std::vector<ir::Expr> title = ir::several(ir::text(span, fmt::format("{}(", callable.name())));
  ir::Expr arguments{ir::Expr::Kind::List, Type(Any).list(), span};
  for (std::uint32_t i = 0; i < callable.parameters.size(); ++i) {
    const Type type = callable.parameters[i];
    title.push_back(ir::text(span, i == 0 ? "" : ", "));
    title.push_back(
        ir::generic(span, "show whole(T)", Text, type, ir::several(ir::local(span, i, type))));
    arguments.operands.push_back(ir::local(span, i, type));
  }
  title.push_back(ir::text(span, ")"));
  const std::uint32_t slot = newSlot();
  const auto key = [&] {
    return ir::several(ir::constant(span, callable.function), ir::local(span, slot, Text));
  };

  ir::Block build = ir::several(ir::perform(span, "begin shape"));
  build.push_back({ir::Stmt::Kind::In, span, 0, ir::several(ir::native(span, "root frame", Frame)),
                   ir::several(enclosed(*callable.syntax, InModule))});
  std::vector<ir::Expr> finish = key();
  finish.push_back(std::move(arguments));
  finish.push_back(
      ir::constant(span, !callable.parameters.empty() && callable.parameters[0].is(Int), Bool));
  build.push_back(ir::perform(span, "end shape", std::move(finish)));
  return ir::several(ir::set(slot, ir::formatted(span, std::move(title))),
                     ir::when(ir::native(span, "has shape", Bool, key()), {}, std::move(build)),
                     ir::Stmt{ir::Stmt::Kind::Return, span, 0,
                              ir::several(ir::native(span, "module", callable.result, key()))});
}

void Checker::checkTest(const ast::Stmt &stmt) {
  if (stmt.operands.size() > kMaxNesting) {
    report("limit", stmt.name.span,
           fmt::format("more than {} clauses, which is the limit on nesting", kMaxNesting));
    return;
  }
  beginBody(addFunction({}), InFunction, join(stmt.span, stmt.blocks[0].span));
  ir::Block body =
      testCases(stmt, 0, ir::several(ir::text(stmt.name.span, std::string(stmt.name.text))));
  function().body = std::move(body);
  if (inScriptFile())
    program_.outline.tests.push_back(
        {body_.function, stmt.name.span, std::string(stmt.fails.text)});
}

/// Loops over the clauses from `clause` on. Innermost, it lists the case, or runs the wanted one.
ir::Block Checker::testCases(const ast::Stmt &stmt, std::size_t clause,
                             std::vector<ir::Expr> title) {
  const Span span = stmt.name.span;
  if (clause == stmt.operands.size()) {
    body_.around.mayRepeat = clause > 0;
    ir::Block run = enclosed(stmt, InScript);
    run.push_back({ir::Stmt::Kind::Return, span});
    return ir::several(
        ir::when(ir::native(span, "listing", Bool),
                 ir::several(ir::perform(span, "list case",
                                         ir::several(ir::formatted(span, std::move(title))))),
                 ir::several(ir::when(ir::native(span, "is wanted case", Bool), std::move(run)))));
  }
  const ast::Expr &syntax = stmt.operands[clause];
  if (syntax.kind == ast::Expr::Kind::Filter) {
    ir::Expr condition = value(syntax.operands[0], Bool);
    return ir::several(
        ir::when(std::move(condition), testCases(stmt, clause + 1, std::move(title))));
  }
  ir::Expr loop = loopClause(syntax.name, syntax.operands[0]);
  title.push_back(ir::text(span, fmt::format(", {} = ", syntax.name.text)));
  title.push_back(ir::local(span, std::uint32_t(loop.number), loop.type));
  return ir::several(ir::Stmt{ir::Stmt::Kind::For, syntax.span, 0, ir::several(std::move(loop)),
                              ir::several(testCases(stmt, clause + 1, std::move(title)))});
}

} // namespace checking
} // namespace amb
