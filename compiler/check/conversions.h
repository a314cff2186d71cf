// Where a value of one type may stand for another: lists, modules and objects as sets.
#pragma once

#include "compiler/check/ir.h"

namespace amb {

/// How far `from` is from `to`, to choose among overloads: 0 for the same type. Empty when it does
/// not convert.
std::optional<int> conversionCost(Type from, Type to);

/// `value` as a `to`; the conversion must exist.
ir::Expr converted(ir::Expr value, Type to);

/// `region`, `group` or `bonds`: the set that `type` is most like. Empty for other types.
std::optional<Type> setTypeOf(Type type);

/// Whether this is the type of `[]`.
bool isEmptyList(Type type);

/// A direction as its step; any other value as it is.
ir::Expr asVector(ir::Expr value);

} // namespace amb
