#include "runtime/plan/plain/shrink.h"

#include "runtime/engine/outcome.h"
#include "runtime/engine/run.h"
#include "runtime/plan/plain/settle.h"

#include <algorithm>
#include <cmath>

namespace amb::planning {
namespace {

using Amoebots = std::vector<Placement>;

/// So many rounds may be tried in all, and in a row without success.
constexpr int kMostTrials = 256, kMostFailures = 48;

/// About the rounds of `settle`: the longest way from a tail to a leaf.
std::uint64_t settleEstimate(const NodeTree &tree) {
  std::uint64_t most = 0;
  for (const NodeTree::Vertex &vertex : tree.vertices())
    if (vertex.isTail)
      most = std::max<std::uint64_t>(most, vertex.height + 1);
  return most;
}

Amoebots shrunk(Amoebots amoebots, const NodeTree &tree, const Shrink &round) {
  const std::vector<NodeTree::Vertex> &vertices = tree.vertices();
  std::vector<Node> places{vertices.front().node};
  for (std::size_t index = 1; index < vertices.size(); ++index) {
    const NodeTree::Index parent = vertices[index].parent;
    places.push_back(places[parent] +
                     (round[index] ? Node{} : vertices[index].node - vertices[parent].node));
  }
  for (Placement &at : amoebots) {
    const Node node = places[tree.find(at.node)];
    at = {node, dirOf(places[tree.find(at.other())] - node)};
  }
  return amoebots;
}

class ShrinkSearch {
public:
  ShrinkSearch(Amoebots amoebots, Node root, bool floored, Effort &effort)
      : amoebots_(std::move(amoebots)), root_(root), floored_(floored), effort_(effort),
        tree_(amoebots_, root), fewest_(settleEstimate(tree_)) {}

  std::vector<Shrink> run() {
    const auto goodEnough = std::uint64_t(2 * std::sqrt(double(amoebots_.size())));
    if (fewest_ > goodEnough)
      attempt(tails(false));
    while (settleEstimate(tree_) > goodEnough && rounds_.size() < fewest_ && mayGoOn()) {
      shrinkThinParts();
      accept({});
    }
    rounds_.resize(numWorthIt_);
    return std::move(rounds_);
  }

private:
  bool mayGoOn() const { return numTrials_ < kMostTrials && numFailures_ < kMostFailures; }

  /// From the leaves to the root, so that each part makes room for the one around it. Thin ones
  /// touch only the nodes before and after them, and so cannot collide with a neighbour.
  std::vector<NodeTree::Index> tails(bool onlyThin) const {
    const std::vector<NodeTree::Vertex> &vertices = tree_.vertices();
    const auto isThin = [&](NodeTree::Index index) {
      return std::ranges::count_if(kSteps, [&](Node offset) {
               return tree_.find(vertices[index].node + offset) != engine::kNone;
             }) <= 2;
    };
    std::vector<NodeTree::Index> tails;
    for (auto index = NodeTree::Index(vertices.size() - 1); index > 0; --index)
      if (vertices[index].isTail &&
          (!onlyThin || (isThin(index) && isThin(vertices[index].parent))))
        tails.push_back(index);
    return tails;
  }

  /// A round that works doubles the next, and one that does not is halved.
  void shrinkThinParts() {
    std::vector<NodeTree::Index> thin = tails(true);
    for (std::size_t count = thin.size(); count > 0 && mayGoOn();) {
      if (attempt(std::span(thin).first(count))) {
        thin = tails(true);
        count = std::min(2 * count, thin.size());
      } else {
        count /= 2;
      }
    }
  }

  bool attempt(std::span<const NodeTree::Index> chosen) {
    Shrink round(tree_.vertices().size());
    for (const NodeTree::Index tail : chosen)
      round[tail] = true;
    if (!isValid(shrunk(amoebots_, tree_, round))) {
      ++numTrials_;
      ++numFailures_;
      return false;
    }
    accept(std::move(round));
    numFailures_ = 0;
    return true;
  }

  bool isValid(const Amoebots &after) {
    effort_.note(after.size());
    Outcome outcome;
    for (std::uint32_t i = 0; i < after.size(); ++i) {
      if (floored_ && after[i].canonical().node.y < root_.y)
        return false;
      outcome.targets.push_back({AmoebotId(i), after[i]});
    }
    if (!trial_) {
      const Limits &limits = effort_.limits();
      trial_.emplace(Limits{.nodes = limits.nodes, .actions = limits.actions, .threads = 1});
      trial_->start({amoebots_});
    }
    return !trial_->tryRound(std::get<Round>(derive(trial_->structure(), outcome)));
  }

  void accept(Shrink round) {
    ++numTrials_;
    ++numFailures_;
    BeatWriter nowhere([](Beat &) {}, effort_.limits());
    amoebots_ = round.empty() ? settleOnce(tree_, nowhere) : shrunk(amoebots_, tree_, round);
    tree_ = {amoebots_, root_};
    trial_.reset();
    rounds_.push_back(std::move(round));
    if (const std::uint64_t total = rounds_.size() + settleEstimate(tree_); total < fewest_) {
      fewest_ = total;
      numWorthIt_ = rounds_.size();
    }
  }

  Amoebots amoebots_;
  Node root_;
  bool floored_;
  Effort &effort_;
  NodeTree tree_;
  /// On `amoebots_`, once a round has been tried there.
  std::optional<Run> trial_;
  std::vector<Shrink> rounds_;
  /// The best total so far, and the rounds that lead to it.
  std::uint64_t fewest_;
  std::size_t numWorthIt_ = 0;
  int numTrials_ = 0, numFailures_ = 0;
};

} // namespace

std::vector<Shrink> findShrinks(Amoebots amoebots, Node root, bool floored, Effort &effort) {
  return ShrinkSearch(std::move(amoebots), root, floored, effort).run();
}

void shrink(Amoebots &amoebots, Node root, const Shrink &round, BeatWriter &writer) {
  const NodeTree tree(amoebots, root);
  if (round.empty()) {
    amoebots = settleOnce(tree, writer);
    return;
  }
  Amoebots after = shrunk(amoebots, tree, round);
  for (std::size_t i = 0; i < amoebots.size(); ++i)
    writer.add(Track{amoebots[i], after[i]});
  writer.endRound();
  amoebots = std::move(after);
}

} // namespace amb::planning
