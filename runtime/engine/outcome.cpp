#include "runtime/engine/outcome.h"

#include "runtime/engine/bond_rule.h"
#include "runtime/engine/both.h"
#include "runtime/engine/range.h"
#include "runtime/support/pages.h"

namespace amb {
namespace {

using namespace engine;

constexpr std::size_t kMinTargetsForThreads = 50'000;

/// Numbers for some bodies: an array if they are a fair share of all, and else a hash table.
class BodyMap {
public:
  BodyMap(std::size_t numBodies, std::size_t numEntries) {
    if (numEntries * 64 < numBodies)
      return;
    dense_.resize(numBodies);
    std::ranges::fill(dense_, kNone);
  }
  void set(std::uint32_t body, std::uint32_t value) {
    if (!dense_.empty())
      dense_[body] = value;
    else if (find(body) == kNone)
      sparse_.insert({std::int32_t(body), 0}, value);
  }
  std::uint32_t find(std::uint32_t body) const {
    return dense_.empty() ? sparse_.find({std::int32_t(body), 0}) : dense_[body];
  }

private:
  Buffer<std::uint32_t> dense_;
  NodeTable sparse_;
};

/// The step of end 0 of an amoebot; empty if it would turn.
std::optional<Step> stepBetween(Placement from, Placement to) {
  if (from.toward && to.toward && from.toward != to.toward)
    return std::nullopt;
  if (from.toward == to.toward)
    return Step{to.node - from.node};
  if (from.toward)
    return Step{to.node - from.node, Step::Kind::Contracts, std::uint8_t(*from.toward)};
  // Either end may be called the rear, but only the rear can be the anchor.
  if (to.other() == from.node)
    return Step{{}, Step::Kind::Expands, std::uint8_t(opposite(*to.toward))};
  return Step{to.node - from.node, Step::Kind::Expands, std::uint8_t(*to.toward)};
}

/// The directions of the bonds that one node releases, and of those that it carries.
struct NodeBonds {
  std::uint8_t released = 0, carried = 0;
};

class Derivation {
public:
  Derivation(const Structure &structure, const Outcome &outcome)
      : structure_(structure), outcome_(outcome),
        amoebots_(structure.numAmoebots(), outcome.targets.size()),
        objects_(structure.numObjects(), outcome.objects.size()) {}

  std::variant<Round, OutcomeError> run(unsigned numThreads) {
    if (const auto error = readSteps())
      return *error;
    const std::optional<Node> anchor = findAnchor();
    if (!anchor)
      return OutcomeError{OutcomeError::Kind::NoAnchor};

    Round round{*anchor};
    addListedReleases(round);
    const std::size_t size = outcome_.targets.size();
    bonds_.resize(size);
    runBoth(
        numThreads > 1 && size >= kMinTargetsForThreads, [&] { settleAmoebots(0, size / 2); },
        [&] { settleAmoebots(size / 2, size); });
    addAmoebots(round);
    addObjects(round);
    return round;
  }

private:
  /// Numbers the bodies that move; a target that is already met counts as not named.
  std::optional<OutcomeError> readSteps() {
    steps_.reserve(outcome_.targets.size() + outcome_.objects.size());
    for (const auto &[amoebot, placement] : outcome_.targets) {
      requireInRange(placement.node);
      const auto step = stepBetween(structure_.placement(amoebot), placement.canonical());
      if (!step)
        return OutcomeError{OutcomeError::Kind::Turns, steps_.size()};
      if (step->kind != Step::Kind::Shifts || step->shift != Node{})
        amoebots_.set(std::uint32_t(amoebot), std::uint32_t(steps_.size()));
      steps_.push(*step);
    }
    for (const auto &[object, shift] : outcome_.objects) {
      if (shift != Node{})
        objects_.set(std::uint32_t(object), std::uint32_t(steps_.size()));
      steps_.push({shift});
    }
    return std::nullopt;
  }

  /// The place of a body in `steps_`, or `kNone` if it stays.
  std::uint32_t placeOf(Occupant occupant) const {
    return (occupant.isAmoebot() ? amoebots_ : objects_).find(occupant.index());
  }
  Step stepAt(std::uint32_t place, std::uint32_t end) const {
    if (place == kNone)
      return {};
    return end == 0 ? steps_[place] : steps_[place].fromOtherNode();
  }

  Node firstNodeOf(std::uint32_t object) const {
    return structure_.objectNodes(ObjectId(object))[0] + structure_.objectShift(ObjectId(object));
  }

  std::optional<Node> findAnchor() const {
    for (std::uint32_t object = 0; object < structure_.numObjects(); ++object)
      if (objects_.find(object) == kNone)
        return firstNodeOf(object);
    for (std::uint32_t amoebot = 0; amoebot < structure_.numAmoebots(); ++amoebot) {
      const Placement placement = structure_.placement(AmoebotId(amoebot));
      for (const std::uint32_t end : {0, 1})
        if (stepAt(amoebots_.find(amoebot), end).shift == Node{})
          return end == 0 ? placement.node : placement.other();
    }
    return std::nullopt;
  }

