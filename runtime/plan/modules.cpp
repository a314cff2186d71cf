#include "runtime/plan/modules.h"

#include "runtime/engine/structure.h"
#include "runtime/plan/hexagon_moves.h"
#include "runtime/plan/request.h"

#include <algorithm>

namespace amb {
namespace {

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

std::vector<Placement> amoebotsOn(const PlanRequest &request, std::vector<Node> cells) {
  std::sort(cells.begin(), cells.end());
  std::vector<Placement> amoebots;
  amoebots.reserve(numAmoebotsOf(request));
  for (const Node cell : cells)
    addModule(request, cell, amoebots);
  return amoebots;
}

Node leastOf(const std::vector<Placement> &amoebots) {
  Node least = amoebots.front().node;
  for (const Placement at : amoebots)
    least = std::min(least, at.canonical().node);
  return least;
}

} // namespace

std::uint64_t numAmoebotsOf(const PlanRequest &request) {
  if (request.modules == ModuleKind::None)
    return request.fromAmoebots.size();
  const auto rhombus = std::uint64_t(request.side) * std::uint64_t(request.side / 2);
  return request.from.size() * rhombus * (request.modules == ModuleKind::Hexagon ? 3 : 1);
}

void requireRoom(const PlanRequest &request) {
  if ((request.modules == ModuleKind::None ? 1 : 2) * numAmoebotsOf(request) > request.limits.nodes)
    throw limitError(request.limits, &Limits::nodes);
}

Layout startOf(const PlanRequest &request) {
  Layout layout = request.surroundings;
  layout.amoebots = request.modules == ModuleKind::None ? request.fromAmoebots
                                                        : amoebotsOn(request, request.from);
  return layout;
}

std::vector<Placement> targetOf(const PlanRequest &request) {
  return request.modules == ModuleKind::None ? request.toAmoebots : amoebotsOn(request, request.to);
}

std::optional<Tiling> tilingOf(const PlanRequest &request) {
  if (request.modules == ModuleKind::None)
    return std::nullopt;
  return Tiling{request.modules == ModuleKind::Hexagon ? "Hexagon" : "Rhombus", request.side,
                request.origin};
}

std::vector<Placement> contractedOn(const std::vector<Node> &nodes) {
  std::vector<Placement> amoebots;
  amoebots.reserve(nodes.size());
  for (const Node node : nodes)
    amoebots.push_back({node});
  return amoebots;
}

Floor floorUnder(const PlanRequest &request) {
  planning::checkRequest(request);
  requireRoom(request);
  return {leastOf(startOf(request).amoebots) + step(Dir::SW)};
}

bool isTarget(const Structure &structure, const PlanRequest &request) {
  const std::vector<Placement> target = targetOf(request);
  const Node shift = leastOf(structure.layout().amoebots) - leastOf(target);
  return structure.numAmoebots() == target.size() && std::ranges::all_of(target, [&](Placement at) {
           at.node = at.node + shift;
           const Body body = structure.bodyAt(at.node);
           return body.isAmoebot() && structure.placement(AmoebotId(body.index)) == at.canonical();
         });
}

} // namespace amb
