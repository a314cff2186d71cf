#include "tests/verify/naive.h"

#include <algorithm>
#include <map>
#include <set>

namespace amb::test {
namespace {

class NaiveRound {
public:
  NaiveRound(const Layout &layout, const Round &round) : round_(round) {
    for (const Placement amoebot : layout.amoebots)
      addBody({amoebot.node, amoebot.other()});
    numAmoebots_ = numBodies_;
    for (const std::vector<Node> &object : layout.objects)
      addBody(object);
    firstObstacle_ = numBodies_;
    for (const std::vector<Node> &obstacle : layout.obstacles)
      addBody(obstacle);
    addLines();
  }

  std::optional<Fault> fault() {
    const auto reaches = [&](const std::set<std::size_t> &reached, std::size_t numBodies) {
      for (std::size_t end = 0; end < drawing_.ends.size(); ++end)
        if (drawing_.ends[end].body < numBodies && !reached.contains(end))
          return false;
      return true;
    };
    if (!reaches(spread(0, numAmoebots_), numAmoebots_) ||
        !reaches(spread(endOn_.at(round_.anchor), firstObstacle_), firstObstacle_))
      return Fault{ConflictKind::Connectivity};
    for (std::size_t index = 0; index < drawing_.lines.size(); ++index)
      if (const auto [from, to] = drawing_.lines[index];
          drawing_.ends[to].shift != drawing_.ends[from].shift + growths_[index])
        return Fault{ConflictKind::Structural};
    if (const std::optional<Fraction> time = firstContactOfAllPairs(drawing_))
      return Fault{ConflictKind::Collision, 0, time};
    return std::nullopt;
  }

private:
  void addBody(const std::vector<Node> &nodes) {
    for (const Node node : nodes)
      if (endOn_.emplace(node, drawing_.ends.size()).second)
        drawing_.ends.push_back({node, {}, numBodies_});
    ++numBodies_;
  }

  void addLine(std::size_t from, std::size_t to, Node growth = {}) {
    neighbours_[from].emplace_back(to, growth);
    neighbours_[to].emplace_back(from, -growth);
    drawing_.lines.push_back({from, to});
    growths_.push_back(growth);
  }

  void addLines() {
    // The end that holds each bond, where that is a front end.
    std::map<std::pair<Node, Dir>, std::size_t> fronts;
    for (const auto &[node, forward, carried] : round_.expansions) {
      drawing_.ends.push_back(drawing_.ends[endOn_.at(node)]);
      addLine(endOn_.at(node), drawing_.ends.size() - 1, step(forward));
      for (const Dir dir : kDirs)
        if (dir == forward || carried.contains(dir))
          fronts[{node, dir}] = drawing_.ends.size() - 1;
    }
    const auto holderOf = [&](Node node, Dir dir) {
      return fronts.contains({node, dir}) ? fronts.at({node, dir}) : endOn_.at(node);
    };
    for (const auto &[node, end] : endOn_) {
      addLine(end, end);
      for (const Dir dir : {Dir::E, Dir::NE, Dir::NW}) {
        const Node other = node + step(dir);
        if (!endOn_.contains(other))
          continue;
        const std::size_t body = drawing_.ends[end].body,
                          otherBody = drawing_.ends[endOn_.at(other)].body;
        if (body == otherBody)
          addLine(end, endOn_.at(other), contracts(node) || contracts(other) ? -step(dir) : Node{});
        else if (std::max(body, otherBody) < firstObstacle_ && !releases({node, dir}) &&
                 !releases({other, opposite(dir)}))
          addLine(holderOf(node, dir), holderOf(other, opposite(dir)));
      }
    }
  }

  bool contracts(Node node) const { return std::ranges::count(round_.contractions, node) > 0; }
  bool releases(Bond bond) const { return std::ranges::count(round_.releases, bond) > 0; }

  /// Gives shifts to the ends that `root` reaches through the first bodies, and returns them.
  std::set<std::size_t> spread(std::size_t root, std::size_t numBodies) {
    std::set<std::size_t> reached{root};
    drawing_.ends[root].shift = {};
    for (std::vector<std::size_t> stack{root}; !stack.empty();) {
      const std::size_t from = stack.back();
      stack.pop_back();
      for (const auto &[to, growth] : neighbours_[from])
        if (drawing_.ends[to].body < numBodies && reached.insert(to).second) {
          drawing_.ends[to].shift = drawing_.ends[from].shift + growth;
          stack.push_back(to);
        }
    }
    return reached;
  }

  const Round &round_;
  std::size_t numBodies_ = 0, numAmoebots_ = 0, firstObstacle_ = 0;
  std::map<Node, std::size_t> endOn_;
  Drawing drawing_;
  /// For each line, how much farther its second end moves than its first.
  std::vector<Node> growths_;
  std::map<std::size_t, std::vector<std::pair<std::size_t, Node>>> neighbours_;
};

} // namespace

std::optional<Fault> naiveFault(const Layout &layout, const Round &round) {
  return NaiveRound(layout, round).fault();
}

} // namespace amb::test
