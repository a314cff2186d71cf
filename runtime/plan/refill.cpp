#include "runtime/plan/refill.h"

#include "runtime/plan/methods.h"

#include <algorithm>
#include <cstdlib>

namespace amb::planning {
namespace {

/// So many cells at each end of both shapes vote on the shift.
constexpr std::size_t kVoters = 200;
/// Shapes up to this size get the wider search.
constexpr std::size_t kSmall = 64;

Node centerOf(const std::vector<Node> &cells) {
  const Node least = boundsOf(cells).least;
  std::int64_t x = 0, y = 0;
  for (const Node cell : cells) {
    x += cell.x - least.x;
    y += cell.y - least.y;
  }
  return least + Node{std::int32_t(x / std::ssize(cells)), std::int32_t(y / std::ssize(cells))};
}

/// The shifts that match the most pairs among the first and among the last of the sorted cells.
std::vector<Node> popularShifts(const std::vector<Node> &from, const std::vector<Node> &to,
                                std::size_t count) {
  const std::size_t size = from.size(), numVoters = std::min(size, kVoters);
  std::vector<Node> votes;
  for (const std::size_t first : {std::size_t(0), size - numVoters})
    for (std::size_t i = first; i < first + numVoters; ++i)
      for (std::size_t j = first; j < first + numVoters; ++j)
        votes.push_back(from[i] - to[j]);
  std::sort(votes.begin(), votes.end());
  std::vector<std::pair<std::ptrdiff_t, Node>> tally;
  for (auto begin = votes.begin(); begin != votes.end();) {
    const auto end = std::find_if(begin, votes.end(), [&](Node vote) { return vote != *begin; });
    tally.emplace_back(begin - end, *begin);
    begin = end;
  }
  std::sort(tally.begin(), tally.end());
  std::vector<Node> shifts;
  for (std::size_t i = 0; i < std::min(count, tally.size()); ++i)
    shifts.push_back(tally[i].second);
  return shifts;
}

std::int64_t distance(Node a, Node b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y); }

/// A shift that lays the target over the start, and the number of cells that then differ.
struct Overlay {
  Node shift;
  std::size_t numMissing = 0;
};

/// The overlays worth a try, the closest first. For large shapes the closest may be missed.
std::vector<Overlay> closeOverlays(const PlanRequest &request) {
  constexpr std::size_t kCandidates = 16;
  std::vector<Node> from = request.from, to = request.to;
  std::sort(from.begin(), from.end());
  std::sort(to.begin(), to.end());
  std::vector<Node> shifts = popularShifts(from, to, kCandidates);
  if (const Node centered = centerOf(from) - centerOf(to); !std::ranges::count(shifts, centered))
    shifts.push_back(centered);
  std::vector<Overlay> overlays;
  for (const Node shift : shifts) {
    const auto numMissing = std::size_t(std::ranges::count_if(to, [&](Node cell) {
      return !std::binary_search(from.begin(), from.end(), cell + shift);
    }));
    if (numMissing < to.size())
      overlays.push_back({shift, numMissing});
  }
  std::ranges::stable_sort(overlays, {}, &Overlay::numMissing);
  overlays.resize(std::min(overlays.size(), from.size() <= kSmall ? kCandidates : 2));
  return overlays;
}

} // namespace

std::unique_ptr<Plan> bestRefill(const PlanRequest &request, std::uint64_t toBeat,
                                 RefillPlanner planner) {
  std::unique_ptr<Plan> best;
  for (const Overlay &overlay : closeOverlays(request)) {
    // No move takes fewer than two rounds.
    if (2 * overlay.numMissing >= toBeat)
      break;
    try {
      // Each move looks at every module.
      Effort(request.limits).spend(overlay.numMissing * request.from.size());
      if (std::unique_ptr<Plan> plan = planner(request, overlay.shift, toBeat)) {
        toBeat = plan->summary().rounds;
        best = std::move(plan);
      }
    } catch (const Error &error) {
      if (toBeat == kNoPlan || error.name != "limit")
        throw;
      break;
    }
  }
  return best;
}

Refill::Refill(const CellGraph &graph, const std::vector<Node> &from, const std::vector<Node> &to)
    : graph_(graph), occupied_(graph.flagsOf(from)), wanted_(graph.flagsOf(to)),
      settled_(graph.size()) {
  CellFlags shared(graph.size());
  for (Cell cell = 0; cell < graph.size(); ++cell)
    shared[cell] = occupied_[cell] && wanted_[cell];
  root_ = graph.pieces(std::move(shared)).front().front();
  settle(root_);
}

/// Adds a cell to the part that stays, and with it all that are already in place behind it.
void Refill::settle(Cell cell) {
  settled_[cell] = true;
  graph_.flood(cell, [&](Cell, Cell next) {
    if (!wanted_[next] || settled_[next])
      return false;
    if (occupied_[next])
      settled_[next] = true;
    else if (std::ranges::find(holes_, next) == holes_.end())
      holes_.push_back(next);
    return bool(occupied_[next]);
  });
}

/// Modules that lie on the target leave only if all the others hold something.
std::vector<Cell> Refill::movers() const {
  const CellFlags cut = graph_.cutCells(occupied_, root_);
  std::vector<Cell> spare, inPlace;
  for (Cell cell = 0; cell < graph_.size(); ++cell)
    if (occupied_[cell] && !settled_[cell] && !cut[cell])
      (wanted_[cell] ? inPlace : spare).push_back(cell);
  return spare.empty() ? inPlace : spare;
}

std::vector<Refill::Errand> Refill::errands() const {
  constexpr std::size_t kHoles = 6, kMoversForEach = 2;
  std::vector<Cell> movers = this->movers();
  const auto numNearest = std::ptrdiff_t(std::min(kMoversForEach, movers.size()));
  const auto length = [&](Errand errand) {
    return std::pair(distance(graph_.place(errand.mover), graph_.place(errand.hole)), errand.mover);
  };
  std::vector<Errand> errands;
  for (const Cell hole : std::span(holes_).first(std::min(kHoles, holes_.size()))) {
    std::ranges::partial_sort(movers, movers.begin() + numNearest, {}, [&](Cell mover) {
      return length({mover, hole});
    });
    for (std::ptrdiff_t i = 0; i < numNearest; ++i)
      errands.push_back({movers[i], hole});
  }
  std::ranges::stable_sort(errands, {}, length);
  errands.resize(std::min(errands.size(), kHoles));
  return errands;
}

void Refill::apply(Errand errand) {
  occupied_[errand.mover] = false;
  occupied_[errand.hole] = true;
  std::erase(holes_, errand.hole);
  settle(errand.hole);
}

} // namespace amb::planning
