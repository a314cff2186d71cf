#include "runtime/plan/plain/settle.h"

namespace amb::planning {
namespace {

using engine::kNone;

/// What a move counts for in the limit `steps`, which so bounds the temporary file too.
constexpr std::uint64_t kStepsForEachMove = 2;

/// A tail that is a leaf contracts, and any other goes to a contracted child by handover. Only
/// leaves are vacated, so the tree holds.
class Ebb {
public:
  Ebb(const NodeTree &tree, BeatWriter &writer)
      : writer_(writer), vertices_(tree.vertices()), roles_(vertices_.size()) {
    for (Index index = 0; index < vertices_.size(); ++index) {
      if (vertices_[index].isTail) {
        tails_.push_back(index);
        roles_[index] = Role::Tail;
        roles_[vertices_[index].parent] = Role::Head;
      }
    }
  }

  bool isSettled() const { return tails_.empty(); }
  bool isOnlyRoot() const { return vertices_[0].firstChild == kNone; }
  bool isRootContracted() const { return roles_[0] == Role::Whole; }

  void expandRoot() {
    writer_.add(Track{{vertices_[0].node}, {vertices_[0].node, Dir::E}});
    tails_.push_back(0);
    roles_[0] = Role::Tail;
  }

  void playRound() {
    writer_.effort.spend(kStepsForEachMove * tails_.size());
    contractLeaves();
    handOver();
    writer_.endRound();
  }

  std::vector<Placement> amoebots() const {
    std::vector<Placement> amoebots;
    for (Index index = 0; index < vertices_.size(); ++index) {
      if (roles_[index] == Role::Whole)
        amoebots.push_back({vertices_[index].node});
      else if (roles_[index] == Role::Tail)
        amoebots.push_back({vertices_[index].node, toHead(index)});
    }
    return amoebots;
  }

private:
  using Index = NodeTree::Index;
  enum class Role : std::uint8_t { Whole, Head, Tail, Vacated };

  /// The head of the root lies outside the tree.
  Dir toHead(Index tail) const {
    return tail == 0 ? Dir::E : between(tail, vertices_[tail].parent);
  }
  Dir between(Index from, Index to) const {
    return *dirOf(vertices_[to].node - vertices_[from].node);
  }

  void contractLeaves() {
    std::erase_if(tails_, [&](Index tail) {
      const NodeTree::Vertex &leaf = vertices_[tail];
      if (leaf.firstChild != kNone)
        return false;
      writer_.add(Track{{leaf.node, toHead(tail)}, {vertices_[leaf.parent].node}});
      Index *link = &vertices_[leaf.parent].firstChild;
      while (*link != tail)
        link = &vertices_[*link].nextSibling;
      *link = leaf.nextSibling;
      roles_[tail] = Role::Vacated;
      roles_[leaf.parent] = Role::Whole;
      return true;
    });
  }

  void handOver() {
    // An amoebot that gives a node cannot take one in the same round, so all choose first.
    takers_.clear();
    for (const Index tail : tails_) {
      Index child = vertices_[tail].firstChild;
      while (child != kNone && roles_[child] != Role::Whole)
        child = vertices_[child].nextSibling;
      takers_.push_back(child);
    }
    for (std::size_t i = 0; i < tails_.size(); ++i) {
      const Index tail = tails_[i], taker = takers_[i];
      if (taker == kNone)
        continue;
      writer_.add(Pass{vertices_[tail].node, between(tail, taker), toHead(tail)});
      if (tail != 0)
        roles_[vertices_[tail].parent] = Role::Whole;
      roles_[tail] = Role::Head;
      roles_[taker] = Role::Tail;
      tails_[i] = taker;
    }
  }

  BeatWriter &writer_;
  std::vector<NodeTree::Vertex> vertices_;
  std::vector<Role> roles_;
  std::vector<Index> tails_, takers_;
};

} // namespace

Nodes settle(const NodeTree &tree, BeatWriter &writer) {
  Ebb ebb(tree, writer);
  while (!ebb.isSettled())
    ebb.playRound();
  return nodesOf(ebb.amoebots());
}

std::vector<Placement> settleOnce(const NodeTree &tree, BeatWriter &writer) {
  Ebb ebb(tree, writer);
  ebb.playRound();
  return ebb.amoebots();
}

void drain(const NodeTree &tree, BeatWriter &writer) {
  Ebb ebb(tree, writer);
  Convoy line{tree.vertices().front().node + step(Dir::E), step(Dir::E)};
  while (!ebb.isOnlyRoot()) {
    if (ebb.isRootContracted()) {
      ebb.expandRoot();
      writer.add(line);
      ++line.count;
    }
    ebb.playRound();
  }
}

} // namespace amb::planning
