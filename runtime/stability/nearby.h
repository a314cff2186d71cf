// The local stability of a round that releases bonds in one small part of a large structure.
#pragma once

#include "runtime/stability/memo.h"

namespace amb::stability {

/// Measures that part with `memo`, and all the rest as one object. Empty where that would save
/// little, or could miss a cut.
std::optional<Bottleneck> measureNearby(const PlacedShape &round, Memo &memo);

} // namespace amb::stability
