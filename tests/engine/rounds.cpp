#include "runtime/engine/movement.h"
#include "tests/engine/random.h"

#include <map>

namespace amb::test {
namespace {

/// Chooses movements, keeps a spanning tree of bonds, and then most of the bonds that agree.
class RoundMaker {
public:
  RoundMaker(Random &random, const Structure &structure, bool local)
      : random_(random), structure_(structure), layout_(structure.layout()), local_(local),
        movers_(structure.numAmoebots() + structure.numObjects()) {
    for (std::size_t body = 0; body < movers_.size(); ++body)
      movers_[body].parent = body;
    // The highest node is on the shape, not on its surroundings.
    const Node top = std::ranges::max(layout_.amoebots, {}, [](Placement amoebot) {
                       return amoebot.node.y;
                     }).node;
    centres_ = {random.percent(40) ? top : randomNode(), randomNode()};
    centres_.resize(random.percent(30) ? 2 : 1);
    radius_ = random.between(1, 8);
  }

  Round make() {
    round_.anchor = randomNode();
    if (!layout_.objects.empty() && random_.percent(50))
      round_.anchor = random_.pick(random_.pick(layout_.objects));
    chooseMovements();
    chooseBonds();
    if (random_.percent(12))
      spoil();
    if (random_.percent(25))
      addHandovers();
    return round_;
  }

private:
  struct Mover {
    std::optional<Expansion> expansion;
    bool contracts = false;
    /// Bodies that kept bonds join form trees, with displacements relative to the parent.
    std::size_t parent = 0;
    Node shift;
  };

  Node randomNode() { return random_.pick(layout_.amoebots).other(); }
  bool isActive(Node node) const {
    return !local_ || std::ranges::any_of(centres_, [&](Node centre) {
      return std::max(std::abs(node.x - centre.x), std::abs(node.y - centre.y)) <= radius_;
    });
  }
  std::size_t bodyAt(Node node) const {
    const Body body = structure_.bodyAt(node);
    return body.isAmoebot() ? body.index : structure_.numAmoebots() + body.index;
  }

  void chooseMovements() {
    const int share = random_.pick(std::array{4, 10, 25, 60, 100});
    const int aligned = random_.pick(std::array{0, 70, 100});
    const Dir common = random_.dir();
    for (std::size_t index = 0; index < layout_.amoebots.size(); ++index) {
      const Placement amoebot = layout_.amoebots[index];
      if (!isActive(amoebot.node) || !random_.percent(share))
        continue;
      if (amoebot.toward) {
        movers_[index].contracts = true;
        round_.contractions.push_back(random_.percent(50) ? amoebot.node : amoebot.other());
        continue;
      }
      Expansion expansion{amoebot.node, random_.percent(aligned) ? common : random_.dir()};
      for (const int side : {1, -1}) {
        const int choice = random_.percent(2) ? 3 : random_.below(3);
        if (choice == 1 || choice == 2)
          expansion.carried.insert(turned(expansion.dir, side));
        if (choice >= 2)
          expansion.carried.insert(turned(expansion.dir, 2 * side));
      }
      movers_[index].expansion = round_.expansions.emplace_back(expansion);
    }
  }

  /// The root of the bond's first body, and the displacement of the end that holds the bond.
  std::pair<std::size_t, Node> holderOf(Bond bond) const {
    std::size_t body = bodyAt(bond.node);
    Node shift;
    if (const auto &expansion = movers_[body].expansion;
        expansion && (expansion->dir == bond.dir || expansion->carried.contains(bond.dir)))
      shift = step(expansion->dir);
    if (movers_[body].contracts)
      shift = layout_.amoebots[body].node - bond.node;
    for (; movers_[body].parent != body; body = movers_[body].parent)
      shift = shift + movers_[body].shift;
    return {body, shift};
  }

