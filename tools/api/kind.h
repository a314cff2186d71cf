// What an input holds.
#pragma once

#include "amb/source.h"

namespace amb {

/// By its name where that leaves no doubt, and otherwise by its first bytes. An input that can be
/// read only once is changed to give them again.
SourceKind kindOf(Input &input, const OpenOptions &options);

} // namespace amb
