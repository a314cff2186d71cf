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
    /// `rhombus` for `std.rhombus`, and `ring` for `"shapes/ring.amb"`.
    std::string qualifier;
    std::size_t unit = 0;
  };
  ast::File file;
  std::vector<Import> imports;
  /// An import failed, so any unknown name may have come from it.
  bool incomplete = false;
};

struct Index {
  std::vector<Symbol> symbols;
  std::vector<Reference> references;
};

/// `units` starts with the prelude, has imports before their users, and ends with the script.
/// `builtinNames` are offered for misspelt names. The result is only usable if nothing was
/// reported.
ir::Program check(const Sources &sources, const std::vector<Unit> &units,
                  const std::vector<std::string_view> &builtinNames, Diagnostics &diagnostics,
                  Index *index);

} // namespace amb
