// The statements inside a structure or a round. Each becomes a call of the built-in of its name.
#include "compiler/check/checker.h"

namespace amb::checking {
namespace {

using Kind = ast::Stmt::Kind;

unsigned placesFor(Kind kind) {
  switch (kind) {
  case Kind::Amoebot:
  case Kind::Place:
    return InStructure | InModule;
  case Kind::Object:
    return InStructure;
  case Kind::Anchor:
  case Kind::Expand:
  case Kind::Contract:
    return InRound;
  case Kind::Put:
  case Kind::Shift:
    return InAutoRound;
  default:
    return kInAnyRound;
  }
}

} // namespace

/// `expr` as the first of `choices` that it converts to.
ir::Expr Checker::subject(const ast::Expr &expr, std::initializer_list<Type> choices) {
  ir::Expr found = value(expr);
  std::string wanted;
  for (const Type choice : choices) {
    if (conversionCost(found.type, choice))
      return converted(std::move(found), choice);
    wanted.append(wanted.empty() ? "" : " or ").append(describe(choice));
  }
  return mismatch(found, wanted);
}

void Checker::action(const ast::Stmt &stmt, ir::Block &out) {
  placed(stmt.keyword.span, stmt.keyword.text, placesFor(stmt.kind));
  if (stmt.kind == Kind::Object)
    return object(stmt, out);

  const std::vector<ast::Expr> &given = stmt.operands;
  std::vector<ir::Expr> operands;
  switch (stmt.kind) {
  case Kind::Place:
    operands.push_back(value(given[0], Type(Module, 0, Type::kAnyModule)));
    break;
  case Kind::Release:
  case Kind::Keep:
    if (given.size() > 1) {
      operands.push_back(subject(given[0], {Node, Region}));
    } else if (ir::Expr bonds = value(given[0]); bonds.type.is(Node)) {
      report("syntax", {stmt.span.file, stmt.span.end, stmt.span.end},
             "expected `toward` and the direction of the bond");
    } else {
      operands.push_back(coerce(std::move(bonds), Bonds));
    }
    break;
  case Kind::Expand:
  case Kind::Contract:
  case Kind::Handover:
    operands.push_back(subject(given[0], {Node, Group}));
    break;
  case Kind::Put:
    operands.push_back(subject(given[0], {Amoebot, Node}));
    if (operands[0].type.is(Node))
      operands[0] = ir::native(given[0].span, "amoebot_at", Amoebot, {operands[0]});
    operands.push_back(value(given[1], Node));
    break;
  case Kind::Shift:
    operands.push_back(subject(given[0], {Object, Group}));
    operands.push_back(coerce(asVector(value(given[1])), Node));
    break;
  default:
    operands.push_back(value(given[0], Node));
  }
  // What is left is `toward`, and then `carrying`.
  for (std::size_t i = std::max<std::size_t>(operands.size(), 1); i < given.size(); ++i)
    operands.push_back(
        value(given[i], stmt.kind == Kind::Expand && i == 2 ? Type(Dir).list() : Dir));

  // A written list of directions is folded, since a round may hold millions of them.
  if (stmt.kind == Kind::Expand && operands.size() == 3 &&
      operands[2].kind == ir::Expr::Kind::List) {
    std::int64_t bits = 0;
    for (const ir::Expr &direction : operands[2].operands)
      bits |= direction.kind == ir::Expr::Kind::Direction ? 1 << direction.number : -1;
    if (bits >= 0)
      operands[2] = ir::constant(operands[2].span, bits);
  } else if (stmt.kind == Kind::Expand && operands.size() == 2) {
    operands.push_back(ir::constant(stmt.span, 0));
  }
  out.push_back(ir::perform(stmt.span, stmt.keyword.text, std::move(operands)));
}

void Checker::object(const ast::Stmt &stmt, ir::Block &out) {
  ir::Expr nodes = subject(stmt.operands[0], {Type(Node).list(), Region});
  ir::Expr created = ir::native(
      stmt.span, "object", Object,
      ir::several(ir::text(stmt.name.span, std::string(stmt.name.text)), std::move(nodes)));
  const Variable *variable = findLocal(stmt.name.text);
  if (!variable)
    variable = &declare(stmt.name, Object, "object");
  // In the core an object's name is only a label, so it may also be the name of a variable.
  if (!variable->type.is(Object) || variable->branchDepth != body_.around.branchDepth) {
    out.push_back(ir::evaluate(std::move(created)));
    return;
  }
  out.push_back(ir::set(variable->slot, std::move(created)));
  publish(*variable, out);
}

} // namespace amb::checking
