#include "runtime/search/bounds.h"

#include <algorithm>
#include <climits>

namespace amb::searching {
namespace {

std::array<std::int64_t, 3> lanesOf(Node node) { return {node.x, node.y, node.x + node.y}; }

/// Ranges of x, y and x + y.
struct Hexagon {
  std::array<std::int64_t, 3> low{INT_MAX, INT_MAX, INT_MAX}, high{INT_MIN, INT_MIN, INT_MIN};

  static Hexagon around(const std::vector<Node> &nodes) { return Hexagon().with(nodes); }
  Hexagon with(const std::vector<Node> &nodes) const {
    Hexagon result = *this;
    for (const Node node : nodes)
      for (int lane = 0; lane < 3; ++lane) {
        result.low[lane] = std::min(result.low[lane], lanesOf(node)[lane]);
        result.high[lane] = std::max(result.high[lane], lanesOf(node)[lane]);
      }
    return result;
  }
  Hexagon grown(const Reach &by) const {
    Hexagon result = *this;
    for (int lane = 0; lane < 3; ++lane) {
      result.low[lane] -= by[lane];
      result.high[lane] += by[lane];
    }
    return result;
  }
  Reach widths() const {
    return {int(high[0] - low[0]), int(high[1] - low[1]), int(high[2] - low[2])};
  }
  bool contains(Node node) const {
    const auto lanes = lanesOf(node);
    for (int lane = 0; lane < 3; ++lane)
      if (lanes[lane] < low[lane] || lanes[lane] > high[lane])
        return false;
    return true;
  }
};

Reach everyWay(int reach) { return {reach, reach, reach}; }
Reach least(const Reach &a, const Reach &b) {
  return {std::min(a[0], b[0]), std::min(a[1], b[1]), std::min(a[2], b[2])};
}

/// The node nearest to the centre of mass.
Node centreOf(const std::vector<Node> &nodes) {
  std::int64_t sumX = 0, sumY = 0;
  for (const Node node : nodes) {
    sumX += node.x - nodes.front().x;
    sumY += node.y - nodes.front().y;
  }
  return *std::ranges::min_element(nodes, {}, [&](Node node) {
    const auto count = std::int64_t(nodes.size());
    const auto x = double((node.x - nodes.front().x) * count - sumX);
    const auto y = double((node.y - nodes.front().y) * count - sumY);
    return x * x + x * y + y * y;
  });
}

class Survey {
public:
  Survey(const Question &question, const Terrain &terrain, int rounds, const Limits &limits)
      : question_(question), terrain_(terrain), limits_(limits), rounds_(rounds),
        numMovers_(int(question.goal.size() - question.resting.size())) {}

  Bounds run(const Guess &guess) {
    bounds_.guess = guess;
    if (const std::uint64_t tree = question_.goal.size() * clausesForNode(); tree > limits_.clauses)
      return {.numClauses = tree};
    placeEnds();
    setReaches();
    for (int time = 1; time < rounds_; ++time)
      if (!spread(time))
        return {.numClauses = bounds_.arenas[time].size() * clausesForNode()};
    if (question_.fixed())
      for (int time = rounds_ - 1; time > 0; --time)
        narrow(time);
    for (int round = 0; round < rounds_; ++round)
      bounds_.numClauses += clausesForRound(round);
    return std::move(bounds_);
  }

private:
  void placeEnds() {
    bounds_.arenas.resize(rounds_ + 1);
    bounds_.arenas.front() = nodesOf(question_.start.amoebots);
    bounds_.goal = question_.goal;
    if (!question_.resting.empty()) {
      bounds_.root = centreOf(nodesOf(question_.resting));
    } else if (!question_.fixed()) {
      bounds_.root = centreOf(bounds_.arenas.front());
      // The tightest guess leaves no room to keep one end still.
      bounds_.anchored = bounds_.guess.margin > 0;
      const Node slide = *bounds_.root - centreOf(nodesOf(question_.goal));
      for (Placement &amoebot : bounds_.goal)
        amoebot.node = amoebot.node + slide;
    }
    bounds_.arenas.back() = nodesOf(bounds_.goal);

    const auto numExpanded = std::ranges::count_if(question_.goal, [&](Placement amoebot) {
      return amoebot.toward && !terrain_.at(amoebot.node);
    });
    bounds_.endsInHandover = question_.handovers && numExpanded > 0 && numExpanded < numMovers_;
  }

