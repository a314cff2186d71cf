#include "runtime/formats/amoebotsim/saved_round.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace amb::amoebotsim {
namespace {

/// An occupied node at the start of the round.
struct Seat {
  /// The amoebots count first, then the objects.
  std::size_t body = 0;
  /// For an expanding amoebot, that of its rear end.
  Node shift;
  /// An index into the round's expansions.
  std::optional<std::size_t> expansion;
  bool handedOver = false;
};

/// A bond by its nodes, the smaller first.
using NodePair = std::pair<Node, Node>;
NodePair pairOf(Node a, Node b) { return b < a ? NodePair{b, a} : NodePair{a, b}; }

class Translator {
public:
  Translator(const SavedRun &run, std::int32_t number) : run_(run), number_(number) {}

  std::optional<TranslatedRound> translate() {
    const bool idle = std::ranges::all_of(run_.amoebots, [&](const SavedAmoebot &amoebot) {
      return amoebot.movement.at(number_).action == Action::Idle;
    });
    if (idle) {
      requireRest();
      return std::nullopt;
    }
    for (std::size_t index = 0; index < run_.amoebots.size(); ++index)
      addAmoebot(index);
    for (std::size_t index = 0; index < run_.objects.size(); ++index)
      addObject(index);
    listKeptBonds();
    pairHandovers();
    for (const auto &[node, site] : sites_)
      for (const Dir dir : {Dir::E, Dir::NE, Dir::NW})
        if (const auto other = sites_.find(node + step(dir));
            other != sites_.end() && other->second.body != site.body)
          keepOrRelease({node, dir}, site, other->second);
    result_.round.anchor = chooseAnchor();
    return std::move(result_);
  }

private:
  [[noreturn]] void fail(const std::string &cause, std::string help = {}) const {
    throw Error("no-such-round",
                fmt::format("AmoebotSim's round {} has no counterpart: {}", number_, cause),
                run_.name, std::move(help));
  }

  void requireRest() const {
    for (const SavedAmoebot &amoebot : run_.amoebots)
      if (amoebot.placementAt(number_) != amoebot.placementAt(number_ - 1))
        fail(fmt::format("the amoebot on {} moves although none expands or contracts",
                         toText(amoebot.tail.at(number_ - 1))));
    for (const SavedObject &object : run_.objects)
      if (object.base.at(number_) != object.base.at(number_ - 1))
        fail(fmt::format("the object on {} moves although no amoebot expands or contracts",
                         toText(object.base.at(number_ - 1))));
  }

  void addSite(Node node, const Seat &site) {
    if (const auto [there, added] = sites_.emplace(node, site);
        !added && there->second.body != site.body)
      fail(fmt::format("it starts with two bodies on {}", toText(node)));
  }

  /// The shifts come from the positions; the action only says how the two shapes correspond.
  void addAmoebot(std::size_t index) {
    const SavedAmoebot &amoebot = run_.amoebots[index];
    const Placement before = amoebot.placementAt(number_ - 1), after = amoebot.placementAt(number_);
    const Action action = amoebot.movement.at(number_).action;
    const bool grows = action == Action::Expand || action == Action::Take;
    if (action == Action::Idle
            ? before.toward != after.toward
            : before.toward.has_value() == grows || after.toward.has_value() != grows)
      fail(fmt::format("the action of the amoebot on {} does not fit its recorded shapes",
                       toText(before.node)));
    const Node start = action == Action::GiveTail ? before.other() : before.node;
    Seat tail{index, after.node - start}, head = tail;
    Round &round = result_.round;
    if (action == Action::Expand) {
      tail.expansion = round.expansions.size();
      round.expansions.push_back({before.node, *after.toward});
    } else if (action == Action::Take) {
      round.handovers.push_back({after.node, *after.toward});
      takers_.push_back(before.node);
    } else if (action == Action::GiveTail || action == Action::GiveHead) {
      (action == Action::GiveTail ? tail : head).handedOver = true;
      ++numGivers_;
    } else if (action != Action::Idle) {
      head.shift = after.node - before.other();
      round.contractions.push_back(before.node);
    }
    addSite(before.node, tail);
    addSite(before.other(), head);
  }

  void addObject(std::size_t index) {
    const SavedObject &object = run_.objects[index];
    const Node base = object.base.at(number_ - 1);
    for (const Node node : object.nodes)
      addSite(base + node, {run_.amoebots.size() + index, object.base.at(number_) - base});
  }

