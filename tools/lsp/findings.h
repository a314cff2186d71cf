// Errors and conflicts as the protocol's diagnostics and quick fixes.
#pragma once

#include "tools/lsp/snapshot.h"

namespace amb::lsp {

struct Findings {
  SharedSnapshot snapshot;
  Diagnostics diagnostics;
};

void sendFindings(Channel &channel, const Findings &findings);

/// The fixes for the findings on the lines of `range`.
Json quickFixes(const Findings &findings, const Json &range);

} // namespace amb::lsp
