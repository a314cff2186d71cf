// What can be typed at the cursor.
#pragma once

#include "tools/lsp/snapshot.h"

namespace amb::lsp {

/// Compiles the document again, with the unfinished text at `cursor` made whole.
Json completion(const Snapshot &snapshot, std::uint32_t cursor, const CompileOptions &options);

} // namespace amb::lsp
