// Errors and conflicts as the protocol's diagnostics and quick fixes.
#pragma once

#include "tools/lsp/snapshot.h"

namespace amb::lsp {

struct Findings {
  SharedSnapshot snapshot;
  Diagnostics diagnostics;
};

/// The parameters of `textDocument/publishDiagnostics`.
json::Value publication(const Findings &findings);

/// The fixes for the findings on the lines of `range`.
json::Value quickFixes(const Findings &findings, const json::Object &range);

} // namespace amb::lsp
