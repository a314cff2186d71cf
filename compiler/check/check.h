// From syntax trees to a checked program: names, types, arity and placement.
#pragma once

#include "compiler/check/ir.h"
#include "compiler/check/symbols.h"
#include "compiler/source/diagnostic.h"
#include "compiler/syntax/ast.h"

namespace amb {

/// A parsed file with its imports resolved.
struct Unit {
  struct Import {
    /// `rhombus` for `std.rhombus`, `ring` for `"shapes/ring.amb"`, or the name after `as`.
    std::string qualifier;
    std::size_t unit = 0;
    /// With `as`, its names need the qualifier.
    bool isAliased = false;
    /// The path as written.
    std::string_view path;
  };
  enum class Role : std::uint8_t { Own, Library, Prelude };

  ast::File file;
  Role role = Role::Own;
  std::vector<Import> imports;
  /// An import failed, so any unknown name may have come from it.
  bool incomplete = false;
};

struct Index {
  std::vector<Symbol> symbols;
  std::vector<Reference> references;
};

struct CheckOutputs {
  Diagnostics &errors, &warnings;
  /// May be null. With it, the definitions of the library that nothing calls are checked too.
  Index *index;
};

/// `units` starts with the prelude, has imports before their users, and ends with the script. The
/// result is only usable if there are no errors.
ir::Program check(const Sources &sources, const std::vector<Unit> &units, CheckOutputs outputs);

} // namespace amb
