// Expressions other than containers, operators and calls.
#include "compiler/check/checker.h"
#include "compiler/syntax/slips.h"

#include <algorithm>

namespace amb::checking {
namespace {

using Syntax = ast::Expr::Kind;

struct BuiltinField {
  Type::Base of;
  std::string_view name;
  Type::Base type;
  Builtin builtin;
};

constexpr BuiltinField kFields[] = {
    {Node, "x", Int, Builtin::X},
    {Node, "y", Int, Builtin::Y},
    {Dir, "x", Int, Builtin::X},
    {Dir, "y", Int, Builtin::Y},
    {Frame, "origin", Node, Builtin::FrameOrigin},
    {Frame, "x", Dir, Builtin::FrameX},
    {Frame, "y", Dir, Builtin::FrameY},
    {Amoebot, "node", Node, Builtin::AmoebotNode},
    {Amoebot, "other", Node, Builtin::AmoebotOther},
    {Amoebot, "expanded", Bool, Builtin::AmoebotExpanded},
    {Amoebot, "axis", Dir, Builtin::AmoebotAxis},
    {Module, "frame", Frame, Builtin::ModuleFrame},
};

bool isDeclaredModule(Type type) { return type.is(Module) && type != Module; }

std::string_view conversionHelp(Type found, Type wanted) {
  if (wanted.is(Bool) && (found.is(Int) || found.isList() || setTypeOf(found)))
    return found.is(Int) ? "compare it, as in `n != 0`" : "compare its size, as in `len(xs) > 0`";
  if (wanted.is(Node) && (found.is(Tuple) || found.isList()))
    return "a node is two integers in parentheses: `(x, y)`";
  if (wanted.is(Dir) && (found.is(Int) || found.is(Text)))
    return "a direction is one of E, NE, NW, W, SW and SE, without quotes";
  return {};
}

} // namespace

ir::Expr Checker::value(const ast::Expr &expr) {
  ir::Expr result = expression(expr);
  if (result.type.is(Int) && result.kind != ir::Expr::Kind::Constant)
    warnOfDivision(result);
  if (result.type.is(Void))
    report("type", expr.span, fmt::format("`{}` has no result", expr.name.text));
  else if (result.type.size() > kMaxNesting + 1)
    report("limit", expr.span,
           fmt::format("a type has more than {} parts, which is the limit", kMaxNesting));
  else
    return result;
  return ir::invalid(expr.span);
}

ir::Expr Checker::mismatch(const ir::Expr &found, const std::string &wanted,
                           std::string_view help) {
  if (!found.type.isInvalid())
    report("type", found.span, fmt::format("expected {}, found {}", wanted, describe(found.type)))
        .help = help;
  return ir::invalid(found.span);
}

ir::Expr Checker::coerce(ir::Expr value, Type wanted) {
  if (conversionCost(value.type, wanted))
    return converted(std::move(value), wanted);
  return mismatch(value, describe(wanted, value.type), conversionHelp(value.type, wanted));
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
    warnOfGaps(expr);
    return ir::text(span, expr.text);
  case Syntax::Format: {
    std::vector<ir::Expr> parts;
    parts.reserve(given.size());
    for (const ast::Expr &part : given)
      parts.push_back(value(part));
    return ir::formatted(types(), span, std::move(parts));
  }
  case Syntax::Variable:
    return variable({}, expr.name);
  case Syntax::Tuple:
    return tuple(expr);
  case Syntax::Map:
    return map(expr);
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
  case Syntax::Index:
    return index(expr);
  case Syntax::Call:
    return call(expr);
  default:
    return ir::invalid(span);
  }
}

void Checker::indexFields(ast::Name use, Type owner) {
  for (std::size_t i = 0; isDeclaredModule(owner) && i < moduleOf(owner).parameters.size(); ++i) {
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
      !findLocal(owner.name.text) && findVariables({}, owner.name.text)[0].empty())
    return variable(owner.name, expr.name);

  ir::Expr base = value(owner);
  if (base.type.isInvalid())
    return ir::invalid(expr.span);
  if (index_)
    indexFields(expr.name, base.type);
  std::vector<std::string_view> known;
  if (isDeclaredModule(base.type)) {
    const Callable &module = moduleOf(base.type);
    for (std::size_t i = 0; i < module.parameters.size(); ++i)
      if (known.emplace_back(module.declared()[i].name.text) == name)
        return ir::builtin(expr.span, Builtin::Argument, module.parameters[i],
                           ir::several(std::move(base), ir::constant(expr.span, std::int64_t(i))));
  }
  for (const BuiltinField &candidate : kFields) {
    if (!base.type.is(candidate.of) || known.emplace_back(candidate.name) != name)
      continue;
    return ir::builtin(expr.span, candidate.builtin, candidate.type,
                       ir::several(asVector(std::move(base))));
  }
  std::string fields;
  for (const std::string_view other : known)
    fields += fmt::format("{} `{}`", fields.empty() ? "its fields are" : ",", other);
  report("unknown-name", expr.name.span,
         fmt::format("{} has no field `{}`", describe(base.type), abridged(name)))
      .help = fields.empty() ? methodHelp(sources_.text(owner.span), name, {}) : fields;
  return ir::invalid(expr.span);
}

} // namespace amb::checking
