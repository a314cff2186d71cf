#include "runtime/plan/rehearsal.h"

#include "runtime/engine/run.h"
#include "runtime/plan/methods.h"
#include "runtime/plan/modules.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

namespace amb::planning {
namespace {

/// An end moves in a straight line, so it is enough to ask where rounds end.
std::optional<Node> nodeInFloor(const std::optional<Floor> &floor, Placement placement) {
  for (const Node node : {placement.node, placement.other()})
    if (floor && !floor->isUnder(node))
      return node;
  return std::nullopt;
}

/// What goes wrong when the plan is played, if anything does.
std::optional<std::string> mishapOf(Plan &plan, Run run, const PlanRequest &request) {
  while (std::optional<PlannedRound> planned = plan.next(run.structure())) {
    request.limits.poll();
    const std::uint64_t number = run.verdict().rounds + 1;
    for (const Outcome::Target &target : planned->outcome.targets)
      if (const std::optional<Node> node = nodeInFloor(request.floor, target.placement))
        return fmt::format("in round {}, an amoebot would enter the floor on {}", number,
                           toText(*node));
    if (!run.play(roundOf(run.structure(), std::move(*planned), request.limits)))
      return fmt::format("in round {}, {}", number, run.conflict()->fault.message);
  }
  return std::nullopt;
}

Run startedRun(const PlanRequest &request) {
  requireRoom(request);
  Layout start = startOf(request);
  for (const Placement placement : start.amoebots)
    if (const std::optional<Node> node = nodeInFloor(request.floor, placement))
      throw Error("no-plan", fmt::format("{} is not above the floor: it has an amoebot on {}",
                                         request.fromName, toText(*node)));
  Run run(request.limits);
  if (!run.start(std::move(start)))
    throw Error("bad-shape", fmt::format("{} is no valid structure: {}", request.fromName,
                                         run.conflict()->fault.message));
  return run;
}

} // namespace

std::unique_ptr<Plan> firstThatFits(const PlanRequest &request,
                                    const std::vector<Planner> &planners) {
  const Run start = startedRun(request);
  std::string firstMishap;
  for (const Planner &planner : planners) {
    const std::unique_ptr<Plan> plan = planner();
    if (!plan)
      continue;
    const std::optional<std::string> mishap = mishapOf(*plan, start, request);
    if (!mishap)
      return planner();
    if (firstMishap.empty())
      firstMishap = fmt::format("by `{}`, {}", plan->summary().method, *mishap);
  }
  throw Error("no-plan", "no plan was found that stays clear of the surroundings: " + firstMishap,
              {},
              !request.method.empty() && !dissolves(request.method)
                  ? "only `plain` and `drain` can stand on a floor; name one of them, or no method"
                  : "a plan can stand on one straight floor, and needs room along it for a line of "
                    "all amoebots; objects stay where they are, and must not lose their hold");
}

} // namespace amb::planning