  void listKeptBonds() {
    for (const SavedAmoebot &amoebot : run_.amoebots) {
      const Node shift = amoebot.movement.at(number_).shift;
      const Node base = amoebot.tail.at(number_) - shift;
      for (const SavedBond &bond : amoebot.bonds.at(number_)) {
        const Node from = base + bond.fromBefore, to = base + bond.toBefore;
        if (!dirOf(to - from) || !sites_.contains(from) || !sites_.contains(to))
          fail(fmt::format("it keeps a bond from {} to {}, where there is none", toText(from),
                           toText(to)));
        kept_.emplace(pairOf(from, to), shift + bond.fromAfter - bond.fromBefore);
      }
    }
  }

  /// The partners of a handover are one rigid piece, so their bond is kept.
  void pairHandovers() {
    std::set<Node> taken;
    for (std::size_t index = 0; index < takers_.size(); ++index) {
      const Node taker = takers_[index], node = taker + step(result_.round.handovers[index].dir);
      const auto site = sites_.find(node);
      if (site == sites_.end() || !site->second.handedOver || !taken.insert(node).second)
        fail(fmt::format("nobody gives up {} to the amoebot on {}", toText(node), toText(taker)));
      kept_.emplace(pairOf(taker, node), site->second.shift);
    }
    if (taken.size() != numGivers_)
      fail("an amoebot gives up a node that nobody takes");
  }

  /// The shifts that the end of a bond in `dir` can have on this site.
  std::vector<Node> shiftsFor(const Seat &site, Dir dir) const {
    if (!site.expansion)
      return {site.shift};
    const Dir forward = result_.round.expansions[*site.expansion].dir;
    const Node front = site.shift + step(forward);
    if (dir == forward || dir == opposite(forward))
      return {dir == forward ? front : site.shift};
    return {site.shift, front};
  }

  void carryIfNeeded(const Seat &site, Dir dir, Node shift) {
    if (shift != site.shift)
      if (Expansion &expansion = result_.round.expansions[*site.expansion]; dir != expansion.dir)
        expansion.carried.insert(dir);
  }

  void keepOrRelease(Bond bond, const Seat &from, const Seat &to) {
    const Node other = bond.node + step(bond.dir);
    const auto kept = kept_.find(pairOf(bond.node, other));
    if (kept == kept_.end())
      return result_.round.releases.push_back(bond);
    std::optional<Node> shift;
    for (const Node here : shiftsFor(from, bond.dir))
      for (const Node there : shiftsFor(to, opposite(bond.dir)))
        if (here == there && shift != kept->second)
          shift = here;
    if (!shift)
      failAtBond(bond.node, other, from, to);
    if (!finalBonds_.emplace(from.body, to.body, bond.node + *shift, bond.dir).second) {
      result_.hadMergingBonds = true;
      return result_.round.releases.push_back(bond);
    }
    carryIfNeeded(from, bond.dir, *shift);
    carryIfNeeded(to, opposite(bond.dir), *shift);
  }

  [[noreturn]] void failAtBond(Node a, Node b, const Seat &atA, const Seat &atB) const {
    if (std::max(atA.body, atB.body) >= run_.amoebots.size() && (atA.handedOver || atB.handedOver))
      fail(fmt::format("a handover drags the object on {} along by its bond to {}, and here a "
                       "handover moves nothing else",
                       toText(atA.handedOver ? b : a), toText(atA.handedOver ? a : b)),
           "release that bond in the algorithm, or contract and expand in place of the handover");
    fail(fmt::format("the ends of the kept bond from {} to {} do not move alike", toText(a),
                     toText(b)));
  }

  /// A change of anchor may be recorded a round early, so a resting node decides.
  Node chooseAnchor() const {
    const auto bodyAt = [&](std::int32_t round) {
      return std::max(run_.anchor.at(round), 0) +
             (run_.anchorIsObject.at(round) ? run_.amoebots.size() : 0);
    };
    constexpr std::size_t kAny = SIZE_MAX;
    for (const std::size_t body : {bodyAt(number_), bodyAt(number_ - 1), kAny})
      for (const auto &[node, site] : sites_)
        if ((body == kAny || site.body == body) && site.shift == Node{})
          return node;
    fail("no node stays in place");
  }

  const SavedRun &run_;
  std::int32_t number_;
  std::map<Node, Seat> sites_;
  /// Each kept bond with its recorded shift, which decides where two are possible.
  std::map<NodePair, Node> kept_;
  std::set<std::tuple<std::size_t, std::size_t, Node, Dir>> finalBonds_;
  /// For each handover, where its taker starts.
  std::vector<Node> takers_;
  std::size_t numGivers_ = 0;
  TranslatedRound result_;
};

} // namespace

std::optional<TranslatedRound> translateRound(const SavedRun &run, std::int32_t number) {
  return Translator(run, number).translate();
}

} // namespace amb::amoebotsim
