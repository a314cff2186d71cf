// Slabs and struts: a quadtree is merged level by level until one cell is left, whose picture
// depends only on the number of modules and of levels.
#include "runtime/plan/methods.h"
#include "runtime/plan/strut_steps.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace amb::planning {
namespace {

/// Where the quadtree starts: the cell above the shape's top left corner.
Node cornerOf(const std::vector<Node> &cells) {
  const Bounds bounds = boundsOf(cells);
  return {bounds.least.x, bounds.greatest.y + 1};
}

int levelsFor(const std::vector<Node> &cells) {
  const Bounds bounds = boundsOf(cells);
  const Node span = bounds.greatest - bounds.least;
  return int(std::bit_width(std::uint32_t(std::max(span.x, span.y))));
}

Error tooLittleMass(const std::string &name, std::int32_t side, int level) {
  return {"no-plan",
          fmt::format("`struts` cannot merge {} at l = {}: its blocks of {} × {} modules have too "
                      "few amoebots for the {} bars that each needs",
                      name, side, 1 << level, 2 << level, kDominoBars),
          {},
          fmt::format("l = {} suffices for every shape, and the default method takes every even l",
                      kStrutsSide)};
}

Storyboard mergeAll(std::vector<Node> cells, std::int32_t side, int levels, const std::string &name,
                    Effort &effort) {
  const Node corner = cornerOf(cells);
  for (Node &cell : cells)
    cell = {cell.x - corner.x, corner.y - 1 - cell.y};
  StrutSteps steps(cells, side / 2);
  Treasury treasury(effort);
  for (int level = 0; level < levels; ++level) {
    effort.limits().poll();
    const Stores &stores = steps.stores();
    std::vector<std::int32_t> bars(stores.grid->size());
    for (Cell cell = 0; cell < bars.size(); ++cell)
      bars[cell] = stores.bars(cell);
    auto transfers = treasury.fund(*stores.grid, bars, stores.height);
    if (!transfers)
      throw tooLittleMass(name, side, level);
    for (Transfer &transfer : *transfers)
      steps.transfer(std::move(transfer));
    steps.mergeRows();
    steps.mergeColumns();
    treasury.mergeCells();
  }
  return withoutStills(std::move(steps).finish(), effort);
}

} // namespace

std::unique_ptr<Plan> planStruts(const PlanRequest &request) {
  const int levels = std::max(levelsFor(request.from), levelsFor(request.to));
  Effort effort(request.limits);
  Storyboard there = mergeAll(request.from, request.side, levels, request.fromName, effort);
  Storyboard back = mergeAll(request.to, request.side, levels, request.toName, effort);
  return planOf(joined(std::move(there), std::move(back), {}, effort),
                request.origin + request.side * cornerOf(request.from), "struts");
}

} // namespace amb::planning
