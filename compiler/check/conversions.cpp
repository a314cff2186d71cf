#include "compiler/check/conversions.h"

#include "compiler/check/build.h"

namespace amb {

std::optional<Type> setTypeOf(Type type) {
  using enum Type::Base;
  if (type.depth > 1)
    return std::nullopt;
  if (type.base == Region || type.base == Module || type.is(Object) || type == Type(Node).list())
    return Type(Region);
  if (type.base == Group || type.base == Amoebot)
    return Type(Group);
  return type.is(Bonds) ? std::optional(type) : std::nullopt;
}

std::optional<int> conversionCost(Type from, Type to) {
  using enum Type::Base;
  if (from == to || from.isInvalid() || to.isInvalid())
    return 0;
  if (from.is(Module) && to == Type(Module, 0, Type::kAnyModule))
    return 0;
  if (from.base == Nothing && from.depth <= to.depth)
    return 1;
  if (!to.is(Region) && !to.is(Group) && !to.is(Bonds))
    return std::nullopt;
  if (from == Type(Nothing).list())
    return to.is(Region) ? 2 : 3;
  const std::optional<Type> set = setTypeOf(from);
  if (set == to)
    return 1;
  if (!set || set->is(Bonds) || to.is(Bonds) || from.is(Object))
    return std::nullopt;
  return 3;
}

ir::Expr converted(ir::Expr value, Type to) {
  using enum Type::Base;
  const Type from = value.type;
  const Span span = value.span;
  if (from == to || from.isInvalid() || to.isInvalid() || to.is(Module))
    return value;
  if (from.base == Nothing && from.depth <= to.depth) {
    value.type = to;
    return value;
  }
  if (from.base == Nothing)
    return ir::native(span, "no " + nameOf(to), to);
  if (const Type set = *setTypeOf(from); set != to && set != from)
    value = converted(std::move(value), set);
  return ir::native(span, "as " + nameOf(to), to, ir::several(std::move(value)));
}

} // namespace amb
