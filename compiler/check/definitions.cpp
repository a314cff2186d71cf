// Files, and what only their top may hold: definitions and tests.
#include "compiler/check/checker.h"
#include "compiler/check/flow.h"
#include "compiler/syntax/packed.h"
#include "compiler/syntax/tokens.h"

#include <algorithm>
#include <utility>

namespace amb {

ir::Program check(const Sources &sources, const std::vector<Unit> &units, CheckOutputs outputs) {
  return checking::Checker(sources, units, outputs).run();
}

namespace checking {
namespace {

using Kind = ast::Stmt::Kind;

/// A bit of the call instruction tells whether each argument was given.
constexpr std::size_t kMaxParameters = 32;

ir::Function::Kind functionKindOf(Kind kind) {
  switch (kind) {
  case Kind::Move:
    return ir::Function::Kind::Move;
  case Kind::Layout:
    return ir::Function::Kind::Layout;
  case Kind::Action:
    return ir::Function::Kind::Action;
  case Kind::Module:
    return ir::Function::Kind::Module;
  default:
    return ir::Function::Kind::Fn;
  }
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
  for (; !reached_.empty(); reached_.pop_front())
    checkCallable(*reached_.front());
  markVisibleSymbols();
  findEffects(program_);
  return std::move(program_);
}

Diagnostic &Checker::report(ErrorName name, Span span, std::string message) {
  Diagnostic &slot = diagnostics_.size() > kMaxErrors ? overflow_ : diagnostics_.emplace_back();
  return slot = {name, span, std::move(message)};
}

/// Bodies come last, so that they know the type of every variable of the file. Those of the library
/// wait until they are called, which most never are.
void Checker::checkUnit() {
  const std::vector<ast::Stmt> &statements = units_[unit_].file.statements;
  unknown_.clear();
  for (const Unit::Import &import : units_[unit_].imports) {
    imports_[unit_].byQualifier[import.qualifier].push_back(import.unit);
    if (!import.isAliased)
      imports_[unit_].unqualified.insert(import.unit);
  }
  const std::size_t first = callables_.size();
  for (const ast::Stmt &stmt : statements)
    if (stmt.isDefinition())
      declareCallable(stmt);
  for (std::size_t i = first; i < callables_.size(); ++i)
    resolveSignature(callables_[i]);
  const bool whole = !isLibrary(unit_) || inScriptFile() || index_;
  for (std::size_t i = first; i < callables_.size(); ++i)
    callables_[i].isReached = whole;
  checkTop();
  if (!whole)
    return;
  for (std::size_t i = first; i < callables_.size(); ++i)
    checkCallable(callables_[i]);
  for (const ast::Stmt &stmt : statements)
    if (stmt.kind == Kind::Test)
      checkTest(withBlocks(stmt));
}

std::uint32_t Checker::addFunction(ir::Function::Kind kind, ast::Name name) {
  program_.functions.push_back({kind, std::string(name.text), name.span});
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
  callable.function = addFunction(functionKindOf(stmt.kind), stmt.name);
  declared_[stmt.name.text].callables.push_back(&callable);
  if (stmt.kind == Kind::Module) {
    modules_[callable.function] = &callable;
    callable.result = types().module(callable.function, callable.name());
  }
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
  for (const ast::Formal &parameter : signature.parameters) {
    const Type type = callable.parameters.emplace_back(resolveType(parameter.type));
    if (stmt.kind == Kind::Module &&
        (type.mentions(Map) || !type.madeOf({Invalid, Int, Bool, Node, Text})))
      report("type", parameter.type.name.span,
             fmt::format("a module cannot take {}, which belongs to one place", describe(type)))
          .help = "a module's parameters are numbers, truth values, nodes, text and lists of these";
  }
  if (signature.parameters.size() > kMaxParameters)
    report("limit", stmt.name.span,
           fmt::format("more than {} parameters, which is the limit", kMaxParameters));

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

  auto &namesakes = declared_[stmt.name.text].callables;
  const auto own = llvm::find(llvm::reverse(namesakes), &callable).base() - 1;
  const auto twin = std::find_if(namesakes.begin(), own, [&](const Callable *other) {
    return other->unit == unit_ &&
           (other->parameters == callable.parameters || stmt.kind == Kind::Module);
  });
  if (twin != own) {
    report("duplicate", stmt.name.span, fmt::format("`{}` is defined twice", stmt.name.text))
        .notes = {{(*twin)->syntax->name.span, "first defined here"}};
    namesakes.erase(own);
  }
}

void Checker::checkTop() {
  const ast::File &file = units_[unit_].file;
  const Span whole{file.id, 0, std::uint32_t(sources_[file.id].text().size())};
  beginBody(addFunction(ir::Function::Kind::File, {{}, whole}),
            inScriptFile() ? InScript : InFunction, whole);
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
      out.push_back({ir::Stmt::Kind::Start, stmt.span});
    }
    if (inScriptFile() || isDeclaration(stmt))
      statement(stmt, out);
  }
  function().body = std::move(out);
  program_.outline.onlyDefines =
      !acted && std::ranges::any_of(file.statements, [](const ast::Stmt &stmt) {
        return stmt.isDefinition() || stmt.kind == Kind::Test;
      });
  for (const auto &[name, variable] : body_.scopes[0])
    declared_[name].variables.push_back(variable);
}

const ast::Stmt &Checker::withBlocks(const ast::Stmt &stmt) {
  return stmt.packed.empty() ? stmt : unpacked_.emplace_back(unpackWhole(stmt, sources_));
}

void Checker::reach(Callable &callable) {
  if (!std::exchange(callable.isReached, true))
    reached_.push_back(&callable);
}

void Checker::checkCallable(Callable &callable) {
  const ast::Stmt &stmt = withBlocks(*callable.syntax);
  const ast::Signature &signature = *stmt.signature;
  unit_ = callable.unit;
  if (stmt.isNative && !inPrelude()) {
    report("misplaced", stmt.span, "only the prelude can declare built-ins");
    return;
  }
  if (stmt.blocks.empty()) {
    if (stmt.isNative)
      bindBuiltin(callable);
    else
      report("syntax", stmt.name.span, fmt::format("`{}` has no body", stmt.name.text));
    return;
  }
  beginBody(callable.function, InFunction, join(stmt.span, stmt.blocks[0].span));
  body_.callable = &callable;
  body_.around.mayRepeat = true;

  // The parameters take the first slots, also when a default needs some of its own.
  function().parameters = callable.parameters;
  function().numSlots = std::uint32_t(callable.parameters.size());
  for (std::uint32_t i = 0; i < callable.parameters.size(); ++i) {
    const ast::Formal &parameter = callable.declared()[i];
    ir::Expr fallback = parameter.fallback ? value(*parameter.fallback, callable.parameters[i])
                                           : ir::invalid(parameter.name.span);
    function().defaults.push_back(std::move(fallback));
    declare(parameter.name, callable.parameters[i], {}).slot = i;
    --function().numSlots;
  }

  if (signature.takes && stmt.kind != Kind::Move)
    report("misplaced", signature.takes->span, "only a `move` takes rounds");
  else if (signature.takes)
    function().takes = value(*signature.takes, Int);
  function().takesAtMost = signature.atMost;
  body_.around.place = placeInside(stmt);
  function().body = stmt.kind == Kind::Module ? enclosed(stmt, InModule) : block(stmt.blocks[0]);
  if (stmt.kind != Kind::Module && !callable.result.is(Void) && canReachEnd(stmt.blocks[0]))
    report("missing-return", stmt.name.span,
           fmt::format("`{}` can end without returning {}", stmt.name.text,
                       describe(callable.result)));
}

void Checker::checkTest(const ast::Stmt &stmt) {
  if (stmt.operands.size() > kMaxNesting) {
    report("limit", stmt.name.span,
           fmt::format("more than {} clauses, which is the limit on nesting", kMaxNesting));
    return;
  }
  const Span span = stmt.name.span;
  beginBody(addFunction(ir::Function::Kind::Test, {{}, span}), InFunction,
            join(stmt.span, stmt.blocks[0].span));
  std::vector<ir::Expr> title = ir::several(ir::text(span, std::string(stmt.name.text))), cases(1);
  for (const ast::Expr &syntax : stmt.operands)
    if (const ir::Expr &loop = cases.emplace_back(clause(syntax));
        loop.kind == ir::Expr::Kind::For) {
      title.push_back(ir::text(span, fmt::format(", {} = ", loop.text)));
      title.push_back(ir::local(span, std::uint32_t(loop.number), loop.type));
    }
  cases[0] = ir::formatted(types(), span, std::move(title));
  function().cases = std::move(cases);
  body_.around.mayRepeat = !stmt.operands.empty();
  function().body = enclosed(stmt, InScript);
  if (inScriptFile())
    program_.outline.tests.push_back({body_.function, span, std::string(stmt.qualifier.text)});
}

} // namespace checking
} // namespace amb
