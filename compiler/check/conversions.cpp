#include "compiler/check/conversions.h"

#include "amb/grid.h"
#include "compiler/check/build.h"

namespace amb {
namespace {

/// Whether a value of `from` is one of `to` as it is, since `to` only says more or less of it.
bool refines(Type from, Type to) {
  using enum Type::Base;
  if (from == to || from.is(Nothing) || (from.is(Module) && to == Module))
    return true;
  return from.base() == to.base() && !from.parts().empty() &&
         std::ranges::equal(from.parts(), to.parts(), refines);
}

Builtin setFrom(Type type) {
  using enum Type::Base;
  const bool many = type.isList();
  switch ((many ? type.element() : type).base()) {
  case Node:
    return Builtin::RegionOfNodes;
  case Module:
    return many ? Builtin::RegionOfModules : Builtin::RegionOfModule;
  case Object:
    return Builtin::RegionOfObject;
  case Amoebot:
    return many ? Builtin::GroupOfAmoebots : Builtin::GroupOfAmoebot;
  case Region:
    return many ? Builtin::RegionOfRegions : Builtin::GroupOfRegion;
  default:
    return many ? Builtin::GroupOfGroups : Builtin::RegionOfGroup;
  }
}

} // namespace

bool isEmptyList(Type type) { return type.isList() && type.element().is(Type::Base::Nothing); }

std::optional<Type> setTypeOf(Type type) {
  using enum Type::Base;
  const Type item = type.isList() ? type.element() : type;
  if (item.is(Region) || item.is(Module) || type.is(Object) || (type.isList() && item.is(Node)))
    return Type(Region);
  if (item.is(Group) || item.is(Amoebot))
    return Type(Group);
  return type.is(Bonds) ? std::optional(type) : std::nullopt;
}

std::optional<int> conversionCost(Type from, Type to) {
  using enum Type::Base;
  if (from == to || from.isInvalid() || to.isInvalid())
    return 0;
  if (refines(from, to))
    return from.mentions(Nothing) ? 2 : 1;
  if (!to.is(Region) && !to.is(Group) && !to.is(Bonds))
    return std::nullopt;
  if (isEmptyList(from))
    return to.is(Region) ? 4 : 6;
  const std::optional<Type> set = setTypeOf(from);
  if (set == to)
    return 2;
  if (!set || set->is(Bonds) || to.is(Bonds) || from.is(Object))
    return std::nullopt;
  return 6;
}

ir::Expr converted(ir::Expr value, Type to) {
  using enum Type::Base;
  const Type from = value.type;
  if (from.isInvalid() || to.isInvalid())
    return value;
  if (refines(from, to)) {
    value.type = to;
    return value;
  }
  if (isEmptyList(from))
    return ir::builtin(value.span,
                       to.is(Region)  ? Builtin::NoRegion
                       : to.is(Group) ? Builtin::NoGroup
                                      : Builtin::NoBonds,
                       to);
  if (const Type set = *setTypeOf(from); set != to && set != from)
    value = converted(std::move(value), set);
  const Builtin conversion = setFrom(value.type);
  return ir::applied(conversion, to, std::move(value));
}

ir::Expr asVector(ir::Expr value) {
  using enum Type::Base;
  const Span span = value.span;
  if (!value.type.is(Dir))
    return value;
  // A written direction is its own coordinates in every frame, also where it is no grid step.
  if (value.kind == ir::Expr::Kind::Direction) {
    const amb::Node step = kSteps[std::size_t(value.number)];
    return ir::builtin(span, Builtin::Pair, Node,
                       {ir::constant(span, step.x), ir::constant(span, step.y)});
  }
  return ir::applied(Builtin::Step, Node, std::move(value));
}

} // namespace amb
