// Peel-and-walk. The target is built east of the start, and the two touch at one side only. Modules
// are peeled off the outside of the start, and arrive in the reverse of an order in which the
// target could be peeled. No hole needs a case of its own: a shape always has a module, other than
// its root, that touches the outside and holds nothing.
#include "runtime/plan/methods.h"
#include "runtime/plan/refill.h"
#include "runtime/plan/walks.h"

#include <algorithm>
#include <stdexcept>
#include <tuple>
#include <utility>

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

/// A shape that is taken apart from the outside, its root last.
class Onion {
public:
  /// The cell from `root` in direction `outward` lies outside the shape.
  Onion(const CellGraph &graph, const std::vector<Node> &cells, Node root, Dir outward)
      : graph_(graph), root_(graph.find(root)), present_(graph.flagsOf(cells)),
        exposed_(graph.size()), depth_(graph.size()) {
    depth_[root_] = 1;
    left_ = graph.flood(root_, [&](Cell from, Cell to) {
      if (!present_[to] || depth_[to] != 0)
        return false;
      depth_[to] = depth_[from] + 1;
      return true;
    });
    expose(graph.neighbor(root_, outward));
  }

  /// Removes the module with the least `rank` of those that may go, and on a tie the one farthest
  /// from the root.
  template <class Rank> Cell peel(Rank rank) {
    const CellFlags cut = graph_.cutCells(present_, root_);
    const Cell chosen = std::ranges::min(left_, {}, [&](Cell cell) {
      const bool mustStay = cell == root_ || cut[cell] || !exposed_[cell];
      return std::tuple(mustStay, rank(cell), -depth_[cell]);
    });
    std::erase(left_, chosen);
    present_[chosen] = false;
    expose(chosen);
    return chosen;
  }

private:
  /// Marks the empty cells that can be reached from `start`, and the modules beside them.
  void expose(Cell start) {
    exposed_[start] = true;
    graph_.flood(start, [&](Cell, Cell to) {
      return !std::exchange(exposed_[to], true) && !present_[to];
    });
  }

  const CellGraph &graph_;
  Cell root_;
  CellFlags present_, exposed_;
  std::vector<std::int32_t> depth_;
  std::vector<Cell> left_;
};

/// One module walks at a time, since the next may hold something until the last has arrived.
std::unique_ptr<Plan> refillOver(const PlanRequest &request, Node shift, std::uint64_t toBeat) {
  const std::vector<Node> to = shifted(request.to, shift);
  const CellGraph graph = groundOf(request.from, to);
  Refill refill(graph, request.from, to);
  Walks walks(graph, request);
  const auto run = [&](Refill::Errand errand) {
    return walks.walk(errand.mover, errand.hole, walks.end());
  };
  for (auto errands = refill.errands(); !errands.empty(); errands = refill.errands()) {
    const auto done = std::ranges::find_if(errands, run);
    if (done == errands.end() || walks.end() >= toBeat)
      return nullptr;
    refill.apply(*done);
  }
  std::unique_ptr<Plan> plan = std::move(walks).finish("moves", shift);
  return plan->summary().rounds < toBeat ? std::move(plan) : nullptr;
}

} // namespace

std::unique_ptr<Plan> planPeeling(const PlanRequest &request) {
  const Node root = std::ranges::max(request.from, {}, eastness), seed = root + step(Dir::E);
  const Node shift = seed - std::ranges::min(request.to, {}, eastness);
  const std::vector<Node> to = shifted(request.to, shift);
  const CellGraph graph = groundOf(request.from, to);
  Effort(request.limits).spend(std::uint64_t(to.size()) * graph.size());

  Onion target(graph, to, seed, Dir::W);
  std::vector<Cell> goals(to.size());
  std::generate(goals.rbegin(), goals.rend(), [&] { return target.peel([](Cell) { return 0; }); });

  Onion start(graph, request.from, root, Dir::E);
  Walks walks(graph, request);
  for (const Cell goal : goals) {
    // Modules leave in the order of peeling, so those that have not left stay connected.
    const Time earliest = walks.lastDeparture();
    const Cell mover =
        start.peel([&](Cell cell) { return std::max(earliest, walks.releaseOf(cell)); });
    if (!walks.walk(mover, goal, earliest))
      throw std::logic_error("a peeled hexagon has no way to its place");
  }
  return std::move(walks).finish("peel", shift);
}

std::unique_ptr<Plan> planHexagonMoves(const PlanRequest &request, std::uint64_t toBeat) {
  return bestRefill(request, toBeat, refillOver);
}

} // namespace amb::planning
