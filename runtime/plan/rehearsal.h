// Plans among objects and obstacles, or above a floor. No method looks at them: a plan is played in
// private, so that one which does not fit is refused before its first round.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::planning {

/// Gives the same plan in each call, or null.
using Planner = std::function<std::unique_ptr<Plan>()>;

/// The first plan that is valid in the request's surroundings and keeps above its floor. Throws
/// `Error` if there is none, with what was wrong with the first.
std::unique_ptr<Plan> firstThatFits(const PlanRequest &request,
                                    const std::vector<Planner> &planners);

} // namespace amb::planning
