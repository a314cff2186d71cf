// Expressions other than operators and calls.
#include "amb/grid.h"
#include "compiler/check/checker.h"
#include "compiler/syntax/tokens.h"

#include <algorithm>

namespace amb::checking {
namespace {

using Syntax = ast::Expr::Kind;

struct BuiltinField {
  Type::Base of;
  std::string_view name;
  Type::Base type;
};

constexpr BuiltinField kFields[] = {
    {Node, "x", Int},         {Node, "y", Int},
    {Dir, "x", Int},          {Dir, "y", Int},
    {Frame, "origin", Node},  {Frame, "x", Dir},
    {Frame, "y", Dir},        {Amoebot, "node", Node},
    {Amoebot, "other", Node}, {Amoebot, "expanded", Bool},
    {Amoebot, "axis", Dir},   {Module, "frame", Frame},
};

} // namespace

ir::Expr asVector(ir::Expr value) {
  const Span span = value.span;
  if (!value.type.is(Dir))
    return value;
  // A written direction is its own coordinates in every frame, also where it is no grid step.
  if (value.kind == ir::Expr::Kind::Direction) {
    const amb::Node step = kSteps[std::size_t(value.number)];
    return ir::operation(span, ir::Operator::Pair, Node,
                         {ir::constant(span, step.x), ir::constant(span, step.y)});
  }
  return ir::native(span, "step", Node, ir::several(std::move(value)));
}

ir::Expr Checker::value(const ast::Expr &expr) {
  ir::Expr result = expression(expr);
  if (result.type.is(Void))
    report("type", expr.span, fmt::format("`{}` has no result", expr.name.text));
  else if (result.type.depth > kMaxNesting)
    report("limit", expr.span,
           fmt::format("lists nest more than {} deep, which is the limit", kMaxNesting));
  else
    return result;
  return ir::invalid(expr.span);
}

ir::Expr Checker::mismatch(const ir::Expr &found, const std::string &wanted) {
  if (!found.type.isInvalid())
    report("type", found.span, fmt::format("expected {}, found {}", wanted, describe(found.type)));
  return ir::invalid(found.span);
}

ir::Expr Checker::coerce(ir::Expr value, Type wanted) {
  if (conversionCost(value.type, wanted))
    return converted(std::move(value), wanted);
  return mismatch(value, describe(wanted));
}

/// Converts the values from `first` on to one type. False after an error.
bool Checker::unify(std::vector<ir::Expr> &values, std::size_t first) {
  Type common = values[first].type;
  for (std::size_t i = first; i < values.size(); ++i) {
    const Type type = values[i].type;
    if (type.isInvalid())
      return false;
    if (conversionCost(type, common))
      continue;
    if (conversionCost(common, type)) {
      common = type;
    } else if (conversionCost(common, Region) && conversionCost(type, Region)) {
      common = Region;
    } else {
      mismatch(values[i], describe(common));
      return false;
    }
  }
  for (std::size_t i = first; i < values.size(); ++i)
    values[i] = coerce(std::move(values[i]), common);
  return true;
}

ir::Expr Checker::expression(const ast::Expr &expr) {
  const Span span = expr.span;
  const std::vector<ast::Expr> &given = expr.operands;
  switch (expr.kind) {
  case Syntax::Integer:
    return ir::constant(span, expr.number);
  case Syntax::Boolean:
    return ir::constant(span, expr.number, Bool);
  case Syntax::Direction:
    return {ir::Expr::Kind::Direction, Dir, span, expr.number};
  case Syntax::Text:
    return ir::text(span, expr.text);
  case Syntax::Format: {
    std::vector<ir::Expr> parts;
    parts.reserve(given.size());
    for (const ast::Expr &part : given)
      parts.push_back(value(part));
    return ir::formatted(span, std::move(parts));
  }
  case Syntax::Variable:
    return variable({}, expr.name);
  case Syntax::Pair: {
    ir::Expr x = value(given[0], Int);
    return ir::operation(span, ir::Operator::Pair, Node,
                         ir::several(std::move(x), value(given[1], Int)));
  }
  case Syntax::List:
    return list(expr);
  case Syntax::Comprehension:
    return comprehension(expr);
  case Syntax::Unary:
    return unary(expr);
  case Syntax::Binary:
    return binary(expr);
  case Syntax::Conditional: {
    std::vector<ir::Expr> operands = ir::several(value(given[0], Bool));
    operands.push_back(value(given[1]));
    operands.push_back(value(given[2]));
    const Type type = unify(operands, 1) ? operands[1].type : Invalid;
    return {ir::Expr::Kind::Conditional, type, span, 0, {}, std::move(operands)};
  }
  case Syntax::Field:
    return field(expr);
  case Syntax::Index: {
    ir::Expr items = value(given[0]), index = value(given[1], Int);
    if (!items.type.isList() || items.type.element().is(Nothing))
      return mismatch(items, "a list with elements");
    const Type element = items.type.element();
    return ir::operation(span, ir::Operator::Index, element,
                         ir::several(std::move(items), std::move(index)));
  }
  case Syntax::Call:
    return call(expr);
  default:
    return ir::invalid(span);
  }
}

ir::Expr Checker::list(const ast::Expr &expr) {
  ir::Expr result{ir::Expr::Kind::List, Type(Nothing).list(), expr.span};
  result.operands.reserve(expr.operands.size());
  for (const ast::Expr &element : expr.operands)
    result.operands.push_back(value(element));
  if (!result.operands.empty())
    result.type = unify(result.operands) ? result.operands[0].type.list() : Invalid;
  return result;
}

ir::Expr Checker::comprehension(const ast::Expr &expr) {
  const Scope scope(*this, expr.span);
  ir::Expr result{ir::Expr::Kind::Comprehension, {}, expr.span};
  result.operands.emplace_back();
  for (std::size_t i = 1; i < expr.operands.size(); ++i) {
    const ast::Expr &clause = expr.operands[i];
    if (clause.kind == Syntax::For)
      result.operands.push_back(loopClause(clause.name, clause.operands[0]));
    else
      result.operands.push_back({ir::Expr::Kind::Filter,
                                 Bool,
                                 clause.span,
                                 0,
                                 {},
                                 ir::several(value(clause.operands[0], Bool))});
  }
  result.operands[0] = value(expr.operands[0]);
  result.type = result.operands[0].type.list();
  return result;
}

/// `for name in source`. Declares `name` in the current scope; the clause has the element's type.
ir::Expr Checker::loopClause(ast::Name name, const ast::Expr &source) {
  ir::Expr clause{ir::Expr::Kind::For, Int, source.span};
  if (source.kind == Syntax::Binary && source.name.text == "..") {
    for (const ast::Expr &end : source.operands)
      clause.operands.push_back(value(end, Int));
  } else {
    ir::Expr items = value(source);
    const std::optional<Type> set = setTypeOf(items.type);
    if (!items.type.isList() && set && !set->is(Bonds))
      items = ir::native(source.span, "in order", Type(set->is(Group) ? Amoebot : Node).list(),
                         ir::several(converted(std::move(items), *set)));
    else if (!items.type.isList())
      items = mismatch(items, "a range, a list, a region or a group");
    const bool empty = !items.type.isList() || items.type.element().is(Nothing);
    clause.type = empty ? Invalid : items.type.element();
    // The body of a loop over `[]` never runs, and its variable has no type to check it with.
    if (items.type.isList() && empty)
      report("type", source.span, "the elements of this empty list have no type");
    clause.operands.push_back(std::move(items));
  }
  clause.number = declare(name, clause.type, {}).slot;
  return clause;
}

void Checker::indexFields(ast::Name use, Type owner) {
  for (std::size_t i = 0; owner.is(Module) && i < moduleOf(owner).parameters.size(); ++i) {
    const ast::Name name = moduleOf(owner).declared()[i].name;
    addField(use, name.text, moduleOf(owner).parameters[i], name.span);
  }
  for (const BuiltinField &candidate : kFields)
    if (owner.is(candidate.of))
      addField(use, candidate.name, candidate.type);
}

ir::Expr Checker::field(const ast::Expr &expr) {
  const ast::Expr &owner = expr.operands[0];
  const std::string_view name = expr.name.text;
  if (owner.kind == Syntax::Variable && isQualifier(owner.name.text) &&
      !findLocal(owner.name.text) && !files_[unit_].variables.contains(owner.name.text))
    return variable(owner.name, expr.name);

  ir::Expr base = value(owner);
  if (base.type.isInvalid())
    return ir::invalid(expr.span);
  if (index_)
    indexFields(expr.name, base.type);
  std::vector<std::string_view> known;
  if (base.type.is(Module)) {
    const Callable &module = moduleOf(base.type);
    for (std::size_t i = 0; i < module.parameters.size(); ++i)
      if (known.emplace_back(module.declared()[i].name.text) == name)
        return ir::native(expr.span, "argument", module.parameters[i],
                          ir::several(std::move(base), ir::constant(expr.span, std::int64_t(i))));
  }
  for (const BuiltinField &candidate : kFields) {
    if (!base.type.is(candidate.of) || known.emplace_back(candidate.name) != name)
      continue;
    if (candidate.type == Int)
      return ir::operation(expr.span, name == "x" ? ir::Operator::X : ir::Operator::Y, Int,
                           ir::several(asVector(std::move(base))));
    return ir::native(expr.span, fmt::format(".{}", name), candidate.type,
                      ir::several(std::move(base)));
  }
  std::string fields;
  for (const std::string_view other : known)
    fields += fmt::format("{} `{}`", fields.empty() ? "its fields are" : ",", other);
  report("unknown-name", expr.name.span,
         fmt::format("{} has no field `{}`", describe(base.type), abridged(name)))
      .help = fields;
  return ir::invalid(expr.span);
}

} // namespace amb::checking
