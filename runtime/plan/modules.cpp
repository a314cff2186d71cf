#include "runtime/plan/modules.h"

#include "runtime/engine/structure.h"
#include "runtime/plan/hexagon_moves.h"

#include <algorithm>

namespace amb {
namespace {

std::uint64_t numAmoebotsOf(const PlanRequest &request) {
  const auto rhombus = std::uint64_t(request.side) * std::uint64_t(request.side / 2);
  return request.from.size() * rhombus * (request.modules == ModuleKind::Hexagon ? 3 : 1);
}

void addModule(const PlanRequest &request, Node cell, std::vector<Placement> &amoebots) {
  const std::size_t first = amoebots.size();
  if (request.modules == ModuleKind::Hexagon) {
    planning::addHexagon(cell, request.side, amoebots);
  } else {
    for (std::int32_t y = 0; y < request.side; ++y)
      for (std::int32_t x = 0; x < request.side; x += 2)
        amoebots.push_back({request.side * cell + Node{x, y}, Dir::E});
  }
  for (std::size_t i = first; i < amoebots.size(); ++i)
    amoebots[i].node = amoebots[i].node + request.origin;
}

} // namespace

void requireRoom(const PlanRequest &request) {
  if (2 * numAmoebotsOf(request) > request.limits.nodes)
    throw limitError(request.limits, &Limits::nodes);
}

Layout startOf(const PlanRequest &request) {
  std::vector<Node> cells = request.from;
  std::sort(cells.begin(), cells.end());
  Layout layout;
  layout.amoebots.reserve(numAmoebotsOf(request));
  for (const Node cell : cells)
    addModule(request, cell, layout.amoebots);
  return layout;
}

Tiling tilingOf(const PlanRequest &request) {
  return {request.modules == ModuleKind::Hexagon ? "Hexagon" : "Rhombus", request.side,
          request.origin};
}

bool isTarget(const Structure &structure, const PlanRequest &request, const Plan &plan) {
  const Node shift = plan.summary().shift;
  const auto isThere = [&](const Placement &placement) {
    const Body body = structure.bodyAt(placement.node);
    return body.isAmoebot() && structure.placement(AmoebotId(body.index)) == placement;
  };
  std::vector<Placement> module;
  return structure.numAmoebots() == numAmoebotsOf(request) &&
         std::ranges::all_of(request.to, [&](Node cell) {
           module.clear();
           addModule(request, cell + shift, module);
           return std::ranges::all_of(module, isThere);
         });
}

} // namespace amb
