// Declarations, patterns and assignments.
#include "compiler/check/checker.h"

#include <utility>

namespace amb::checking {
namespace {

using Kind = ast::Stmt::Kind;

bool isElement(const ir::Expr &expr) { return expr.is(Builtin::Index) || expr.is(Builtin::Lookup); }

} // namespace

/// Calls `bind` with each leaf of `pattern`, and the part of `whole` that it stands for.
void Checker::unpack(const ast::Expr &pattern, ir::Expr whole, Binder bind) {
  if (pattern.kind != ast::Expr::Kind::Tuple)
    return bind(pattern, std::move(whole));
  const bool fits = tupleParts(whole.type).size() == pattern.operands.size();
  if (!fits && !whole.type.isInvalid())
    report("type", pattern.span,
           fmt::format("{} does not unpack into {} parts", describe(whole.type),
                       pattern.operands.size()));
  for (std::size_t i = 0; i < pattern.operands.size(); ++i)
    if (const ast::Expr &part = pattern.operands[i];
        part.kind != ast::Expr::Kind::Variable || part.name.text != "_")
      unpack(part, fits ? ir::partOf(whole, i) : ir::invalid(whole.span), bind);
}

/// `value` in a slot of its own, so that it is evaluated once.
ir::Expr Checker::kept(ir::Expr value, ir::Block &out) {
  ir::Expr slot = ir::local(value.span, newSlot(), value.type);
  out.push_back(ir::declare(std::uint32_t(slot.number), std::move(value)));
  return slot;
}

void Checker::declaration(const ast::Stmt &stmt, ir::Block &out) {
  ir::Expr initial =
      stmt.type ? value(stmt.operands[0], resolveType(*stmt.type)) : value(stmt.operands[0]);
  // The comment of a parameter often lists its other values.
  if (stmt.kind != Kind::Param || initial.kind != ir::Expr::Kind::Constant)
    warnOfDivision(initial);
  if (initial.type.mentions(Nothing) && stmt.kind != Kind::Let) {
    const bool isMap = initial.type.is(Map);
    report("type", initial.span,
           fmt::format("the elements of this empty {} have no type", isMap ? "map" : "list"))
        .help =
        fmt::format("name it: `{} {}: {}`", stmt.keyword.text, sources_.text(stmt.target->span),
                    isMap ? "{node: int} = {}" : "[node] = []");
    initial.type = Invalid;
  }
  if (!stmt.name && stmt.kind == Kind::Param)
    report("syntax", stmt.target->span, "a parameter has one name");
  unpack(*stmt.target, stmt.name ? std::move(initial) : kept(std::move(initial), out),
         [&](const ast::Expr &leaf, ir::Expr part) {
           declareVariable(stmt, leaf.name, std::move(part), out);
         });
}

void Checker::declareVariable(const ast::Stmt &stmt, ast::Name name, ir::Expr initial,
                              ir::Block &out) {
  const Type type = initial.type;
  const Hints hints{stmt.kind == Kind::Var ? std::nullopt : usualValue(initial), isPlace(initial)};
  Variable &variable = declare(name, type, stmt.keyword.text);
  variable.isPrivate = stmt.isPrivate;
  hints_[{body_.function, variable.slot}] = hints;
  if (variable.global)
    hints_[{kGlobals, *variable.global}] = hints;
  if (index_)
    index_->symbols[variable.symbol].isPrivate = stmt.isPrivate;
  if (stmt.isNative || (stmt.isPrivate && !variable.global))
    report("misplaced", stmt.span,
           "`private` and `native` are for definitions at the top of a file");

  if (stmt.kind == Kind::Param) {
    if (!variable.global || !inScriptFile())
      report("misplaced", stmt.keyword.span,
             "`param` belongs at the top of the script that is run, outside of every block");
    else if (type.mentions(Map) || !type.madeOf({Invalid, Int, Bool, Node, Dir, Text}))
      report("type", initial.span, fmt::format("a parameter cannot be {}", describe(type))).help =
          "it may be a number, a truth value, a node, a direction, text, or a list of these";
    initial = ir::node(ir::Expr::Kind::Parameter, name.span, type, ir::several(std::move(initial)));
    initial.number = std::int64_t(program_.outline.parameters.size());
    program_.outline.parameters.push_back({std::string(name.text), type});
  }
  out.push_back(ir::declare(variable.slot, std::move(initial)));
  publish(variable, out);
}

void Checker::publish(const Variable &variable, ir::Block &out) {
  const Span span = variable.name.span;
  if (variable.global)
    out.push_back({ir::Stmt::Kind::Publish, span, *variable.global,
                   ir::several(ir::local(span, variable.slot, variable.type))});
}

/// Whether `place` is a variable that may change here, or an element of one.
bool Checker::checkPlace(const ir::Expr &place) {
  if (place.type.isInvalid())
    return false;
  if (isElement(place))
    return checkPlace(place.operands[0]);
  const std::string written = abridged(sources_.text(place.span));
  const Variable *local = place.kind == ir::Expr::Kind::Local ? variableIn(place.number) : nullptr;
  if (place.is(Builtin::X) || place.is(Builtin::Y))
    report("immutable", place.span, fmt::format("`{}` cannot change", written)).help =
        "give the whole node a new value, as in `p = (3, p.y)`";
  else if (!local || !local->isMutable)
    report("immutable", place.span, fmt::format("`{}` cannot change", written)).help =
        "declare it with `var` in the same definition";
  else if (local->branchDepth != body_.around.branchDepth)
    report("immutable", place.span,
           fmt::format(
               "`{}` cannot change inside `parallel` or `reverse`, since it is declared outside",
               written));
  else
    return true;
  return false;
}

void Checker::assign(ir::Expr place, ir::Expr assigned, ir::Block &out) {
  assigned = coerce(std::move(assigned), place.type);
  if (!checkPlace(place))
    return;
  warnOfShift(assigned, &place);
  if (!isElement(place))
    return out.push_back(ir::set(std::uint32_t(place.number), std::move(assigned)));
  const Span span = place.span;
  out.push_back(
      {ir::Stmt::Kind::Store, span, 0, ir::several(std::move(place), std::move(assigned))});
}

/// Evaluates the indices of `place` now, so that it can be both read and written.
void Checker::fixIndices(ir::Expr &place, ir::Block &out) {
  if (!isElement(place))
    return;
  fixIndices(place.operands[0], out);
  if (ir::Expr &index = place.operands[1]; index.kind != ir::Expr::Kind::Constant)
    index = kept(std::move(index), out);
}

void Checker::assignment(const ast::Stmt &stmt, ir::Block &out) {
  const ast::Expr &target = *stmt.target;
  const std::string_view op = stmt.keyword.text.substr(0, stmt.keyword.text.size() - 1);
  if (target.kind == ast::Expr::Kind::Tuple && op.empty())
    return unpack(
        target, kept(value(stmt.operands[0]), out),
        [&](const ast::Expr &leaf, ir::Expr part) { assign(value(leaf), std::move(part), out); });
  const std::size_t numErrors = diagnostics_.size();
  ir::Expr place = value(target);
  if (target.kind == ast::Expr::Kind::Variable && diagnostics_.size() > numErrors &&
      diagnostics_.back().name == "unknown-name" && diagnostics_.back().help.empty())
    diagnostics_.back().help =
        fmt::format("declare it: `let {0} = …`, or `var {0} = …` if it changes", target.name.text);
  ir::Expr assigned = value(stmt.operands[0]);
  warnOfDivision(assigned);
  if (!op.empty()) {
    fixIndices(place, out);
    // `queue += [pop_first(queue)]` appends to what is left.
    if (hasUpdate(assigned))
      assigned = kept(std::move(assigned), out);
    assigned = combine({op, stmt.keyword.span}, join(target.span, stmt.operands[0].span), place,
                       std::move(assigned));
  }
  assign(std::move(place), std::move(assigned), out);
}

} // namespace amb::checking