  void addListedReleases(Round &round) {
    const NodeIndex &index = structure_.index();
    for (const Bond bond : outcome_.releases) {
      const Occupant from = index.at(bond.node);
      const Occupant to = from ? index.at(bond.node + step(bond.dir)) : from;
      if (to && !from.sameBody(to) && rule_.addReleased(bond))
        round.releases.push_back(bond);
    }
    for (const Bond bond : outcome_.preferred)
      if (inRange(bond.node))
        rule_.addPreferred(bond);
  }

  /// Settles the bonds of one node of the body at `place`. A bond between two bodies that move is
  /// released by the earlier one.
  NodeBonds settle(Node node, Occupant self, std::uint32_t place, TileCache &cache) const {
    const Step mine = stepAt(place, self.end());
    const std::array<Occupant, 6> around = structure_.index().around(node, cache);
    NodeBonds bonds;
    for (int dir = 0; dir < 6; ++dir) {
      const Occupant other = around[dir];
      if (!other || other.sameBody(self))
        continue;
      const std::uint32_t otherPlace = placeOf(other);
      const Bond bond{node, Dir(dir)};
      if ((otherPlace < place && mine.kind != Step::Kind::Expands) || rule_.isListed(bond))
        continue;
      const BondRule::Fate fate = rule_.fateOf(bond, mine, stepAt(otherPlace, other.end()));
      if (fate == BondRule::Fate::Carried)
        bonds.carried |= bitOf(dir);
      else if (fate == BondRule::Fate::Released && otherPlace > place)
        bonds.released |= bitOf(dir);
    }
    return bonds;
  }

  void settleAmoebots(std::size_t begin, std::size_t end) {
    TileCache cache(structure_.index().table());
    for (auto place = std::uint32_t(begin); place < end; ++place) {
      bonds_[place] = {};
      const auto amoebot = std::uint32_t(outcome_.targets[place].amoebot);
      if (amoebots_.find(amoebot) != place)
        continue;
      const Placement from = structure_.placement(AmoebotId(amoebot));
      bonds_[place][0] = settle(from.node, Occupant::amoebot(amoebot, 0), place, cache);
      if (from.toward)
        bonds_[place][1] = settle(from.other(), Occupant::amoebot(amoebot, 1), place, cache);
    }
  }

  static void addReleases(Node node, NodeBonds bonds, Round &round) {
    for (const int dir : Bits(bonds.released))
      round.releases.push_back({node, Dir(dir)});
  }

  void addAmoebots(Round &round) const {
    std::size_t numReleases = 0;
    std::array<std::size_t, 3> numOfKind{};
    for (std::size_t place = 0; place < bonds_.size(); ++place) {
      numReleases += countBits(bonds_[place][0].released << 8 | bonds_[place][1].released);
      ++numOfKind[std::size_t(steps_[place].kind)];
    }
    reserveLarge(round.releases, round.releases.size() + numReleases);
    reserveLarge(round.contractions, numOfKind[std::size_t(Step::Kind::Contracts)]);
    reserveLarge(round.expansions, numOfKind[std::size_t(Step::Kind::Expands)]);

    for (std::size_t place = 0; place < bonds_.size(); ++place) {
      const Placement from = structure_.placement(outcome_.targets[place].amoebot);
      addReleases(from.node, bonds_[place][0], round);
      addReleases(from.other(), bonds_[place][1], round);
      const Step &step = steps_[place];
      if (step.kind == Step::Kind::Contracts)
        round.contractions.push_back(from.node);
      else if (step.kind == Step::Kind::Expands)
        round.expansions.push_back({from.node, Dir(step.dir), {bonds_[place][0].carried}});
    }
  }

  void addObjects(Round &round) const {
    TileCache cache(structure_.index().table());
    for (const auto &[object, shift] : outcome_.objects) {
      if (shift == Node{})
        continue;
      const Occupant self = Occupant::object(std::uint32_t(object));
      for (const Node start : structure_.objectNodes(object)) {
        const Node node = start + structure_.objectShift(object);
        addReleases(node, settle(node, self, placeOf(self), cache), round);
      }
    }
  }

  const Structure &structure_;
  const Outcome &outcome_;
  /// Of the targets, and then of the objects.
  Buffer<Step> steps_;
  BodyMap amoebots_, objects_;
  BondRule rule_;
  /// For both ends of each target.
  Buffer<std::array<NodeBonds, 2>> bonds_;
};

} // namespace

std::variant<Round, OutcomeError> derive(const Structure &structure, const Outcome &outcome,
                                         unsigned numThreads) {
  return Derivation(structure, outcome).run(numThreads);
}

} // namespace amb
