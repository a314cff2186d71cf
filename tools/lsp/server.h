// The language server.
#pragma once

#include "amb/limits.h"

#include <chrono>
#include <iosfwd>
#include <vector>

namespace amb::lsp {

struct Settings {
  Limits limits;
  /// How long a script and its tests may run after each change.
  std::chrono::seconds timeout{3};
  /// Absolute paths.
  std::vector<std::string> importFolders;
};

/// Serves one editor until it says `exit` or the input ends. Returns whether it said `shutdown`.
bool serve(std::istream &in, std::ostream &out, const Settings &settings);

} // namespace amb::lsp
