#include "tests/plan/playing.h"

#include "runtime/cross_check/cross_check.h"
#include "runtime/plan/modules.h"
#include "runtime/support/text.h"

#include <catch2/catch.hpp>

namespace amb::test {
namespace {

std::string textOf(const std::vector<Node> &cells, const std::vector<Placement> &amoebots) {
  std::string text;
  for (const Node cell : cells)
    text += toText(cell);
  for (const Placement at : amoebots)
    text += toText(at.node) + std::string(at.toward ? nameOf(*at.toward) : "");
  return text;
}

bool keepsPlace(const Structure &structure, const std::optional<Floor> &floor) {
  for (std::uint32_t i = 0; i < structure.numObjects(); ++i)
    if (structure.objectShift(ObjectId(i)) != Node{})
      return false;
  return !floor || std::ranges::all_of(structure.layout().amoebots, [&](Placement at) {
    return floor->isUnder(at.node) && floor->isUnder(at.other());
  });
}

/// Why a plan is wrong; empty if it is not.
std::string faultOf(const PlanRequest &request, Plan &plan) {
  CrossCheck verifier;
  Run run;
  run.watch(verifier);
  bool valid = run.start(startOf(request));
  while (std::optional<PlannedRound> planned = valid ? plan.next(run.structure()) : std::nullopt) {
    const Round round = roundOf(run.structure(), std::move(*planned), {.threads = 1});
    if (round.numMoves() == 0)
      return "nobody moves in a round";
    valid = run.play(round);
    if (!keepsPlace(run.structure(), request.floor))
      return "it enters the floor, or moves an object";
  }
  if (const std::optional<Fault> &fault = verifier.verdict().fault)
    return "round " + std::to_string(fault->round) + ": " + fault->message;
  if (verifier.verdict().rounds != plan.summary().rounds)
    return "the count differs from the rounds played";
  return isTarget(run.structure(), request) ? "" : "it does not end in the target";
}

} // namespace

PlanSummary checkPlan(const PlanRequest &request) {
  const std::unique_ptr<Plan> plan = makePlan(request);
  if (const std::string fault = faultOf(request, *plan); !fault.empty())
    FAIL(plan->summary().method << ", l = " << request.side << ": " << fault << '\n'
                                << textOf(request.from, request.fromAmoebots) << " to "
                                << textOf(request.to, request.toAmoebots));
  SUCCEED();
  return plan->summary();
}

std::string refusalOf(const PlanRequest &request) {
  try {
    makePlan(request);
  } catch (const Error &error) {
    return error.name.text() + ": " + error.what();
  }
  return "";
}

} // namespace amb::test
