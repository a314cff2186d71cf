#include "runtime/verify/verifier.h"

#include "amb/error.h"
#include "runtime/support/pages.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

namespace amb {

using namespace verifying;
using enum ConflictKind;

namespace {

/// E, NE, NW, W, SW, SE.
constexpr std::array<Node, 6> kOffsets{{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}};
constexpr int reversed(int dir) { return (dir + 3) % 6; }

/// With fewer ends than this, no coordinate or distance in a round overflows 31 bits.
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
    std::size_t numEnds = 2 * layout.amoebots.size();
    for (const std::vector<Node> &object : layout.objects)
      numEnds += object.size();
    if (numEnds >= kMaxEnds)
      throw Error("limit", fmt::format("the verifier holds at most {} ends", kMaxEnds));
    reserveLarge(ends_, numEnds);
    reserveLarge(edges_, 3 * numEnds);
    for (const auto &[node, toward] : layout.amoebots) {
      const auto body = std::uint32_t(amoebots_.size());
      amoebots_.push_back({.expanded = toward.has_value()});
      ends_.push_back({.node = node, .body = body});
      ends_.push_back({.node = toward ? node + kOffsets[int(*toward)] : node, .body = body});
      place(2 * body);
      place(2 * body + 1);
    }
    for (const std::vector<Node> &object : layout.objects) {
      if (object.empty())
        reject(Illegal, "an object has no node");
      const auto body = std::uint32_t(amoebots_.size() + firstEndOfObject_.size());
      firstEndOfObject_.push_back(ends_.size());
      for (const Node node : object)
        if (const EndId there = map_.at(node); there == kNoEnd || ends_[there].body != body) {
          ends_.push_back({.node = node, .body = body});
          place(ends_.size() - 1);
        }
    }
    objectShifts_.resize(layout.objects.size());
    linkNeighbours();
    requireWholeObjects();
    walk();
  });
}

bool Verifier::play(const Round &round) {
  return check(verdict_.rounds + 1, [&] {
    const EndId anchor = map_.at(round.anchor);
    if (anchor == kNoEnd)
      reject(Illegal, "the anchor {} is on an empty node", round.anchor);
    for (const Bond &bond : round.releases)
      release(bond);
    for (const Expansion &expansion : round.expansions)
      expand(expansion);
    for (const Node node : round.contractions)
      takeAmoebot(node, true, "contract");
    if (const std::optional<Edge> edge = walk())
      reject(Structural, "no displacements fit the cycle through the edge from {} to {}",
             ends_[edge->from].node, ends_[edge->to].node);
    requireNoCollision();
    move(ends_[anchor].shift);
    for (const Handover &handover : round.handovers)
      handOver(handover);
    std::ranges::for_each(amoebots_, [](Amoebot &amoebot) { amoebot.busy = false; });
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

/// A contracted amoebot has a second end only while it expands.
bool Verifier::inUse(EndId end) const {
  return !isAmoebot(end) || end % 2 == 0 || amoebots_[end / 2].expanded || amoebots_[end / 2].busy;
}

void Verifier::place(EndId end) {
  if (!inUse(end))
    return;
  const Node node = ends_[end].node;
  if (std::abs(node.x) > kMaxCoordinate || std::abs(node.y) > kMaxCoordinate)
    throw Error("limit", fmt::format("the node {} is outside the limit of ±{}", toText(node),
                                     kMaxCoordinate));
  if (std::exchange(map_[node], end) != kNoEnd)
    reject(Illegal, "two bodies are on {}", node);
}

void Verifier::linkNeighbours() {
  for (End &end : ends_)
    end.links.fill(kNoEnd);
  for (EndId end = 0; end < ends_.size(); ++end)
    for (int dir = 0; dir < 3 && inUse(end); ++dir)
      if (const EndId other = map_.at(ends_[end].node + kOffsets[dir]); other != kNoEnd) {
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
  for (EndId end = 2 * amoebots_.size(); end < ends_.size(); ++end)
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
  if (from == kNoEnd || to == kNoEnd || ends_[from].body == ends_[to].body)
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

/// Goes depth first over the kept edges, lists them, and gives each end its shift relative to the
/// first. Rejects a structure that is not connected. Returns an edge that the shifts do not fit.
std::optional<Edge> Verifier::walk() {
  visits_.assign(ends_.size(), Visit::None);
  edges_.clear();
  std::optional<Edge> misfit;
  const auto visit = [&](EndId from) {
    visits_[from] = Visit::Done;
    for (const int dir : {1, 2, 4, 5, 3, 0}) { // The last is followed first: along the rows.
      const EndId to = ends_[from].links[dir];
      if (to == kNoEnd || visits_[to] == Visit::Done)
        continue;
      const Node shift = ends_[from].shift + stretch(from, to, dir);
      if (std::exchange(visits_[to], Visit::Reached) == Visit::None)
        ends_[to].shift = shift;
      else if (ends_[to].shift != shift && !misfit)
        misfit = {from, to};
      edges_.push_back({from, to});
      (isAmoebot(to) ? amoebotStack_ : objectStack_).push_back(to);
    }
  };
  const auto reachAll = [&](std::vector<EndId> &stack, EndId numEnds, std::string_view message) {
    while (!stack.empty()) {
      const EndId end = stack.back();
      stack.pop_back();
      if (visits_[end] != Visit::Done)
        visit(end);
    }
    for (EndId end = 0; end < numEnds; ++end)
      if (visits_[end] != Visit::Done && inUse(end))
        reject(Connectivity, message, ends_[end].node, ends_[0].node);
  };
  ends_[0].shift = {};
  amoebotStack_.push_back(0);
  reachAll(amoebotStack_, 2 * amoebots_.size(), "no chain of bonded amoebots joins {} to {}");
  reachAll(objectStack_, ends_.size(), "the object on {} is not joined to the amoebots");
  return misfit;
}

void Verifier::requireNoCollision() const {
  const auto describe = [&](Edge edge) {
    const End &from = ends_[edge.from], &to = ends_[edge.to];
    if (from.body == to.body && isAmoebot(edge.from))
      return "the amoebot on " + toText(from.node);
    return fmt::format("the {} from {} to {}", from.body == to.body ? "object's edge" : "bond",
                       toText(from.node), toText(to.node));
  };
  if (const std::optional<verifying::Collision> collision = firstCollision(ends_, edges_))
    throw Fault{ConflictKind::Collision, 0, collision->time,
                fmt::format("{} hits {} at time {}", describe(collision->first),
                            describe(collision->second), collision->time.text())};
}

void Verifier::move(Node anchorShift) {
  for (Amoebot &amoebot : amoebots_)
    amoebot = {.expanded = amoebot.expanded != amoebot.busy};
  for (std::size_t object = 0; object < objectShifts_.size(); ++object)
    objectShifts_[object] =
        objectShifts_[object] + ends_[firstEndOfObject_[object]].shift - anchorShift;
  map_.clear();
  for (EndId end = 0; end < ends_.size(); ++end)
    if (inUse(end)) {
      ends_[end].node = ends_[end].node + ends_[end].shift - anchorShift;
      place(end);
    }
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