  /// Each amoebot adds at most a unit step to a shift, and an expanded one only along its axis.
  Reach reachFrom(const std::vector<Placement> &amoebots) const {
    Reach reach{};
    for (const Placement &amoebot : amoebots)
      for (int lane = 0; lane < 3; ++lane)
        reach[lane] += !terrain_.at(amoebot.node) &&
                       (!amoebot.toward || lanesOf(step(*amoebot.toward))[lane] != 0);
    return reach;
  }

  void setReaches() {
    std::vector<Reach> &reaches = bounds_.reaches;
    reaches.assign(rounds_, everyWay(std::min(numMovers_, bounds_.guess.shift)));
    reaches.front() = least(reaches.front(), reachFrom(question_.start.amoebots));
    if (!bounds_.endsInHandover)
      reaches.back() = least(reaches.back(), reachFrom(question_.goal));
    bounds_.lastSpread = reaches.back();
    // The last round takes up the translation.
    if (!question_.fixed())
      reaches.back() = everyWay(bounds_.guess.shift + 1);
  }

  /// Where the structure must lie at `time` to reach the goal in the rounds that are left.
  Hexagon nearGoal(int time) const {
    const Hexagon goal = Hexagon::around(bounds_.arenas.back());
    Hexagon result =
        question_.fixed() ? goal : Hexagon::around({*bounds_.root}).grown(goal.widths());
    for (int round = time; round + 1 < rounds_; ++round)
      result = result.grown(bounds_.reaches[round]);
    return result.grown(bounds_.lastSpread);
  }

  /// Whether an end can travel between `node` and one of `others` in a round.
  bool isLinked(Node node, const std::vector<Node> &others, const Reach &reach) const {
    limits_.poll();
    return std::ranges::any_of(others, [&](Node other) {
      return isWithin(other - node, reach) && !terrain_.blocks(other, node);
    });
  }

  /// The nodes that a connected structure can cover, if it shares a still node with `beside`, lies
  /// one round away from it, and is within `admits`. Stops early past `most`.
  template <class Admits>
  std::vector<Node> flood(const std::vector<Node> &beside, const Reach &reach, std::size_t most,
                          Admits admits) const {
    std::vector<Node> nodes = nodesOf(question_.resting);
    if (!question_.fixed())
      nodes = {*bounds_.root};
    else if (nodes.empty())
      std::ranges::copy_if(beside, std::back_inserter(nodes),
                           [&](Node node) { return terrain_.touchesObject(node) && admits(node); });
    engine::NodeTable seen;
    for (const Node node : nodes)
      seen.insert(node, 0);
    const Hexagon inReach = Hexagon::around(beside).grown(reach);
    const std::uint32_t radius = 2 * numMovers_ - question_.resting.empty();
    for (std::size_t next = 0; next < nodes.size() && nodes.size() <= most; ++next) {
      const std::uint32_t distance = seen.find(nodes[next]) + 1;
      for (const Node by : kSteps) {
        const Node node = nodes[next] + by;
        if (distance > radius || seen.find(node) != engine::kNone)
          continue;
        seen.insert(node, distance);
        if (!terrain_.at(node) && inReach.contains(node) && admits(node) &&
            isLinked(node, beside, reach))
          nodes.push_back(node);
      }
    }
    std::sort(nodes.begin(), nodes.end());
    return nodes;
  }

