#include "runtime/plan/plan.h"

#include "runtime/plan/cells.h"
#include "runtime/plan/methods.h"
#include "runtime/plan/request.h"
#include "runtime/plan/storyboard.h"

#include <algorithm>

namespace amb {
namespace {

using namespace planning;

/// Null if the side is too small for the method.
std::unique_ptr<Plan> planByMethod(const PlanRequest &request) {
  if (request.modules == ModuleKind::Hexagon)
    return planPeeling(request);
  if (request.method == "struts")
    return planStruts(request);
  return canFold(request.side) ? planFolds(request) : nullptr;
}

} // namespace

std::unique_ptr<Plan> makePlan(const PlanRequest &original) {
  checkRequest(original);
  // The order in which cells are listed has no say in the plan.
  PlanRequest request = original;
  std::sort(request.from.begin(), request.from.end());
  std::sort(request.to.begin(), request.to.end());
  const Node shift = request.from.front() - request.to.front();
  if (shifted(request.to, shift) == request.from)
    return planOf({Shot{}}, request.origin, "moves", shift);

  std::unique_ptr<Plan> plan = planByMethod(request);
  if (plan && !request.shortcuts)
    return plan;
  const std::uint64_t toBeat = plan ? plan->summary().rounds : kNoPlan;
  std::unique_ptr<Plan> moves = request.modules == ModuleKind::Hexagon
                                    ? planHexagonMoves(request, toBeat)
                                    : planRhombusMoves(request, toBeat);
  return moves ? std::move(moves) : std::move(plan);
}

std::int32_t defaultSide(ModuleKind modules, std::string_view method) {
  if (modules == ModuleKind::Hexagon)
    return 4;
  return method == "struts" ? kStrutsSide : 8;
}

} // namespace amb
