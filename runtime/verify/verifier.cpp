#include "runtime/verify/verifier.h"

#include "amb/error.h"
#include "runtime/support/pages.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <cstdlib>
#include <numeric>
#include <utility>

namespace amb {

using namespace verifying;
using enum ConflictKind;

namespace {

constexpr int reversed(int dir) { return (dir + 3) % 6; }

/// With fewer ends than this, no coordinate or distance in a round overflows 31 bits. An obstacle
/// may be at the other side of the grid, which leaves room for half as many.
constexpr std::size_t kMaxEnds = 1 << 29;

/// Ends the round with a fault.
[[noreturn]] void reject(ConflictKind kind, std::string_view message, Node a = {}, Node b = {}) {
  throw Fault{kind, 0, std::nullopt, fmt::format(fmt::runtime(message), toText(a), toText(b))};
}

} // namespace

template <typename Steps> bool Verifier::check(std::uint64_t round, Steps steps) {
  try {
    if (verdict_.valid())
      steps();
  } catch (Fault &fault) {
    fault.round = round;
    verdict_.fault = std::move(fault);
  }
  return verdict_.valid();
}

bool Verifier::start(const Layout &layout) {
  return check(0, [&] {
    verdict_.amoebots = layout.amoebots.size();
    if (layout.amoebots.empty())
      reject(Illegal, "the structure has no amoebot");
    addEnds(layout);
    wakeAll();
    linkNeighbours();
    requireWholeObjects();
    requireConnected();
  });
}

bool Verifier::play(const Round &round) {
  return check(verdict_.rounds + 1, [&] {
    limits_.poll();
    sleep();
    const EndId anchor = map_.at(round.anchor);
    if (anchor == kNoEnd)
      reject(Illegal, "the anchor {} is on an empty node", round.anchor);
    if (isObstacle(anchor))
      reject(Illegal, "the anchor {} is on an obstacle", round.anchor);
    for (const Bond &bond : round.releases)
      release(bond);
    for (const Expansion &expansion : round.expansions)
      expand(expansion);
    for (const Node node : round.contractions)
      takeAmoebot(node, true, "contract");
    if (!isValidNearby(round, anchor))
      requireValidOnWhole(anchor);
    move(ends_[anchor].shift);
    for (const Handover &handover : round.handovers)
      handOver(handover);
    for (const EndId end : awake_)
      if (isAmoebot(end))
        amoebots_[end / 2].busy = false;
    linkNeighbours();
    verdict_.rounds += 1;
    verdict_.moves += round.numMoves();
  });
}

Placement Verifier::placement(AmoebotId amoebot) const {
  const auto index = std::size_t(amoebot);
  const Node first = ends_[2 * index].node, second = ends_[2 * index + 1].node;
  if (!amoebots_[index].expanded)
    return {first};
  const auto dir = int(std::ranges::find(kOffsets, second - first) - kOffsets.begin());
  return dir < 3 ? Placement{first, Dir(dir)} : Placement{second, Dir(reversed(dir))};
}

std::vector<AmoebotId> Verifier::examined() const {
  std::vector<AmoebotId> amoebots;
  for (const EndId end : awake_)
    if (isAmoebot(end) && end % 2 == 0)
      amoebots.push_back(AmoebotId(end / 2));
  return amoebots;
}

void Verifier::addEnds(const Layout &layout) {
  std::size_t numEnds = 2 * layout.amoebots.size();
  for (const auto *sets : {&layout.objects, &layout.obstacles})
    for (const std::vector<Node> &nodes : *sets)
      numEnds += nodes.size();
  if (const std::size_t most = layout.obstacles.empty() ? kMaxEnds : kMaxEnds / 2; numEnds >= most)
    throw Error("limit", fmt::format("the verifier holds at most {} ends", most));
  reserveLarge(ends_, numEnds);
  reserveLarge(edges_, 3 * numEnds);
  std::uint32_t body = 0;
  for (const auto &[node, toward] : layout.amoebots) {
    amoebots_.push_back({.expanded = toward.has_value()});
    ends_.push_back({.node = node, .body = body});
    ends_.push_back({.node = toward ? node + kOffsets[int(*toward)] : node, .body = body});
    place(2 * body);
    place(2 * body++ + 1);
  }
  for (const std::vector<Node> &object : layout.objects) {
    if (object.empty())
      reject(Illegal, "an object has no node");
    firstEndOfObject_.push_back(ends_.size());
    addSet(object, body++);
  }
  firstObstacleEnd_ = ends_.size();
  for (const std::vector<Node> &obstacle : layout.obstacles)
    addSet(obstacle, body++);
  objectShifts_.resize(layout.objects.size());
  numFreshTiles_ = map_.numTiles();
}

void Verifier::addSet(const std::vector<Node> &nodes, std::uint32_t body) {
  for (const Node node : nodes)
    if (const EndId there = map_.at(node); there == kNoEnd || ends_[there].body != body) {
      ends_.push_back({.node = node, .body = body});
      place(ends_.size() - 1);
    }
}

void Verifier::place(EndId end) {
  if (!inUse(end))
    return;
  const Node node = ends_[end].node;
  if (std::abs(node.x) > kMaxCoordinate || std::abs(node.y) > kMaxCoordinate)
    throw Error("limit", fmt::format("the node {} is outside the limit of ±{}", toText(node),
                                     kMaxCoordinate));
  if (std::exchange(map_[node], end) != kNoEnd)
    reject(Illegal,
           isObstacle(end) ? "an obstacle is on {}, which is not free" : "two bodies are on {}",
           node);
}

void Verifier::wakeAll() {
  visits_.assign(ends_.size(), Visit::Awake);
  awake_.resize(ends_.size());
  std::iota(awake_.begin(), awake_.end(), 0);
}

void Verifier::sleep() {
  for (const EndId end : awake_) {
    visits_[end] = Visit::Asleep;
    ends_[end].shift = {};
  }
  awake_.clear();
}

/// Links to sleeping ends stay, since nothing next to one has changed.
void Verifier::linkNeighbours() {
  const bool all = awake_.size() == ends_.size();
  for (const EndId end : awake_)
    for (EndId &link : ends_[end].links)
      link = all || isAwake(link) ? kNoEnd : link;
  for (const EndId end : awake_)
    for (int dir = 0; dir < 3 && inUse(end); ++dir) {
      const EndId other = map_.at(ends_[end].node + kOffsets[dir]);
      if (other == kNoEnd ||
          (isObstacle(std::max(end, other)) && ends_[end].body != ends_[other].body))
        continue;
      ends_[end].links[dir] = other;
      ends_[other].links[reversed(dir)] = end;
    }
}

void Verifier::requireWholeObjects() {
  std::vector<bool> reached(ends_.size());
  for (std::vector<EndId> stack = firstEndOfObject_; !stack.empty();) {
    const EndId end = stack.back();
    stack.pop_back();
    reached[end] = true;
    for (const EndId other : ends_[end].links)
      if (other != kNoEnd && !reached[other] && ends_[other].body == ends_[end].body)
        stack.push_back(other);
  }
  for (EndId end = 2 * amoebots_.size(); end < firstObstacleEnd_; ++end)
    if (!reached[end])
      reject(Illegal, "the object on {} is in pieces", ends_[end].node);
}

/// The end on `node`, of an amoebot that is free to act and now is busy.
EndId Verifier::takeAmoebot(Node node, bool expanded, std::string_view action) {
  const EndId end = map_.at(node);
  const char *problem = !isAmoebot(end)                           ? "no amoebot is there"
                        : amoebots_[end / 2].busy                 ? "it acts twice"
                        : amoebots_[end / 2].expanded == expanded ? nullptr
                        : expanded                                ? "it is contracted"
                                                                  : "it is expanded";
  if (problem)
    reject(Illegal, fmt::format("an amoebot on {{}} is to {}, but {}", action, problem), node);
  amoebots_[end / 2].busy = true;
  return end;
}

void Verifier::release(const Bond &bond) {
  const int dir = int(bond.dir);
  const Node neighbour = bond.node + kOffsets[dir];
  const EndId from = map_.at(bond.node), to = map_.at(neighbour);
  if (from == kNoEnd || to == kNoEnd || ends_[from].body == ends_[to].body ||
      isObstacle(std::max(from, to)))
    reject(Illegal, "there is no bond to release between {} and {}", bond.node, neighbour);
  ends_[from].links[dir] = ends_[to].links[reversed(dir)] = kNoEnd;
}

/// Splits the amoebot into a rear and a front end on the same node, and shares out its bonds.
void Verifier::expand(const Expansion &expansion) {
  const EndId rear = takeAmoebot(expansion.node, false, "expand"), front = rear + 1;
  const int forward = int(expansion.dir);
  if (expansion.carried.contains(Dir(reversed(forward))))
    reject(Illegal, "the amoebot on {} carries the bond opposite to its expansion", expansion.node);
  ends_[front].node = expansion.node;
  for (int dir = 0; dir < 6; ++dir)
    if (dir == forward || expansion.carried.contains(Dir(dir))) {
      const EndId other = ends_[front].links[dir] = std::exchange(ends_[rear].links[dir], kNoEnd);
      if (other != kNoEnd)
        ends_[other].links[reversed(dir)] = front;
    }
  ends_[rear].links[forward] = front;
  ends_[front].links[reversed(forward)] = rear;
}

/// How much farther `to` moves than `from`, which has it in direction `dir`.
Node Verifier::stretch(EndId from, EndId to, int dir) const {
  if (!isAmoebot(from) || from / 2 != to / 2 || !amoebots_[from / 2].busy)
    return {};
  return kOffsets[amoebots_[from / 2].expanded ? reversed(dir) : dir];
}

void Verifier::beginWalk() {
  for (const EndId end : awake_)
    visits_[end] = Visit::Awake;
  edges_.clear();
  misfit_.reset();
}

/// Gives a shift to an end that the walk has not reached, and lets it go on from there.
void Verifier::pin(EndId end, Node shift) {
  visits_[end] = Visit::Reached;
  ends_[end].shift = shift;
  (isAmoebot(end) ? amoebotStack_ : objectStack_).push_back(end);
  if (isObstacle(end) && std::ranges::count(ends_[end].links, kNoEnd) == 6)
    edges_.push_back({end, end});
}

/// Goes depth first over the kept edges between waking ends, lists them, and passes the shifts on.
/// It stops where amoebots and other ends meet, and leaves what lies beyond on the other stack.
void Verifier::walk(std::vector<EndId> &stack) {
  while (!stack.empty()) {
    const EndId from = stack.back();
    stack.pop_back();
    if (std::exchange(visits_[from], Visit::Done) == Visit::Done)
      continue;
    for (const int dir : {1, 2, 4, 5, 3, 0}) { // The last is followed first: along the rows.
      const EndId to = ends_[from].links[dir];
      if (!isAwake(to) || visits_[to] == Visit::Done)
        continue;
      const Node shift = ends_[from].shift + stretch(from, to, dir);
      if (std::exchange(visits_[to], Visit::Reached) == Visit::Awake)
        ends_[to].shift = shift;
      else if (ends_[to].shift != shift && !misfit_)
        misfit_ = {from, to};
      edges_.push_back({from, to});
      (isAmoebot(to) ? amoebotStack_ : objectStack_).push_back(to);
    }
  }
}

/// Walks the whole structure. The shifts are relative to the first end.
void Verifier::requireConnected() {
  const auto reachAll = [&](std::vector<EndId> &stack, EndId numEnds, std::string_view message) {
    walk(stack);
    for (EndId end = 0; end < numEnds; ++end)
      if (visits_[end] != Visit::Done && inUse(end))
        reject(Connectivity, message, ends_[end].node, ends_[0].node);
  };
  beginWalk();
  pin(0, {});
  reachAll(amoebotStack_, 2 * amoebots_.size(), "no chain of bonded amoebots joins {} to {}");
  reachAll(objectStack_, firstObstacleEnd_, "the object on {} is not joined to the amoebots");
}

void Verifier::requireValidOnWhole(EndId anchor) {
  wakeAll();
  requireConnected();
  if (misfit_)
    reject(Structural, "no displacements fit the cycle through the edge from {} to {}",
           ends_[misfit_->from].node, ends_[misfit_->to].node);
  for (EndId end = firstObstacleEnd_; end < ends_.size(); ++end)
    if (visits_[end] == Visit::Awake) {
      pin(end, ends_[anchor].shift);
      walk(objectStack_);
    }

  const auto describe = [&](Edge edge) {
    const End &from = ends_[edge.from], &to = ends_[edge.to];
    if (from.body == to.body && (isAmoebot(edge.from) || edge.from == edge.to))
      return fmt::format("the {} on {}", isAmoebot(edge.from) ? "amoebot" : "obstacle",
                         toText(from.node));
    const char *noun = from.body != to.body    ? "bond"
                       : isObstacle(edge.from) ? "obstacle's edge"
                                               : "object's edge";
    return fmt::format("the {} from {} to {}", noun, toText(from.node), toText(to.node));
  };
  if (const std::optional<verifying::Collision> collision = firstCollision(ends_, edges_, limits_))
    throw Fault{ConflictKind::Collision, 0, collision->time,
                fmt::format("{} hits {} at time {}", describe(collision->first),
                            describe(collision->second), collision->time.text())};
}

void Verifier::move(Node anchorShift) {
  const bool all = awake_.size() == ends_.size();
  if (all)
    map_.clear();
  for (const EndId end : awake_)
    if (!all && inUse(end))
      map_[ends_[end].node] = kNoEnd;
  for (const EndId end : awake_) {
    const Node shift = ends_[end].shift - anchorShift;
    const std::size_t object = ends_[end].body - amoebots_.size();
    if (isAmoebot(end))
      amoebots_[end / 2].expanded ^= std::exchange(amoebots_[end / 2].busy, false);
    else if (!isObstacle(end) && end == firstEndOfObject_[object])
      objectShifts_[object] = objectShifts_[object] + shift;
    if (inUse(end))
      ends_[end].node = ends_[end].node + shift;
    place(end);
  }
  if (all)
    numFreshTiles_ = map_.numTiles();
}

void Verifier::handOver(const Handover &handover) {
  const Node node = handover.node + kOffsets[int(handover.dir)];
  const EndId taker = takeAmoebot(handover.node, false, "take a node in a handover");
  const EndId given = takeAmoebot(node, true, "give it up in a handover");
  const EndId giver = given - given % 2;
  const Node remaining = ends_[given ^ 1].node;
  amoebots_[taker / 2].expanded = true;
  amoebots_[giver / 2].expanded = false;
  ends_[taker + 1].node = node;
  ends_[giver].node = remaining;
  map_[node] = taker + 1;
  map_[remaining] = giver;
}

} // namespace amb
