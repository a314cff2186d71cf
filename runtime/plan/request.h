// What a request must satisfy before any planner sees it.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::planning {

/// Throws `Error` for a bad side or method, a shape that is empty or in pieces, or unequal counts.
void checkRequest(const PlanRequest &request);

} // namespace amb::planning
