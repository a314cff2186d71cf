// The amoebots of a shape whose modules are in their standard form.
#pragma once

#include "amb/notes.h"
#include "runtime/plan/plan.h"

namespace amb {

/// Throws `Error` if the modules are past the limit on nodes, which only a run has to keep to.
void requireRoom(const PlanRequest &request);

/// The structure that a plan for `request` starts from.
Layout startOf(const PlanRequest &request);
Tiling tilingOf(const PlanRequest &request);

/// Whether `structure` is the target, where `plan` says that it ends.
bool isTarget(const Structure &structure, const PlanRequest &request, const Plan &plan);

} // namespace amb
