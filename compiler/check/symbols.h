// What each name in a script means, for editors and for the library's reference.
#pragma once

#include "compiler/source/source.h"

#include <optional>

namespace amb {

/// A named thing: a definition, a variable, a field or a built-in.
struct Symbol {
  enum class Kind : std::uint8_t { Value, Parameter, Field, Function, Move, Module };
  Kind kind = Kind::Value;
  std::string name;
  /// As one would declare it: `let rider: Rhombus`, `move slide(rider: Rhombus, d: dir) takes 2`.
  std::string signature;
  /// The `///` comment without its slashes. Lines indented by four spaces are an example.
  std::string doc;
  /// The name at its definition; a built-in is declared in `stdlib/prelude.amb`.
  Span definition;
  /// Where a local variable is in scope; empty for what the top of a file defines.
  std::optional<Span> scope;
  bool isPrivate = false;
  /// Whether the script itself can use the name: its own, imported, or from the prelude.
  bool visible = false;
};

/// A name in the source, and the index of the symbol it means.
struct Reference {
  Span span;
  std::size_t symbol = 0;
};

} // namespace amb