  /// Fills the arena at `time` from the one before. False if it is too large.
  bool spread(int time) {
    const Hexagon goal = nearGoal(time);
    const Hexagon margin = Hexagon::around(bounds_.arenas.front())
                               .with(bounds_.arenas.back())
                               .grown(everyWay(bounds_.guess.margin));
    // Well past the limit, so that a refusal can usually give the whole size.
    const std::size_t most = limits_.clauses / clausesForNode() * 3 + 1000;
    bounds_.arenas[time] =
        flood(bounds_.arenas[time - 1], bounds_.reaches[time - 1], most,
              [&](Node node) { return goal.contains(node) && margin.contains(node); });
    return bounds_.arenas[time].size() <= most;
  }

  /// Cuts the arena at `time` to what can reach the one after it.
  void narrow(int time) {
    std::vector<Node> &arena = bounds_.arenas[time];
    arena = flood(bounds_.arenas[time + 1], bounds_.reaches[time], SIZE_MAX,
                  [&](Node node) { return std::binary_search(arena.begin(), arena.end(), node); });
  }

  /// About so many for each node of a wide arena, most of it for the levels of the tree.
  std::uint64_t clausesForNode() const { return 250 + 14 * question_.goal.size(); }

  /// For the edges of `from`: their place in the tree, and the shifts that they tie.
  std::uint64_t clausesForEdges(const std::vector<Node> &from, const std::vector<Node> &to,
                                const Reach &reach, bool allExpanded) const {
    std::uint64_t numEdges = 0;
    for (const Node node : from)
      for (int axis = 0; axis < 3; ++axis)
        numEdges += std::binary_search(from.begin(), from.end(), node + kSteps[axis]);
    const Reach widths = to.empty() ? Reach{} : Hexagon::around(to).widths();
    const auto range = [&](int lane) { return std::min(widths[lane], 2 * reach[lane]) + 2; };
    const std::uint64_t depth = std::min(from.size(), 2 * question_.goal.size());
    const std::uint64_t ties =
        allExpanded ? 6 * (range(0) + range(1)) : 15 * range(0) + 9 * range(1);
    return from.size() * (100 + depth) + numEdges * (50 + 2 * depth + ties);
  }

  std::uint64_t clausesForRound(int round) const {
    constexpr std::uint64_t kClausesForJourney = 13;
    const bool backwards = round + 1 == rounds_;
    const std::vector<Node> &from = bounds_.arenas[round + backwards];
    const std::vector<Node> &to = bounds_.arenas[round + !backwards];
    const Reach &reach = bounds_.reaches[round];
    std::uint64_t numJourneys = 0;
    for (const Node node : from) {
      limits_.poll();
      const auto inReach = [&](Node other) { return isWithin(other - node, reach); };
      numJourneys += terrain_.at(node) ? 0 : std::ranges::count_if(to, inReach);
    }
    // Start and goal are known, so only one node of each amoebot counts there.
    const std::size_t numAmoebots = question_.goal.size();
    if (round == 0)
      numJourneys = numJourneys * numAmoebots / bounds_.arenas.front().size();
    if (backwards && !bounds_.endsInHandover)
      numJourneys = numJourneys * numAmoebots / bounds_.arenas.back().size();
    const bool allExpanded = (round == 0 || backwards) && from.size() == 2 * numAmoebots;
    return kClausesForJourney * numJourneys + clausesForEdges(from, to, reach, allExpanded) +
           question_.start.objects.size() * terrain_.seams().size();
  }

  const Question &question_;
  const Terrain &terrain_;
  const Limits &limits_;
  int rounds_, numMovers_;
  Bounds bounds_;
};

} // namespace

Bounds boundsOf(const Question &question, const Terrain &terrain, int rounds, const Guess &guess,
                const Limits &limits) {
  return Survey(question, terrain, rounds, limits).run(guess);
}

} // namespace amb::searching
