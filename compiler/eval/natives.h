// Built-ins: plain C++ functions, bound to the keys that the checker makes from a name and the
// types of the arguments. Those with a name of the language are declared in `stdlib/prelude.amb`.
#pragma once

#include "compiler/eval/context.h"

#include <utility>

namespace amb::eval {

struct Native {
  std::string_view key;
  NativeFunction function;
};
using Natives = std::vector<Native>;

void addValueNatives(Natives &natives);
void addGridNatives(Natives &natives);
void addRegionNatives(Natives &natives);
void addGroupNatives(Natives &natives);
void addStructureNatives(Natives &natives);
void addRoundNatives(Natives &natives);
void addRunNatives(Natives &natives);
void addPlanNatives(Natives &natives);

/// Null for an unknown key.
NativeFunction findNative(std::string_view key);

Region nodesOf(Context &context, const Module &module);
/// The amoebots that have a node in `region`.
Group amoebotsOn(Context &context, const Region &region);

using Int = std::int64_t;
using Text = std::string;

/// A register as the C++ type that a built-in asks for.
template <class Wanted> decltype(auto) unwrap(const Value &value) {
  if constexpr (std::is_same_v<Wanted, Value>)
    return value;
  else if constexpr (std::is_same_v<Wanted, Vec>)
    return Vec{value.x, value.y};
  else if constexpr (std::is_same_v<Wanted, Frame>)
    return frameOf(value);
  else if constexpr (std::is_same_v<Wanted, Module>)
    return Module{value.as<Shape>(), frameOf(value)};
  else if constexpr (std::is_same_v<Wanted, Type>)
    return Type::unpack(value.x);
  else if constexpr (std::is_same_v<Wanted, ObjectName>)
    return value.x == 0 ? ObjectName{} : ObjectName{ObjectId(value.x - 1)};
  else if constexpr (std::is_scalar_v<Wanted>)
    return Wanted(value.x);
  else
    return value.as<Wanted>();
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
void invoke(Context &context, [[maybe_unused]] const Value *arguments,
            [[maybe_unused]] Value &result, std::index_sequence<Indices...>) {
  if constexpr (std::is_void_v<Result>)
    Function(context, unwrap<std::remove_cvref_t<Parameters>>(arguments[Indices])...);
  else
    result =
        wrap(context.budget,
             Function(context, unwrap<std::remove_cvref_t<Parameters>>(arguments[Indices])...));
}

template <auto Function, class Result, class... Parameters>
constexpr NativeFunction adapt(Result (*)(Context &, Parameters...)) {
  return [](Context &context, const Value *arguments, Value &result) {
    invoke<Function, Result, Parameters...>(context, arguments, result,
                                            std::index_sequence_for<Parameters...>());
  };
}

/// `lambda` captures nothing, and takes a `Context &` and then the arguments.
template <class Lambda> void provide(Natives &natives, std::string_view key, Lambda) {
  natives.push_back({key, adapt<Lambda{}>(+Lambda{})});
}

} // namespace amb::eval
