// The types of the language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace amb {

struct Type {
  enum class Base : std::uint8_t {
    Invalid, ///< Of an expression that was already reported. It fits everywhere.
    Void,    ///< Of a call without a result.
    Nothing, ///< The elements of `[]`.
    Any,     ///< `T`, in the declaration of a built-in.
    // These fit a register without a pointer.
    Int,
    Bool,
    Node,
    Dir,
    Frame,
    Amoebot,
    Object,
    // These live on the heap.
    Text,
    Region,
    Group,
    Bonds,
    Figure,
    Recording,
    Module,
  };
  /// Stands for every module in the declaration of a built-in.
  static constexpr std::uint32_t kAnyModule = ~0U;

  Base base = Base::Invalid;
  /// How many brackets are around the base: 2 for `[[int]]`.
  std::uint32_t depth = 0;
  /// For a module, the index of its function in the program.
  std::uint32_t module = 0;

  constexpr Type() = default;
  constexpr Type(Base base, std::uint32_t depth = 0, std::uint32_t module = 0)
      : base(base), depth(depth), module(module) {}

  constexpr bool is(Base wanted) const { return base == wanted && depth == 0; }
  constexpr bool isInvalid() const { return base == Base::Invalid; }
  constexpr bool isList() const { return depth > 0; }
  constexpr bool onHeap() const { return isList() || base >= Base::Text; }
  constexpr Type element() const { return {base, depth - 1, module}; }
  constexpr Type list() const { return {base, depth + 1, module}; }
  friend constexpr bool operator==(Type, Type) = default;

  /// The base and the depth as one integer, for a built-in that works on values of any type.
  constexpr std::int64_t packed() const { return std::int64_t(depth) << 8 | std::int64_t(base); }
  static constexpr Type unpack(std::int64_t code) {
    return {Base(code & 0xFF), std::uint32_t(code >> 8)};
  }
};

/// `[int]`. Every module is called `module`, unless `moduleName` is given.
std::string nameOf(Type type, std::string_view moduleName = "module");

std::optional<Type> builtinType(std::string_view name);
std::vector<std::string_view> builtinTypeNames();

} // namespace amb
