// The amoebots of a request's two structures. Modules are in their standard form.
#pragma once

#include "amb/notes.h"
#include "runtime/plan/plan.h"

namespace amb {

std::uint64_t numAmoebotsOf(const PlanRequest &request);
/// Throws `Error` if the amoebots are past the limit on nodes, which a count by modules may be.
void requireRoom(const PlanRequest &request);

/// The structure that a plan for `request` starts from, with its surroundings.
Layout startOf(const PlanRequest &request);
std::vector<Placement> targetOf(const PlanRequest &request);
std::optional<Tiling> tilingOf(const PlanRequest &request);

std::vector<Placement> contractedOn(const std::vector<Node> &nodes);

/// The floor that the start stands on. Throws `Error` for a request that `makePlan` would refuse as
/// bad.
Floor floorUnder(const PlanRequest &request);

/// Whether `structure` is the target, up to translation.
bool isTarget(const Structure &structure, const PlanRequest &request);

} // namespace amb
