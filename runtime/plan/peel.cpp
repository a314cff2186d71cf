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
#include <numeric>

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

/// A shape that loses modules. One holds something exactly if the same empty region touches it on
/// two separate sides.
class Remainder {
public:
  Remainder(const CellGraph &graph, const std::vector<Node> &shape)
      : graph_(graph), present_(graph.flagsOf(shape)), links_(graph.size()) {
    std::iota(links_.begin(), links_.end(), 0);
    for (Cell cell = 0; cell < graph.size(); ++cell)
      if (!present_[cell])
        remove(cell);
  }

  bool has(Cell cell) const { return present_[cell]; }

  void remove(Cell cell) {
    present_[cell] = false;
    for (const Dir dir : kDirs)
      if (const Cell other = graph_.neighbor(cell, dir); other != kNoCell && !present_[other])
        links_[regionOf(cell)] = regionOf(other);
  }

  bool holdsSomething(Cell cell) {
    std::array<Cell, 3> gaps{kNoCell, kNoCell, kNoCell};
    std::size_t numGaps = 0;
    for (const Dir dir : kDirs) {
      const Cell other = graph_.neighbor(cell, dir);
      if (present_[other] || !present_[graph_.neighbor(cell, turned(dir, 1))])
        continue;
      const Cell region = regionOf(other);
      if (std::ranges::count(gaps, region) != 0)
        return true;
      gaps[numGaps++] = region;
    }
    return false;
  }

private:
  Cell regionOf(Cell cell) {
    while (links_[cell] != cell)
      cell = links_[cell] = links_[links_[cell]];
    return cell;
  }

  const CellGraph &graph_;
  CellFlags present_;
  /// The links of all empty cells in one region lead to the same one.
  std::vector<Cell> links_;
};

/// Takes a shape apart, but for its root. `search` leads from the gate round the root, away from
/// the other shape. Each stride returned leads into the cell of the next module to go. There always
/// is one: a leaf of the tree of blocks has a module on the outside that holds nothing.
std::vector<Stride> peel(const CellGraph &graph, const std::vector<Node> &shape, Stride search,
                         Effort &effort) {
  Remainder left(graph, shape);
  std::vector<Stride> order;
  while (order.size() + 1 < shape.size()) {
    for (Stride stride = search;;) {
      effort.spend(1);
      const Cell next = graph.neighbor(stride.hub, stride.rotation.to());
      if (left.has(next) && next != search.hub && !left.holdsSomething(next)) {
        left.remove(next);
        order.push_back(stride);
        break;
      }
      stride = following(graph, stride, left.has(next));
    }
  }
  return order;
}

struct Outing {
  Refill::Errand errand;
  Trip trip;
  Way way;
};

/// The way with the fewest rotations among those of all errands.
std::optional<Outing> shortestErrand(const CellGraph &graph, const Refill &refill, Walks &walks) {
  std::optional<Outing> best;
  for (const Refill::Errand errand : refill.errands()) {
    for (const Dir dir : kDirs) {
      const Cell hub = graph.neighbor(errand.mover, opposite(dir));
      if (!refill.occupied()[hub])
        continue;
      for (const bool clockwise : {false, true}) {
        const Trip trip{{hub, {dir, clockwise}}, errand.hole};
        Way way = walks.alongWall(trip);
        if (!way.empty() && (!best || way.size() < best->way.size()))
          best = {errand, trip, std::move(way)};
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
  std::vector<Trip> trips;
  while (!refill.done()) {
    request.limits.poll();
    const std::optional<Outing> outing = shortestErrand(graph, refill, walks);
    if (!outing || walks.end() >= toBeat)
      return nullptr;
    walks.walk(outing->way, walks.end());
    refill.apply(outing->errand);
    trips.push_back(outing->trip);
  }
  std::unique_ptr<Plan> plan = planWalks(graph, request, std::move(trips), true);
  return plan->summary().rounds < toBeat ? std::move(plan) : nullptr;
}

} // namespace

std::unique_ptr<Plan> planPeeling(const PlanRequest &request) {
  const Node last = std::ranges::max(request.from, {}, eastness), first = last + step(Dir::E);
  const std::vector<Node> to =
      shifted(request.to, first - std::ranges::min(request.to, {}, eastness));
  CellGraph graph = groundOf(request.from, to);
  const Cell startRoot = graph.find(last), targetRoot = graph.find(first);
  Effort effort(request.limits);

  std::vector<Trip> trips;
  for (const auto [hub, rotation] :
       peel(graph, request.from, {startRoot, {Dir::NE, false}}, effort))
    trips.push_back({{hub, {rotation.to(), true}}});
  trips.push_back({{targetRoot, {Dir::W, true}}});
  std::vector<Stride> arrivals = peel(graph, to, {targetRoot, {Dir::NW, true}}, effort);
  arrivals.push_back({startRoot, {Dir::NE, true}});
  for (Trip &trip : trips) {
    trip.goal = graph.neighbor(arrivals.back().hub, arrivals.back().rotation.to());
    arrivals.pop_back();
  }
  return planWalks(std::move(graph), request, std::move(trips), false);
}

std::unique_ptr<Plan> planHexagonMoves(const PlanRequest &request, std::uint64_t toBeat) {
  return bestRefill(request, toBeat, refillByWalks);
}

} // namespace amb::planning
