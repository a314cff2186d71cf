// Answers about the name at the cursor, which is a byte offset in the document.
#pragma once

#include "tools/lsp/snapshot.h"

namespace amb::lsp {

Json hover(const Snapshot &snapshot, std::uint32_t cursor);
Json definition(const Snapshot &snapshot, std::uint32_t cursor);

/// The symbol's signature and doc comment, as the protocol's `MarkupContent`.
Json documentation(const Symbol &symbol);

} // namespace amb::lsp
