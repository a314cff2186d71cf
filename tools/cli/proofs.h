// What `amb prove` and `amb verify` share.
#pragma once

#include "amb/prove.h"
#include "tools/cli/translate.h"

namespace amb {

/// The gap or the failure, and the answer as text or for `--json`.
Status printProof(const Proof &proof, const Arguments &arguments, Console &console);

} // namespace amb