  /// Bonds between amoebots first, and in each kind those that are not active.
  std::vector<Bond> bondsInOrder() {
    std::array<std::vector<Bond>, 4> classes;
    const auto addFrom = [&](Node node) {
      for (const Dir dir : {Dir::E, Dir::NE, Dir::NW}) {
        const Body from = structure_.bodyAt(node), to = structure_.bodyAt(node + step(dir));
        const bool active = isActive(node) || isActive(node + step(dir));
        if (to && to != from)
          classes[(from.isAmoebot() && to.isAmoebot() ? 0 : 2) + int(active)].push_back(
              {node, dir});
      }
    };
    for (const Placement amoebot : layout_.amoebots) {
      addFrom(amoebot.node);
      if (amoebot.toward)
        addFrom(amoebot.other());
    }
    for (const std::vector<Node> &object : layout_.objects)
      std::ranges::for_each(object, addFrom);

    std::vector<Bond> bonds;
    for (std::vector<Bond> &list : classes) {
      for (std::size_t count = list.size(); count > 1; --count)
        std::swap(list[count - 1], list[random_.below(count)]);
      bonds.insert(bonds.end(), list.begin(), list.end());
    }
    return bonds;
  }

  void chooseBonds() {
    const int kept = random_.pick(std::array{0, 50, 90, 100});
    std::vector<std::size_t> sizes(movers_.size(), 1);
    for (const Bond bond : bondsInOrder()) {
      const Bond back{bond.node + step(bond.dir), opposite(bond.dir)};
      auto from = holderOf(bond), to = holderOf(back);
      if (from.first != to.first) {
        if (sizes[from.first] < sizes[to.first])
          std::swap(from, to);
        sizes[from.first] += sizes[to.first];
        movers_[to.first].parent = from.first;
        movers_[to.first].shift = from.second - to.second;
        tree_.push_back(bond);
      } else if (from.second != to.second || (isActive(bond.node) && !random_.percent(kept))) {
        round_.releases.push_back(random_.percent(50) ? bond : back);
      }
    }
  }

  void spoil() {
    const Node near = centres_[0] + step(random_.dir());
    const int choice = random_.below(12);
    if (choice < 4 && !round_.releases.empty())
      round_.releases.erase(round_.releases.begin() + random_.below(round_.releases.size()));
    else if (choice < 8 && !tree_.empty())
      round_.releases.push_back(random_.pick(tree_));
    else if (choice == 8)
      round_.releases.push_back({near, random_.dir()});
    else if (choice == 9)
      round_.expansions.push_back({near, random_.dir(), {std::uint8_t(random_.below(64))}});
    else if (choice == 10)
      round_.contractions.push_back(near);
    else
      round_.anchor = near;
  }

  void addHandovers() {
    const std::optional<Movement> movement = movementOf(structure_, round_);
    if (!movement)
      return;
    std::vector<Placement> after = layout_.amoebots;
    for (const Movement::Amoebot &amoebot : movement->amoebots)
      after[std::size_t(amoebot.id)] = {amoebot.after[0],
                                        dirOf(amoebot.after[1] - amoebot.after[0])};
    std::map<Node, bool> expanded;
    for (const Placement amoebot : after)
      expanded[amoebot.node] = expanded[amoebot.other()] = amoebot.toward.has_value();
    for (int count = 12; count > 0 && round_.handovers.size() < 3; --count) {
      const Handover handover{random_.pick(after).node, random_.dir()};
      if ((!expanded[handover.node] && expanded[handover.node + step(handover.dir)]) ||
          random_.percent(1))
        round_.handovers.push_back(handover);
    }
  }

  Random &random_;
  const Structure &structure_;
  Layout layout_;
  bool local_;
  std::vector<Node> centres_;
  int radius_ = 0;
  std::vector<Mover> movers_;
  std::vector<Bond> tree_;
  Round round_;
};

} // namespace

Round randomRound(Random &random, const Structure &structure, bool local) {
  return RoundMaker(random, structure, local).make();
}

} // namespace amb::test
