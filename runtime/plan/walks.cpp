#include "runtime/plan/walks.h"

#include <algorithm>
#include <queue>

namespace amb::planning {
namespace {

constexpr Time kRotationRounds = 2;

class WalksPlan : public Plan {
public:
  WalksPlan(CellGraph graph, const PlanRequest &request, std::vector<Walks::Event> events,
            PlanSummary summary)
      : graph_(std::move(graph)), origin_(request.origin), side_(request.side),
        events_(std::move(events)), summary_(summary) {}

  PlanSummary summary() const override { return summary_; }

  std::optional<Outcome> next(const Structure &structure) override {
    if (now_ == summary_.rounds)
      return std::nullopt;
    // Only a plan that is played pays for the order. A cell starts one move at a time.
    if (now_ == 0)
      std::ranges::sort(events_, {}, [](const Walks::Event &e) { return std::pair(e.start, e.cell); });
    while (numStarted_ < events_.size() && events_[numStarted_].start == now_)
      running_.push_back(events_[numStarted_++]);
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
  std::vector<Walks::Event> events_, running_;
  PlanSummary summary_;
  std::size_t numStarted_ = 0;
  Time now_ = 0;
};

/// Takes `pose` through a rotation, and returns the rounds that it needs to get ready.
Time rehearse(Pose &pose, Rotation rotation, Part part, std::int32_t side) {
  Time rounds = 0;
  while (const std::optional<Reshaping> change = stepTowards(pose, rotation, part)) {
    rounds += roundsOf(*change, side);
    pose = change->to;
  }
  pose = poseAfter(pose, rotation, part);
  return rounds;
}

} // namespace

Walks::Walks(const CellGraph &graph, const PlanRequest &request)
    : graph_(graph), request_(request), effort_(request.limits), sites_(graph.size()) {
  for (const Node place : request.from)
    sites_[graph.find(place)].occupied = true;
}

Walks::Arrival Walks::extend(const Arrival &last, Cell hub, Rotation rotation,
                             Time notBefore) const {
  const bool sameHub = hub == last.hub;
  Arrival next{0, hub, rotation, last.rider, sameHub ? last.hubPose : sites_[hub].pose};
  const Time riderReady = last.time + rehearse(next.rider, rotation, Part::Rider, request_.side);
  const Time hubReady = (sameHub ? last.time : sites_[hub].freeAt) +
                        rehearse(next.hubPose, rotation, Part::Hub, request_.side);
  const Time vacated = sites_[graph_.neighbor(hub, rotation.to())].freeAt;
  next.time = std::max({riderReady, hubReady, vacated, notBefore}) + kRotationRounds;
  return next;
}

/// Dijkstra's search over the empty cells. Returns the rotations in order, or none.
std::vector<Walks::Arrival> Walks::route(Cell from, Cell to, Time notBefore) {
  std::vector<Arrival> best(graph_.size());
  best[from] = {.time = sites_[from].freeAt, .rider = sites_[from].pose};
  using Entry = std::pair<Time, Cell>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (queue.emplace(best[from].time, from); !queue.empty() && queue.top().second != to;) {
    const auto [time, cell] = queue.top();
    queue.pop();
    if (time != best[cell].time)
      continue;
    effort_.spend(2 * kDirs.size());
    for (const Dir dir : kDirs) {
      const Cell hub = graph_.neighbor(cell, opposite(dir));
      if (hub == kNoCell || hub == from || !sites_[hub].occupied)
        continue;
      for (const Rotation rotation : {Rotation{dir, false}, Rotation{dir, true}}) {
        const Cell next = graph_.neighbor(hub, rotation.to());
        if (sites_[next].occupied)
          continue;
        const Arrival arrival = extend(best[cell], hub, rotation, notBefore);
        if (arrival.time < best[next].time) {
          best[next] = arrival;
          queue.emplace(arrival.time, next);
        }
      }
    }
  }
  std::vector<Arrival> route;
  for (Cell cell = to; best[cell].hub != kNoCell;
       cell = graph_.neighbor(best[cell].hub, best[cell].rotation.from))
    route.push_back(best[cell]);
  std::ranges::reverse(route);
  return route;
}

void Walks::reshape(Cell cell, Reshaping change) {
  Site &site = sites_[cell];
  Time start = site.freeAt;
  // Two of the smallest hexagons that turn their rhombi side by side can lose contact.
  if (change.isTurn() && request_.side == 2)
    for (const Dir dir : kDirs)
      start = std::max(start, sites_[graph_.neighbor(cell, dir)].turnsUntil);
  events_.push_back({start, cell, change});
  site.pose = change.to;
  site.freeAt = start + roundsOf(change, request_.side);
  if (change.isTurn())
    site.turnsUntil = site.freeAt;
  end_ = std::max(end_, site.freeAt);
}

/// Returns when the rotation starts.
Time Walks::rotate(Cell hub, Rotation rotation, Time notBefore) {
  const Cell rider = graph_.neighbor(hub, rotation.from);
  for (const auto &[cell, part] : {std::pair(hub, Part::Hub), std::pair(rider, Part::Rider)})
    while (const std::optional<Reshaping> change = stepTowards(sites_[cell].pose, rotation, part))
      reshape(cell, *change);
  Site &pivot = sites_[hub], &from = sites_[rider];
  Site &to = sites_[graph_.neighbor(hub, rotation.to())];
  const Time start = std::max({pivot.freeAt, from.freeAt, to.freeAt, notBefore});
  events_.push_back({start, hub, rotation});
  pivot.freeAt = from.freeAt = to.freeAt = start + kRotationRounds;
  end_ = std::max(end_, pivot.freeAt);
  pivot.pose = poseAfter(pivot.pose, rotation, Part::Hub);
  to.pose = poseAfter(from.pose, rotation, Part::Rider);
  from.occupied = false;
  to.occupied = true;
  return start;
}

bool Walks::walk(Cell from, Cell to, Time notBefore) {
  notBefore = std::max(notBefore, releaseOf(from));
  effort_.spend(graph_.size());
  const std::vector<Arrival> steps = route(from, to, notBefore);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Time start = rotate(steps[i].hub, steps[i].rotation, notBefore);
    Time &mark = i == 0 ? lastDeparture_ : sites_[steps[i - 1].hub].holdsUntil;
    mark = std::max(mark, start);
  }
  if (end_ > std::min<std::uint64_t>(request_.limits.rounds, ~Time(0) / 2))
    throw limitError(request_.limits, &Limits::rounds);
  return !steps.empty();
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
