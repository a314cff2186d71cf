// Reads and parses a script, all that it imports, and what they need of the prelude.
#pragma once

#include "compiler/check/check.h"
#include "compiler/driver/script.h"

namespace amb {

struct Loaded {
  /// As `check` wants them. Empty when a file could not be parsed at all.
  std::vector<Unit> units;
  std::vector<std::string_view> builtinNames;
};

/// Adds the files to `script.sources`, and their errors to `script.diagnostics`.
Loaded load(const std::string &path, std::string_view bytes, const CompileOptions &options,
            Script &script);

} // namespace amb
