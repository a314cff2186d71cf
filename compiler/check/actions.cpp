// The statements inside a structure or a round. Each becomes a built-in.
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
  case Kind::Obstacle:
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

/// `operands` have the types that one of the statement's built-ins takes.
Builtin builtinFor(Kind kind, llvm::ArrayRef<ir::Expr> operands) {
  const Type first = operands[0].type;
  const bool one = first.is(Node);
  switch (kind) {
  case Kind::Amoebot:
    return operands.size() == 1 ? Builtin::PlaceContracted : Builtin::PlaceExpanded;
  case Kind::Place:
    return Builtin::PlaceModule;
  case Kind::Release:
    return one                ? Builtin::ReleaseBond
           : first.is(Region) ? Builtin::ReleaseFrom
                              : Builtin::ReleaseBonds;
  case Kind::Keep:
    return one ? Builtin::KeepBond : first.is(Region) ? Builtin::KeepFrom : Builtin::KeepBonds;
  case Kind::Expand:
    if (operands[2].type.is(Int))
      return one ? Builtin::ExpandNode : Builtin::ExpandGroup;
    return one ? Builtin::ExpandNodeCarrying : Builtin::ExpandGroupCarrying;
  case Kind::Contract:
    return one ? Builtin::ContractNode : Builtin::ContractGroup;
  case Kind::Handover:
    return one ? Builtin::HandoverNode : Builtin::HandoverGroup;
  case Kind::Put:
    return operands.size() == 2 ? Builtin::PutContracted : Builtin::PutExpanded;
  case Kind::Shift:
    return first.is(Object) ? Builtin::ShiftObject : Builtin::ShiftGroup;
  default:
    return Builtin::Anchor;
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
  if (stmt.kind == Kind::Object || stmt.kind == Kind::Obstacle)
    return object(stmt, out);

  const std::vector<ast::Expr> &given = stmt.operands;
  std::vector<ir::Expr> operands;
  switch (stmt.kind) {
  case Kind::Place:
    operands.push_back(value(given[0], Module));
    break;
  case Kind::Release:
  case Kind::Keep:
    if (given.size() > 1) {
      operands.push_back(subject(given[0], {Node, Region}));
    } else if (ir::Expr bonds = value(given[0]); bonds.type.is(Node)) {
      report("syntax", {stmt.span.file, stmt.span.end, stmt.span.end},
             "expected `toward` and the direction of the bond");
      return;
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
      operands[0] = ir::applied(Builtin::AmoebotAt, Amoebot, std::move(operands[0]));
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
  for (std::size_t i = operands.size(); i < given.size(); ++i)
    operands.push_back(
        value(given[i], stmt.kind == Kind::Expand && i == 2 ? types().list(Dir) : Dir));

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
  const Builtin builtin = builtinFor(stmt.kind, operands);
  out.push_back(ir::evaluate(ir::builtin(stmt.span, builtin, Void, std::move(operands))));
}

void Checker::object(const ast::Stmt &stmt, ir::Block &out) {
  const bool fixed = stmt.kind == Kind::Obstacle;
  ir::Expr nodes = fixed ? value(stmt.operands[0], Region)
                         : subject(stmt.operands[0], {types().list(Node), Region});
  const Builtin builtin = fixed                 ? Builtin::Obstacle
                          : nodes.type.isList() ? Builtin::ObjectOfNodes
                                                : Builtin::ObjectOfRegion;
  ir::Expr created = ir::builtin(
      stmt.span, builtin, fixed ? Region : Object,
      ir::several(ir::text(stmt.name.span, std::string(stmt.name.text)), std::move(nodes)));
  const Variable *variable = findLocal(stmt.name.text);
  if (!variable)
    variable = &declareObject(stmt, out);
  // In the core an object's name is only a label, so it may also be the name of a variable.
  if (!(fixed ? variable->isObstacle : variable->type.is(Object)) || variable->part ||
      variable->branchDepth != body_.around.branchDepth)
    return out.push_back(ir::evaluate(std::move(created)));
  if (fixed)
    created = ir::builtin(stmt.span, Builtin::RegionUnion, Region,
                          ir::several(variable->read(stmt.span), std::move(created)));
  out.push_back(ir::set(variable->slot, std::move(created)));
  publish(*variable, out);
}

} // namespace amb::checking
