// How the verifier skips what rests. It wakes the ends near a round's actions, and calls the round
// valid if these three hold among them; otherwise it wakes more, and in the end all.
//
// 1. The two ends of each released bond are still joined, by amoebots alone if both are amoebots.
//    The structure was connected, and each path has a detour, so it still is.
// 2. There are shifts that are zero on the anchor, on obstacles, and on each end that has an edge
// to
//    a sleeping one. Sleepers do not act, so a shift of zero for them fits every edge. A connected
//    structure has only one such solution: the sleepers rest.
// 3. Nothing collides, and each end within two steps of the way of a moving end is awake. A moving
//    edge stays within one step of such an end, so all that it touches has both its ends awake.
//
// No fault is ever reported from here.
#include "runtime/verify/verifier.h"

#include <set>

namespace amb {

using namespace verifying;

class Verifier::Nearby {
public:
  Nearby(Verifier &verifier, const Round &round, EndId anchor)
      : v_(verifier), round_(round), anchor_(anchor),
        budget_(std::int64_t(v_.ends_.size() * v_.nearbyPercent_ / 100)) {}

  bool showsValid() {
    // Rounds on the whole structure also clear the map of the tiles that have become empty.
    if (!spend(2 * (round_.releases.size() + round_.numMoves())) ||
        v_.map_.numTiles() > 2 * v_.numFreshTiles_ + 16)
      return false;
    for (std::int32_t reach = kLeastReach; wakeNearActions(reach) && spend(v_.awake_.size());
         reach *= 3)
      if (findShifts() && releasesHaveDetours())
        return wakeNearWays() && !firstCollision(v_.ends_, v_.edges_, v_.limits_);
    return false;
  }

private:
  /// A handover changes ends up to two steps from its node, and their neighbours get new links.
  static constexpr std::int32_t kLeastReach = 3;

  bool spend(std::uint64_t work) { return (budget_ -= std::int64_t(work)) >= 0; }

  void wake(EndId end) {
    v_.visits_[end] = Visit::Awake;
    v_.awake_.push_back(end);
  }

  /// Wakes at least the ends within `reach` of the box with these corners. False if that is too
  /// dear.
  bool wakeNear(Node a, Node b, std::int32_t reach) {
    const Node low = NodeMap::keyOf({std::min(a.x, b.x) - reach, std::min(a.y, b.y) - reach});
    const Node high = NodeMap::keyOf({std::max(a.x, b.x) + reach, std::max(a.y, b.y) + reach});
    if (const std::pair box(low, high); std::exchange(lastBox_, box) == box)
      return true;
    if (!spend(std::uint64_t(high.x - low.x + 1) * std::uint64_t(high.y - low.y + 1)))
      return false;
    for (Node key = low; key.y <= high.y; ++key.y)
      for (key.x = low.x; key.x <= high.x; ++key.x)
        if (const std::span tile = v_.map_.tile(key);
            !tile.empty() && wokenTiles_.insert(key).second)
          wakeTile(tile);
    return std::int64_t(v_.awake_.size()) <= budget_;
  }

  void wakeTile(std::span<const EndId> tile) {
    for (const EndId end : tile) {
      if (end != kNoEnd)
        wake(end);
      // The second end of a contracted amoebot is on no node, but may come into use.
      if (v_.isAmoebot(end) && !v_.amoebots_[end / 2].expanded)
        wake(end + 1);
    }
  }

  bool wakeNearActions(std::int32_t reach) {
    const auto near = [&](Node node) { return wakeNear(node, node, reach); };
    return std::ranges::all_of(round_.releases, near, &Bond::node) &&
           std::ranges::all_of(round_.expansions, near, &Expansion::node) &&
           std::ranges::all_of(round_.contractions, near) &&
           std::ranges::all_of(round_.handovers, near, &Handover::node);
  }

  /// Condition 1.
  bool releasesHaveDetours() {
    std::vector<EndId> &parents = v_.parents_;
    parents.resize(v_.ends_.size());
    const auto partOf = [&](EndId end) {
      while (parents[end] != end)
        end = parents[end] = parents[parents[end]];
      return end;
    };
    for (const EndId end : v_.awake_)
      parents[end] = end;
    for (const bool ofAmoebots : {true, false}) {
      const auto counts = [&](EndId a, EndId b) {
        return v_.isAmoebot(std::max(a, b)) == ofAmoebots;
      };
      for (const auto [from, to] : v_.edges_)
        if (counts(from, to))
          parents[partOf(to)] = partOf(from);
      for (const auto [node, dir] : round_.releases) {
        const EndId from = v_.map_.at(node), to = v_.map_.at(node + kOffsets[int(dir)]);
        if (counts(from, to) && partOf(from) != partOf(to))
          return false;
      }
    }
    return true;
  }

  /// Condition 2. It also lists the kept edges between waking ends.
  bool findShifts() {
    const auto sleeps = [&](EndId end) { return end != kNoEnd && !v_.isAwake(end); };
    v_.beginWalk();
    for (const EndId end : v_.awake_)
      if (end == anchor_ || v_.isObstacle(end) || std::ranges::any_of(v_.ends_[end].links, sleeps))
        v_.pin(end, {});
    while (!v_.amoebotStack_.empty() || !v_.objectStack_.empty()) {
      v_.walk(v_.amoebotStack_);
      v_.walk(v_.objectStack_);
    }
    return !v_.misfit_ && std::ranges::all_of(v_.awake_, [&](EndId end) {
      return v_.visits_[end] == Visit::Done || !v_.inUse(end);
    });
  }

  /// For condition 3. Whoever wakes here rests, so the next walk only adds edges.
  bool wakeNearWays() {
    const std::size_t numAwake = v_.awake_.size();
    for (std::size_t index = 0; index < numAwake; ++index) {
      const End &end = v_.ends_[v_.awake_[index]];
      if (end.shift != Node{} && !wakeNear(end.node, end.node + end.shift, 2))
        return false;
    }
    return v_.awake_.size() == numAwake || findShifts();
  }

  Verifier &v_;
  const Round &round_;
  EndId anchor_;
  std::int64_t budget_;
  std::set<Node> wokenTiles_;
  std::optional<std::pair<Node, Node>> lastBox_;
};

bool Verifier::isValidNearby(const Round &round, EndId anchor) {
  return Nearby(*this, round, anchor).showsValid();
}

} // namespace amb
