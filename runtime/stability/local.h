// The local stability of one round.
#pragma once

#include "amb/stability.h"
#include "runtime/stability/shape.h"

namespace amb::stability {

/// The least share of a cut's edges that is kept. The kept edges must connect the shape.
/// `effort` is that of `StabilityOptions`; from 1 on, up to 50,000 nodes are always exact.
Bottleneck localStability(const Shape &shape, const Effort &effort);

} // namespace amb::stability
