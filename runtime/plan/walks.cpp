#include "runtime/plan/walks.h"

#include <algorithm>
#include <utility>

namespace amb::planning {
namespace {

/// The moves in memory at one time, for each module.
constexpr std::size_t kEventsKept = 256;

/// There can be m² moves, and they arise walk by walk and not round by round. So the walks are
/// timed anew for each stretch of rounds, and only the moves that start in it are kept.
class WalksPlan : public Plan {
public:
  WalksPlan(CellGraph graph, PlanRequest request, std::vector<Trip> trips, bool oneAtATime)
      : graph_(std::move(graph)), request_(std::move(request)), trips_(std::move(trips)),
        oneAtATime_(oneAtATime) {
    rounds_ = timeAll([&](const Walks::Event &event) {
      if (event.start >= numStarting_.size())
        numStarting_.resize(event.start + 1);
      ++numStarting_[event.start];
    });
    numStarting_.resize(rounds_);
  }

  PlanSummary summary() const override { return {oneAtATime_ ? "moves" : "peel", rounds_}; }

  std::optional<PlannedRound> next(const Structure &structure) override {
    if (now_ == rounds_)
      return std::nullopt;
    if (now_ == stretchEnd_)
      loadStretch();
    for (; !waiting_.empty() && waiting_.back().start == now_; waiting_.pop_back())
      running_.push_back(waiting_.back());
    Sketch sketch(structure, request_.origin);
    for (const Walks::Event &event : running_)
      draw(event.move, now_ - event.start, graph_.place(event.cell), request_.side, sketch);
    ++now_;
    std::erase_if(running_, [&](const Walks::Event &event) {
      return event.start + roundsOf(event.move, request_.side) == now_;
    });
    return std::move(sketch).finish();
  }

private:
  /// Returns the rounds.
  Time timeAll(std::function<void(const Walks::Event &)> onEvent) const {
    Walks walks(graph_, request_, std::move(onEvent));
    for (const Trip trip : trips_)
      walks.walk(walks.alongWall(trip), oneAtATime_ ? walks.end() : 0);
    walks.finish();
    return walks.end();
  }

  void loadStretch() {
    std::size_t count = 0;
    while (stretchEnd_ < rounds_ && count < kEventsKept * request_.from.size())
      count += numStarting_[stretchEnd_++];
    waiting_.reserve(count);
    timeAll([&](const Walks::Event &event) {
      if (event.start >= now_ && event.start < stretchEnd_)
        waiting_.push_back(event);
    });
    // A cell starts one move at a time.
    std::ranges::sort(waiting_, std::greater{},
                      [](const Walks::Event &event) { return std::pair(event.start, event.cell); });
  }

