// Reads and parses a script, all that it imports, and what they need of the prelude.
#pragma once

#include "compiler/check/check.h"
#include "compiler/driver/script.h"

namespace amb {

/// `std.NAME` is in the library. `a.b` is `a/b.amb` beside the importer, like `"a/b.amb"`.
std::string importedPath(std::string_view name, const std::string &importer);

/// Adds the files to `script.sources`, and their errors to `script.diagnostics`. The units are as
/// `check` wants them; there are none when a file could not be parsed at all.
std::vector<Unit> load(const std::string &path, std::string_view bytes,
                       const CompileOptions &options, Compilation &script);

} // namespace amb
