// Plays plans through the engine and the verifier.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::test {

/// Plans, and requires that the plan is valid, is as long as it says, keeps above the floor, leaves
/// the objects in place and ends in the target.
PlanSummary checkPlan(const PlanRequest &request);

/// `name: message` of the refusal; empty if there is a plan.
std::string refusalOf(const PlanRequest &request);

} // namespace amb::test
