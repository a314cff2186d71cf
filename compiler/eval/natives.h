// The code of the built-ins: plain C++ functions, each bound to its row of `builtins.def`.
#pragma once

#include "compiler/eval/context.h"

#include <utility>

namespace amb::eval {

using Natives = std::array<NativeFunction, std::size(kBuiltins)>;

void addValueNatives(Natives &natives);
void addMapNatives(Natives &natives);
void addLoopNatives(Natives &natives);
void addMarkNatives(Natives &natives);
void addGridNatives(Natives &natives);
void addRegionNatives(Natives &natives);
void addGroupNatives(Natives &natives);
void addStructureNatives(Natives &natives);
void addRoundNatives(Natives &natives);
void addRunNatives(Natives &natives);
void addPlanNatives(Natives &natives);

/// Null for those that are instructions.
const Natives &allNatives();

Region nodesOf(Context &context, const Module &module);
/// The amoebots that have a node in `region`.
Group amoebotsOn(Context &context, const Region &region);

using Int = std::int64_t;
using Text = std::string;

/// A register as the C++ type that a built-in asks for. As a `Value &` it can be changed.
template <class Wanted, class Held> decltype(auto) unwrap(Held &value) {
  if constexpr (std::is_same_v<Wanted, Value>)
    return value;
  else if constexpr (std::is_same_v<Wanted, Vec>)
    return Vec{value.x, value.y};
  else if constexpr (std::is_same_v<Wanted, Frame>)
    return frameOf(value);
  else if constexpr (std::is_same_v<Wanted, Module>)
    return Module{value.template as<Shape>(), frameOf(value)};
  else if constexpr (std::is_same_v<Wanted, ObjectName>)
    return value.x == 0 ? ObjectName{} : ObjectName{ObjectId(value.x - 1)};
  else if constexpr (std::is_scalar_v<Wanted>)
    return Wanted(value.x);
  else
    return value.template as<Wanted>();
}

template <class Result> Value wrap(Budget &budget, Result result) {
  if constexpr (std::is_same_v<Result, Value>)
    return result;
  else if constexpr (std::is_same_v<Result, Vec>)
    return {result.x, result.y};
  else if constexpr (std::is_same_v<Result, Frame>)
    return pack(result);
  else if constexpr (std::is_scalar_v<Result>)
    return {Int(result)};
  else
    return box(budget, std::move(result));
}

template <auto Function, class Result, class... Parameters, std::size_t... Indices>
void invoke(Context &context, [[maybe_unused]] Value *registers,
            [[maybe_unused]] const std::uint32_t *operands, [[maybe_unused]] Value &result,
            std::index_sequence<Indices...>) {
  if constexpr (std::is_void_v<Result>)
    Function(context, unwrap<std::remove_cvref_t<Parameters>>(registers[operands[Indices]])...);
  else
    result = wrap(context.budget, Function(context, unwrap<std::remove_cvref_t<Parameters>>(
                                                        registers[operands[Indices]])...));
}

template <auto Function, class Result, class... Parameters>
constexpr NativeFunction adapt(Result (*)(Context &, Parameters...)) {
  return [](Context &context, Value *registers, const std::uint32_t *operands, Value &result) {
    invoke<Function, Result, Parameters...>(context, registers, operands, result,
                                            std::index_sequence_for<Parameters...>());
  };
}

/// `lambda` captures nothing, and takes a `Context &` and then the arguments.
template <class Lambda> void provide(Natives &natives, Builtin builtin, Lambda) {
  natives[std::size_t(builtin)] = adapt<Lambda{}>(+Lambda{});
}

/// `set` with the members of `other` added, or taken out. If they are few and nothing else holds
/// the set, that is done in place; `combine` makes the result otherwise.
template <class Set, class Combine>
Value changedBy(Context &c, Value &set, const Value &other, bool adds, const Combine &combine) {
  const auto &members = other.as<Editable<Set>>();
  if (set.heap->numHolders > 1 || members.size() > 8 + set.as<Editable<Set>>().extent() / 4)
    return box(c.budget, combine(std::exchange(set, {}).template as<Set>(), members.settled()));
  c.budget.spend(20 * members.size());
  edit<Editable<Set>>(c.budget, set, [&](Editable<Set> &own) {
    if constexpr (std::is_same_v<Set, Region>)
      members.settled().forEach([&](Node node) { own.set(node, adds); });
    else
      for (const AmoebotId amoebot : members.settled())
        own.set(memberOf(amoebot), adds);
  });
  return std::move(set);
}

/// The members of `few` that are in `many`, or that are not. Empty unless that is cheaper than
/// going through both.
template <class Set>
std::optional<Set> sifted(Context &c, const Value &few, const Value &many, bool inside) {
  const auto &small = few.as<Editable<Set>>(), &large = many.as<Editable<Set>>();
  if (small.size() > large.extent() / 8)
    return std::nullopt;
  c.budget.spend(20 * small.size());
  if constexpr (std::is_same_v<Set, Region>) {
    Region::Builder kept;
    small.settled().forEach([&](Node node) {
      if (large.contains(node) == inside)
        kept.add(node);
    });
    return kept.finish();
  } else {
    Group kept = small.settled();
    std::erase_if(kept, [&](AmoebotId id) { return large.contains(memberOf(id)) != inside; });
    return kept;
  }
}

/// `|`, `&` and `-` of regions or groups, in the time of the smaller operand where that can be.
/// Each of the three functions takes a `Context &` and two sets.
template <class Set, auto Unite, auto Intersect, auto Subtract>
void provideAlgebra(Natives &all, std::array<Builtin, 3> builtins) {
  provide(all, builtins[0], [](Context &c, Value &a, const Value &b) {
    return changedBy<Set>(c, a, b, true,
                          [&](const Set &x, const Set &y) { return Unite(c, x, y); });
  });
  provide(all, builtins[1], [](Context &c, const Value &a, const Value &b) {
    std::optional<Set> both = sifted<Set>(c, a, b, true);
    if (!both)
      both = sifted<Set>(c, b, a, true);
    return both ? std::move(*both) : Intersect(c, a.as<Set>(), b.as<Set>());
  });
  provide(all, builtins[2], [](Context &c, Value &a, const Value &b) {
    if (std::optional<Set> rest = sifted<Set>(c, a, b, false)) {
      a = {};
      return box(c.budget, std::move(*rest));
    }
    return changedBy<Set>(c, a, b, false,
                          [&](const Set &x, const Set &y) { return Subtract(c, x, y); });
  });
}

} // namespace amb::eval
