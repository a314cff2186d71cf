#include "runtime/plan/plan.h"

#include "runtime/plan/cells.h"
#include "runtime/plan/methods.h"
#include "runtime/plan/modules.h"
#include "runtime/plan/rehearsal.h"
#include "runtime/plan/request.h"
#include "runtime/plan/storyboard.h"

#include <algorithm>

namespace amb {
namespace {

using namespace planning;

/// Trying `drain` takes quadratic time, so a larger structure is refused without that.
constexpr std::uint64_t kMostToDrain = 2'000;

/// Null if the side is too small for the method.
std::unique_ptr<Plan> planByMethod(const PlanRequest &request) {
  if (request.modules == ModuleKind::Hexagon)
    return planPeeling(request);
  if (request.method == "struts")
    return planStruts(request);
  return canFold(request.side) ? planFolds(request) : nullptr;
}

std::unique_ptr<Plan> planForModules(const PlanRequest &request) {
  if (shifted(request.to, request.from.front() - request.to.front()) == request.from)
    return planOf({Shot{}}, request.origin, "moves");
  std::unique_ptr<Plan> plan = planByMethod(request);
  if (plan && !request.shortcuts)
    return plan;
  const std::uint64_t toBeat = plan ? plan->summary().rounds : kNoPlan;
  std::unique_ptr<Plan> moves = request.modules == ModuleKind::Hexagon
                                    ? planHexagonMoves(request, toBeat)
                                    : planRhombusMoves(request, toBeat);
  return moves ? std::move(moves) : std::move(plan);
}

std::unique_ptr<Plan> planFreely(const PlanRequest &request) {
  if (request.method == "drain")
    return planPlain(request, PlainMethod::Drain);
  if (request.method == "plain" || request.modules == ModuleKind::None)
    return planPlain(request, PlainMethod::Squeeze);
  return planForModules(request);
}

/// The method with and without shortcuts, and then the ways to stand on something: on each of six
/// sides, with the line going out to either end. A method that was named is not replaced.
std::vector<Planner> plannersAmongThings(const PlanRequest &request) {
  std::vector<Planner> planners{[&request] { return planFreely(request); }};
  if (request.modules != ModuleKind::None && request.shortcuts && !dissolves(request.method))
    planners.emplace_back([&request] { return planByMethod(request); });
  const Basis down = request.floor ? request.floor->basis : Basis{};
  for (const PlainMethod method : {PlainMethod::Squeeze, PlainMethod::Drain}) {
    const bool mayStandIn =
        method == PlainMethod::Squeeze || numAmoebotsOf(request) <= kMostToDrain;
    if (request.method.empty() ? !mayStandIn : request.method != nameOf(method))
      continue;
    for (int sixths = 0; sixths < 6; ++sixths) {
      const Basis side{turned(down.x, sixths), turned(down.y, sixths)};
      for (const Basis ground : {side, side.mirrored()})
        planners.emplace_back([=, &request] { return planPlain(request, method, ground); });
    }
  }
  return planners;
}

} // namespace

ModuleKind moduleKindNamed(std::string_view name) {
  if (name != "rhombus" && name != "hexagon" && name != "none")
    throw Error("usage", "there is no kind of module `" + std::string(name) + "`", {},
                "the kinds are `rhombus`, `hexagon` and `none`");
  return name == "none" ? ModuleKind::None
                        : (name == "hexagon" ? ModuleKind::Hexagon : ModuleKind::Rhombus);
}

Round roundOf(const Structure &structure, PlannedRound planned, const Limits &limits) {
  auto derived = derive(structure, planned.outcome, limits.numThreads());
  auto *round = std::get_if<Round>(&derived);
  if (!round)
    throw Error("internal", "no round has the outcome that the plan asks for");
  round->handovers = std::move(planned.handovers);
  return std::move(*round);
}

std::unique_ptr<Plan> makePlan(const PlanRequest &original) {
  checkRequest(original);
  // The order in which cells are listed has no say in the plan.
  PlanRequest request = original;
  std::sort(request.from.begin(), request.from.end());
  std::sort(request.to.begin(), request.to.end());
  if (!request.floor && request.surroundings.objects.empty() &&
      request.surroundings.obstacles.empty())
    return planFreely(request);
  return firstThatFits(request, plannersAmongThings(request));
}

std::int32_t defaultSide(ModuleKind modules, std::string_view method) {
  if (modules == ModuleKind::Hexagon)
    return 4;
  return method == "struts" ? kStrutsSide : 8;
}

} // namespace amb
