// Why there is no proof, at its place in the script.
#pragma once

#include "amb/prove.h"
#include "compiler/source/source.h"

namespace amb::proving {

/// `trail` has the statements that were running, from the innermost on; it may be empty.
ProofGap gapOf(const Script &script, const std::vector<Span> &trail, const std::string &reason,
               const std::string &help = {});

} // namespace amb::proving
