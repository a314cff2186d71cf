// The built-ins as an enum, with what each reads and does. `builtins.def` is the table.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace amb {

enum class Builtin : std::uint8_t {
#define BUILTIN(name, signature, effect) name,
#include "compiler/check/builtins.def"
};

/// Each is one bit of `Effects`. Whatever is not pure may also depend on the current frame.
enum class Effect : std::uint16_t {
  Pure = 0,
  ReadsFrame = 1,
  /// Where the bodies are.
  ReadsStructure = 2,
  /// What grows with every round, such as their number.
  ReadsHistory = 4,
  ReadsStability = 8,
  /// Its operand is a variable or an element of one, which it changes.
  Updates = 16,
  /// Prints, or says something to a picture or a report.
  Remarks = 32,
  /// Adds to the structure or to the next round.
  Acts = 64,
  Plays = 128,
  Internal = 256,
};

struct Effects {
  constexpr Effects(Effect effect = Effect::Pure) : bits(std::uint16_t(effect)) {}
  constexpr bool has(Effect effect) const { return (bits & std::uint16_t(effect)) != 0; }
  constexpr Effects &operator|=(Effects more) {
    bits |= more.bits;
    return *this;
  }
  friend constexpr bool operator==(Effects, Effects) = default;

  std::uint16_t bits;
};

struct BuiltinRow {
  std::string_view signature;
  Effect effect;
};

inline constexpr BuiltinRow kBuiltins[] = {
#define BUILTIN(name, signature, effect) {signature, Effect::effect},
#include "compiler/check/builtins.def"
};

constexpr Effect effectOf(Builtin builtin) { return kBuiltins[std::size_t(builtin)].effect; }
constexpr std::string_view signatureOf(Builtin builtin) {
  return kBuiltins[std::size_t(builtin)].signature;
}

/// `signature` has no spaces between its types.
constexpr std::optional<Builtin> builtinWith(std::string_view signature) {
  for (const BuiltinRow &row : kBuiltins)
    if (row.signature == signature)
      return Builtin(&row - kBuiltins);
  return std::nullopt;
}

} // namespace amb
