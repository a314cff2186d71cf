// The edge expansion of a shape without holes, from its outline alone.
#pragma once

#include "runtime/stability/shape.h"

#include "amb/stability.h"

namespace amb::stability {

/// Nearly the best bound up to `upper` that the outline gives; with a hole, one that always holds.
Fraction lowerBoundByOutline(const Shape &shape, Fraction upper);

/// The exact value, if the outline leaves so few cuts in doubt that they can be tried.
std::optional<Bottleneck> expansionByOutline(const Shape &shape);

} // namespace amb::stability