  CellGraph graph_;
  PlanRequest request_;
  std::vector<Trip> trips_;
  bool oneAtATime_;
  /// The moves that start in each round.
  std::vector<std::uint32_t> numStarting_;
  /// The next to start is the last of `waiting_`.
  std::vector<Walks::Event> waiting_, running_;
  Time rounds_ = 0, now_ = 0, stretchEnd_ = 0;
};

} // namespace

Stride following(const CellGraph &graph, Stride stride, bool isBlocked) {
  const auto [from, clockwise] = stride.rotation;
  if (!isBlocked)
    return {stride.hub, {stride.rotation.to(), clockwise}};
  return {graph.neighbor(stride.hub, stride.rotation.to()),
          {turned(from, clockwise ? 1 : -1), clockwise}};
}

Walks::Walks(const CellGraph &graph, const PlanRequest &request,
             std::function<void(const Event &)> onEvent)
    : graph_(graph), request_(request), effort_(request.limits), berths_(graph.size()),
      onEvent_(std::move(onEvent)) {
  for (const Node place : request.from)
    berths_[graph.find(place)].occupied = true;
}

Way Walks::alongWall(Trip trip) {
  const auto [first, goal] = trip;
  const Cell walker = graph_.neighbor(first.hub, first.rotation.from);
  const auto endOf = [&](Stride stride) {
    return graph_.neighbor(stride.hub, stride.rotation.to());
  };
  Way way;
  Stride stride = first;
  do {
    effort_.spend(1);
    const Cell next = endOf(stride);
    const bool isBlocked = next != walker && berths_[next].occupied;
    if (next == walker) {
      way.clear();
    } else if (!isBlocked) {
      std::size_t &length = berths_[next].reachedAfter;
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
  notBefore = std::max(notBefore, berths_[walker].holdsUntil);
  for (std::size_t i = 0; i < way.size(); ++i) {
    const Time start = rotate(way[i], notBefore);
    if (i > 0)
      berths_[way[i - 1].hub].holdsUntil = std::max(berths_[way[i - 1].hub].holdsUntil, start);
  }
}

/// Returns when the rotation starts.
Time Walks::rotate(Stride stride, Time notBefore) {
  const auto [hub, rotation] = stride;
  const Cell rider = graph_.neighbor(hub, rotation.from);
  for (const auto &[cell, part] : {std::pair(hub, Part::Hub), std::pair(rider, Part::Rider)})
    while (const std::optional<Reshaping> change = stepTowards(berths_[cell].pose, rotation, part))
      reshape(cell, *change);
  Berth &pivot = berths_[hub], &from = berths_[rider];
  Berth &to = berths_[graph_.neighbor(hub, rotation.to())];
  const Time start = std::max({pivot.freeAt, from.freeAt, to.freeAt, notBefore});
  record({start, hub, rotation});
  from.freeAt = to.freeAt = pivot.freeAt;
  pivot.pose = poseAfter(pivot.pose, rotation, Part::Hub);
  to.pose = poseAfter(from.pose, rotation, Part::Rider);
  from.occupied = false;
  to.occupied = true;
  return start;
}

/// Two of the smallest hexagons that turn their rhombi side by side can lose contact. All their
/// moves take two rounds, so two that overlap start together. A turn keeps clear of those that the
/// neighbours remember, and comes after those that they have forgotten.
Time Walks::startOfSmallTurn(Cell cell) {
  Berth &berth = berths_[cell];
  Time start = berth.freeAt;
  for (bool waits = true; std::exchange(waits, false);) {
    for (const Dir dir : kDirs) {
      const Cell other = graph_.neighbor(cell, dir);
      if (other == kNoCell)
        continue;
      const Berth &beside = berths_[other];
      const auto turns =
          std::span(beside.turns).last(std::min<std::size_t>(beside.numTurns, beside.turns.size()));
      const bool isForgotten = beside.numTurns > turns.size() && start < turns.front();
      if (isForgotten || std::ranges::count(turns, start) != 0) {
        start = std::max(start, turns.front()) + 2;
        waits = true;
      }
    }
  }
  std::shift_left(berth.turns.begin(), berth.turns.end(), 1);
  berth.turns.back() = start;
  ++berth.numTurns;
  return start;
}

void Walks::reshape(Cell cell, Reshaping change) {
  const bool isSmallTurn = change.isTurn() && request_.side == 2;
  record({isSmallTurn ? startOfSmallTurn(cell) : berths_[cell].freeAt, cell, change});
  berths_[cell].pose = change.to;
}

void Walks::record(const Event &event) {
  if (onEvent_)
    onEvent_(event);
  berths_[event.cell].freeAt = event.start + roundsOf(event.move, request_.side);
  end_ = std::max(end_, berths_[event.cell].freeAt);
}

void Walks::finish() {
  for (Cell cell = 0; cell < graph_.size(); ++cell)
    if (berths_[cell].occupied)
      while (const std::optional<Reshaping> change = stepTowardsStandard(berths_[cell].pose))
        reshape(cell, *change);
}

std::unique_ptr<Plan> planWalks(CellGraph graph, const PlanRequest &request,
                                std::vector<Trip> trips, bool oneAtATime) {
  return std::make_unique<WalksPlan>(std::move(graph), request, std::move(trips), oneAtATime);
}

} // namespace amb::planning
