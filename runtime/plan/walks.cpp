#include "runtime/plan/walks.h"

#include <algorithm>

namespace amb::planning {
namespace {

/// What a move that is kept counts for in the limit `steps`, which so bounds the memory too.
constexpr std::uint64_t kStepsForEachEvent = 16;

class WalksPlan : public Plan {
public:
  WalksPlan(CellGraph graph, const PlanRequest &request, std::deque<Walks::Event> events,
            PlanSummary summary)
      : graph_(std::move(graph)), origin_(request.origin), side_(request.side),
        events_(std::move(events)), summary_(summary) {}

  PlanSummary summary() const override { return summary_; }

  std::optional<Outcome> next(const Structure &structure) override {
    if (now_ == summary_.rounds)
      return std::nullopt;
    // Only a plan that is played pays for the order. A cell starts one move at a time.
    if (now_ == 0)
      std::ranges::sort(events_, {},
                        [](const Walks::Event &e) { return std::pair(e.start, e.cell); });
    for (; !events_.empty() && events_.front().start == now_; events_.pop_front())
      running_.push_back(events_.front());
    Draft draft(structure, origin_);
    for (const Walks::Event &event : running_)
      draw(event.move, now_ - event.start, graph_.place(event.cell), side_, draft);
    ++now_;
    std::erase_if(running_, [&](const Walks::Event &event) {
      return event.start + roundsOf(event.move, side_) == now_;
    });
    return std::move(draft).finish();
  }

private:
  CellGraph graph_;
  Node origin_;
  std::int32_t side_;
  std::deque<Walks::Event> events_;
  std::vector<Walks::Event> running_;
  PlanSummary summary_;
  Time now_ = 0;
};

} // namespace

Stride following(const CellGraph &graph, Stride stride, bool isBlocked) {
  const auto [from, clockwise] = stride.rotation;
  if (!isBlocked)
    return {stride.hub, {stride.rotation.to(), clockwise}};
  return {graph.neighbor(stride.hub, stride.rotation.to()),
          {turned(from, clockwise ? 1 : -1), clockwise}};
}

Walks::Walks(const CellGraph &graph, const PlanRequest &request)
    : graph_(graph), request_(request), effort_(request.limits), sites_(graph.size()) {
  for (const Node place : request.from)
    sites_[graph.find(place)].occupied = true;
}

Way Walks::alongWall(Stride first, Cell goal) {
  const Cell walker = graph_.neighbor(first.hub, first.rotation.from);
  const auto endOf = [&](Stride stride) {
    return graph_.neighbor(stride.hub, stride.rotation.to());
  };
  Way way;
  Stride stride = first;
  do {
    effort_.spend(1);
    const Cell next = endOf(stride);
    const bool isBlocked = next != walker && sites_[next].occupied;
    if (next == walker) {
      way.clear();
    } else if (!isBlocked) {
      std::size_t &length = sites_[next].reachedAfter;
      if (length == 0 || length > way.size() || endOf(way[length - 1]) != next) {
        way.push_back(stride);
        length = way.size();
      }
      way.resize(length);
      if (next == goal)
        return way;
    }
    stride = following(graph_, stride, isBlocked);
  } while (stride.hub != first.hub || stride.rotation.from != first.rotation.from);
  return {};
}

void Walks::walk(const Way &way, Time notBefore) {
  const Cell walker = graph_.neighbor(way.front().hub, way.front().rotation.from);
  notBefore = std::max(notBefore, sites_[walker].holdsUntil);
  for (std::size_t i = 0; i < way.size(); ++i) {
    const Time start = rotate(way[i], notBefore);
    if (i > 0)
      sites_[way[i - 1].hub].holdsUntil = std::max(sites_[way[i - 1].hub].holdsUntil, start);
  }
}

/// Returns when the rotation starts.
Time Walks::rotate(Stride stride, Time notBefore) {
  const auto [hub, rotation] = stride;
  const Cell rider = graph_.neighbor(hub, rotation.from);
  for (const auto &[cell, part] : {std::pair(hub, Part::Hub), std::pair(rider, Part::Rider)})
    while (const std::optional<Reshaping> change = stepTowards(sites_[cell].pose, rotation, part))
      reshape(cell, *change);
  Site &pivot = sites_[hub], &from = sites_[rider];
  Site &to = sites_[graph_.neighbor(hub, rotation.to())];
  const Time start = std::max({pivot.freeAt, from.freeAt, to.freeAt, notBefore});
  record({start, hub, rotation});
  from.freeAt = to.freeAt = pivot.freeAt;
  pivot.pose = poseAfter(pivot.pose, rotation, Part::Hub);
  to.pose = poseAfter(from.pose, rotation, Part::Rider);
  from.occupied = false;
  to.occupied = true;
  return start;
}

bool Walks::turnsBeside(Cell cell, Time start) const {
  return std::ranges::any_of(kDirs, [&](Dir dir) {
    const Cell other = graph_.neighbor(cell, dir);
    return other != kNoCell && std::ranges::binary_search(sites_[other].turns, start);
  });
}

void Walks::reshape(Cell cell, Reshaping change) {
  Site &site = sites_[cell];
  Time start = site.freeAt;
  // Two of the smallest hexagons that turn their rhombi side by side can lose contact. All their
  // moves take two rounds, so two that overlap start together.
  if (change.isTurn() && request_.side == 2) {
    while (turnsBeside(cell, start))
      start += 2;
    site.turns.push_back(start);
  }
  record({start, cell, change});
  site.pose = change.to;
}

void Walks::record(const Event &event) {
  effort_.spend(kStepsForEachEvent);
  events_.push_back(event);
  sites_[event.cell].freeAt = event.start + roundsOf(event.move, request_.side);
  end_ = std::max(end_, sites_[event.cell].freeAt);
}

std::unique_ptr<Plan> Walks::finish(std::string_view method, Node shift) && {
  for (Cell cell = 0; cell < graph_.size(); ++cell)
    if (sites_[cell].occupied)
      while (const std::optional<Reshaping> change = stepTowardsStandard(sites_[cell].pose))
        reshape(cell, *change);
  return std::make_unique<WalksPlan>(graph_, request_, std::move(events_),
                                     PlanSummary{method, end_, shift});
}

} // namespace amb::planning
