// The edge expansion of one structure.
#pragma once

#include "amb/stability.h"
#include "runtime/stability/shape.h"

namespace amb::stability {

/// The least number of edges of a cut for each node on its smaller side. The shape must be
/// connected and have two nodes or more. `effort` is that of `StabilityOptions`; from 1 on, up to
/// 500 nodes are always exact.
Bottleneck edgeExpansion(const Shape &shape, int effort);

} // namespace amb::stability
