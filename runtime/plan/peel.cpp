// Peel-and-walk. The target is built east of the start, and the two touch only at their roots.
// Every module walks clockwise along the wall, through the cell north of that contact: the gate.
//
// The next to go is the first module before the gate that holds nothing. So no way leads round the
// tip of an arm, no walker meets a hub twice, and all can follow each other closely. The target
// grows in the reverse of the order in which it would be peeled.
#include "runtime/plan/methods.h"
#include "runtime/plan/refill.h"
#include "runtime/plan/walks.h"

#include <algorithm>

namespace amb::planning {
namespace {

/// Orders cells as they are drawn from west to east, and from the south where that is a tie.
std::pair<std::int64_t, std::int32_t> eastness(Node cell) {
  return {2 * std::int64_t(cell.x) + cell.y, cell.y};
}

/// Both shapes, and all cells from which a walker can turn round one of their modules.
CellGraph groundOf(const std::vector<Node> &from, const std::vector<Node> &to) {
  std::vector<Node> both = from;
  both.insert(both.end(), to.begin(), to.end());
  return {withMargin(std::move(both)), ModuleKind::Hexagon};
}

/// Takes a shape apart, but for its root. `search` leads from the gate round the root, away from
/// the other shape. Each stride returned leads into the cell of the next module to go. There always
/// is one: a leaf of the tree of blocks has a module on the outside that holds nothing.
std::vector<Stride> peel(const CellGraph &graph, const std::vector<Node> &shape, Stride search) {
  CellFlags present = graph.flagsOf(shape);
  std::vector<Stride> order;
  while (order.size() + 1 < shape.size()) {
    const CellFlags cut = graph.cutCells(present, search.hub);
    for (Stride stride = search;;) {
      const Cell next = graph.neighbor(stride.hub, stride.rotation.to());
      if (present[next] && !cut[next] && next != search.hub) {
        present[next] = false;
        order.push_back(stride);
        break;
      }
      stride = following(graph, stride, present[next]);
    }
  }
  return order;
}

/// The way with the fewest rotations among those of all errands.
std::optional<std::pair<Refill::Errand, Way>> shortestErrand(const CellGraph &graph,
                                                             const Refill &refill, Walks &walks) {
  std::optional<std::pair<Refill::Errand, Way>> best;
  for (const Refill::Errand errand : refill.errands()) {
    for (const Dir dir : kDirs) {
      const Cell hub = graph.neighbor(errand.mover, opposite(dir));
      if (!refill.occupied()[hub])
        continue;
      for (const bool clockwise : {false, true}) {
        Way way = walks.alongWall({hub, {dir, clockwise}}, errand.hole);
        if (!way.empty() && (!best || way.size() < best->second.size()))
          best = {errand, std::move(way)};
      }
    }
  }
  return best;
}

/// One module walks at a time, since the next may hold something until the last has arrived.
std::unique_ptr<Plan> refillByWalks(const PlanRequest &request, Node shift, std::uint64_t toBeat) {
  const std::vector<Node> to = shifted(request.to, shift);
  const CellGraph graph = groundOf(request.from, to);
  Refill refill(graph, request.from, to);
  Walks walks(graph, request);
  while (!refill.done()) {
    const auto errand = shortestErrand(graph, refill, walks);
    if (!errand || walks.end() >= toBeat)
      return nullptr;
    walks.walk(errand->second, walks.end());
    refill.apply(errand->first);
  }
  std::unique_ptr<Plan> plan = std::move(walks).finish("moves", shift);
  return plan->summary().rounds < toBeat ? std::move(plan) : nullptr;
}

} // namespace

std::unique_ptr<Plan> planPeeling(const PlanRequest &request) {
  const Node last = std::ranges::max(request.from, {}, eastness), first = last + step(Dir::E);
  const Node shift = first - std::ranges::min(request.to, {}, eastness);
  const std::vector<Node> to = shifted(request.to, shift);
  const CellGraph graph = groundOf(request.from, to);
  Effort(request.limits).spend(2 * std::uint64_t(to.size()) * to.size());
  const Cell startRoot = graph.find(last), targetRoot = graph.find(first);

  std::vector<Stride> departures;
  for (const auto [hub, rotation] : peel(graph, request.from, {startRoot, {Dir::NE, false}}))
    departures.push_back({hub, {rotation.to(), true}});
  departures.push_back({targetRoot, {Dir::W, true}});
  std::vector<Stride> arrivals = peel(graph, to, {targetRoot, {Dir::NW, true}});
  arrivals.push_back({startRoot, {Dir::NE, true}});

  Walks walks(graph, request);
  for (const Stride departure : departures) {
    const Cell goal = graph.neighbor(arrivals.back().hub, arrivals.back().rotation.to());
    walks.walk(walks.alongWall(departure, goal));
    arrivals.pop_back();
  }
  return std::move(walks).finish("peel", shift);
}

std::unique_ptr<Plan> planHexagonMoves(const PlanRequest &request, std::uint64_t toBeat) {
  return bestRefill(request, toBeat, refillByWalks);
}

} // namespace amb::planning
