// Whether a figure levels off or decays as a size grows. A trend is evidence, and no verdict.
#pragma once

#include "amb/sweep.h"
#include "runtime/support/text.h"

namespace amb {

/// The parameter that stands for the size: of those that take only positive whole numbers, the
/// first with the most values. Empty if none takes two.
std::optional<std::size_t> sizeParameter(const std::vector<std::vector<Definition>> &combinations);

Growth growthOf(const std::vector<SweepRow> &rows, std::size_t sizeParameter);

} // namespace amb
