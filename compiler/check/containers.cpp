// Lists, tuples and maps: how they are written, indexed and looped over.
#include "compiler/check/checker.h"

namespace amb::checking {
namespace {

bool isRange(const ast::Expr &expr) {
  return expr.kind == ast::Expr::Kind::Binary && expr.name.text == "..";
}

} // namespace

ir::Expr Checker::list(const ast::Expr &expr) {
  ir::Expr result{ir::Expr::Kind::List, types().list(Nothing), expr.span};
  result.operands.reserve(expr.operands.size());
  for (const ast::Expr &element : expr.operands)
    result.operands.push_back(value(element));
  if (!result.operands.empty())
    result.type = unify(result.operands) ? types().list(result.operands[0].type) : Invalid;
  return result;
}

ir::Expr Checker::tuple(const ast::Expr &expr) {
  std::vector<ir::Expr> parts;
  llvm::SmallVector<Type, 4> partTypes;
  parts.reserve(expr.operands.size());
  for (const ast::Expr &part : expr.operands)
    partTypes.push_back(parts.emplace_back(value(part)).type);
  const Type type = types().tuple(partTypes);
  return type.is(Node) ? ir::builtin(expr.span, Builtin::Pair, Node, std::move(parts))
                       : ir::node(ir::Expr::Kind::List, expr.span, type, std::move(parts));
}

Type Checker::mapType(Type key, Type value, Span span) {
  if (!key.mentions(Figure) && !key.mentions(Recording) && !key.mentions(Map))
    return types().map(key, value);
  report("type", span, fmt::format("{} cannot be the key of a map", describe(key)));
  return Invalid;
}

ir::Expr Checker::map(const ast::Expr &expr) {
  if (expr.operands[0].operands.empty())
    return ir::builtin(expr.span, Builtin::NoMap, types().map(Nothing, Nothing));
  ir::Expr pairs = value(expr.operands[0]);
  if (pairs.type.isInvalid())
    return pairs;
  const auto parts = tupleParts(pairs.type.element());
  const Type type = mapType(parts[0], parts[1], expr.operands[0].operands[0].operands[0].span);
  return ir::applied(Builtin::MapOf, type, std::move(pairs));
}

ir::Expr Checker::clause(const ast::Expr &syntax) {
  if (syntax.kind == ast::Expr::Kind::For)
    return loopClause(syntax.operands[1], syntax.operands[0]);
  return ir::node(ir::Expr::Kind::Filter, syntax.span, Bool,
                  ir::several(value(syntax.operands[0], Bool)));
}

ir::Expr Checker::comprehension(const ast::Expr &expr) {
  const Scope scope(*this, expr.span);
  ir::Expr result{ir::Expr::Kind::Comprehension, {}, expr.span};
  result.operands.emplace_back();
  for (const ast::Expr &each : llvm::drop_begin(expr.operands))
    result.operands.push_back(clause(each));
  result.operands[0] = value(expr.operands[0]);
  result.type = types().list(result.operands[0].type);
  return result;
}

/// What a loop over `items` visits, as a list.
ir::Expr Checker::inOrder(ir::Expr items) {
  if (items.type.isList())
    return items;
  if (items.type.is(Map)) {
    const Type keys = types().list(items.type.key());
    return ir::applied(Builtin::Keys, keys, std::move(items));
  }
  const std::optional<Type> set = setTypeOf(items.type);
  if (!set || set->is(Bonds))
    return mismatch(items, "a range, a list, a region or a group",
                    items.type.is(Int) ? "to count, write a range: `0..n`" : "");
  return ir::applied(set->is(Group) ? Builtin::AmoebotsInOrder : Builtin::NodesInOrder,
                     types().list(set->is(Group) ? Amoebot : Node),
                     converted(std::move(items), *set));
}

/// `for pattern in source`. Declares the names in the current scope; the clause has the element's
/// type.
ir::Expr Checker::loopClause(const ast::Expr &pattern, const ast::Expr &source) {
  ir::Expr clause{ir::Expr::Kind::For, Int, source.span, 0, abridged(sources_.text(pattern.span))};
  if (isRange(source)) {
    for (const ast::Expr &end : source.operands)
      clause.operands.push_back(value(end, Int));
    warnOfRange(source.span, clause.operands[0], clause.operands[1]);
  } else {
    const Type items = clause.operands.emplace_back(inOrder(value(source))).type;
    clause.type = items.isList() && !isEmptyList(items) ? items.element() : Invalid;
    // The body of a loop over `[]` never runs, and its variable has no type to check it with.
    if (isEmptyList(items))
      report("type", source.span, "the elements of this empty list have no type");
  }
  clause.number = pattern.name ? declare(pattern.name, clause.type, {}).slot : newSlot();
  const auto slot = std::uint32_t(clause.number);
  hints_[{body_.function, slot}].isPlace = clause.operands[0].is(Builtin::NodesInOrder);
  if (pattern.name)
    return clause;
  const std::size_t numErrors = diagnostics_.size();
  unpack(pattern, ir::local(pattern.span, slot, clause.type),
         [&](const ast::Expr &leaf, ir::Expr part) {
           Variable &variable = declare(leaf.name, part.type, {});
           variable.part = std::move(part);
         });
  if (diagnostics_.size() > numErrors && clause.operands[0].is(Builtin::Keys))
    diagnostics_.back().help = "a loop over a map visits its keys; `items(map)` gives its pairs";
  return clause;
}

ir::Expr Checker::index(const ast::Expr &expr) {
  ir::Expr whole = value(expr.operands[0]);
  const ast::Expr &inside = expr.operands[1];
  const Type type = whole.type;
  std::vector<ir::Expr> operands = ir::several(std::move(whole));
  if (type.is(Map) && !type.key().is(Nothing)) {
    operands.push_back(value(inside, type.key()));
    return ir::builtin(expr.span, Builtin::Lookup, type.element(), std::move(operands));
  }
  if (type.isList() && isRange(inside)) {
    for (const ast::Expr &end : inside.operands)
      operands.push_back(value(end, Int));
    return ir::builtin(expr.span, Builtin::Slice, type, std::move(operands));
  }
  if (!type.is(Tuple) && (!type.isList() || isEmptyList(type))) {
    value(inside);
    return mismatch(operands[0], "a list with elements",
                    type.is(Node)
                        ? "a node has the fields `.x` and `.y`, and unpacks: `let (x, y) = p`"
                    : setTypeOf(type) ? "a set has no indices; `first(set)` is its first member, "
                                        "and `[p for p in set]` lists all"
                                      : "");
  }
  const ir::Expr &position = operands.emplace_back(value(inside, Int));
  if (type.isList())
    return ir::builtin(expr.span, Builtin::Index, type.element(), std::move(operands));
  if (position.kind == ir::Expr::Kind::Constant &&
      std::uint64_t(position.number) < type.parts().size())
    return ir::builtin(expr.span, Builtin::Index, type.parts()[position.number], {operands});
  if (!position.type.isInvalid())
    report("type", inside.span,
           fmt::format("the index of this tuple is a written number from 0 to {}",
                       type.parts().size() - 1));
  return ir::invalid(expr.span);
}

} // namespace amb::checking
