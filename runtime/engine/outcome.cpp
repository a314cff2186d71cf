#include "runtime/engine/outcome.h"

#include "runtime/engine/both.h"
#include "runtime/engine/graph.h"
#include "runtime/engine/range.h"
#include "runtime/engine/remedy.h"

namespace amb {
namespace {

using namespace engine;

constexpr std::size_t kMinTargetsForThreads = 50'000;

/// What a body does, seen from one of its nodes.
struct Step {
  enum class Kind : std::uint8_t { Shifts, Contracts, Expands };
  /// Of that node; for an expansion, of the rear end.
  Node shift;
  Kind kind = Kind::Shifts;
  /// Towards the other end: the present one of a contraction, the front of an expansion.
  std::uint8_t dir = 0;

  /// Whether the rear end, and the front end, may hold the bond in direction `side`.
  bool rearMayHold(int side) const { return kind != Kind::Expands || side != dir; }
  bool frontMayHold(int side) const { return kind == Kind::Expands && side != reversed(dir); }
  Node frontShift() const { return shift + kSteps[dir]; }
  bool mayHold(int side, Node wanted) const {
    return (shift == wanted && rearMayHold(side)) || (frontMayHold(side) && frontShift() == wanted);
  }
};

/// Numbers for some bodies: an array if they are a fair share of all, and else a hash table.
class BodyMap {
public:
  BodyMap(std::size_t numBodies, std::size_t numEntries) {
    if (numEntries * 64 >= numBodies)
      dense_.assign(numBodies, kNone);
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
  std::vector<std::uint32_t> dense_;
  NodeTable sparse_;
};

class BondSet {
public:
  /// Returns whether the bond is new.
  bool insert(Bond bond) {
    if (contains(bond))
      return false;
    bond = fromSmallerNode(bond);
    tables_[std::size_t(bond.dir)].insert(bond.node, 0);
    empty_ = false;
    return true;
  }
  bool contains(Bond bond) const {
    if (empty_)
      return false;
    bond = fromSmallerNode(bond);
    return tables_[std::size_t(bond.dir)].find(bond.node) != kNone;
  }

private:
  std::array<NodeTable, 3> tables_;
  bool empty_ = true;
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

class Derivation {
public:
  Derivation(const Structure &structure, const Outcome &outcome)
      : structure_(structure), outcome_(outcome),
        amoebots_(structure.numAmoebots(), outcome.targets.size()),
        objects_(structure.numObjects(), outcome.objects.size()) {}

  std::variant<Round, OutcomeError> run() {
    if (const auto error = readSteps())
      return *error;
    const std::optional<Node> anchor = findAnchor();
    if (!anchor)
      return OutcomeError{OutcomeError::Kind::NoAnchor};

    Round round{*anchor}, rest;
    addListedReleases(round);
    const std::size_t size = outcome_.targets.size();
    const bool threaded = size >= kMinTargetsForThreads;
    runBoth(
        threaded, [&] { addAmoebots(0, threaded ? size / 2 : size, round); },
        [&] { addAmoebots(threaded ? size / 2 : size, size, rest); });
    append(round.releases, rest.releases);
    append(round.expansions, rest.expansions);
    append(round.contractions, rest.contractions);
    addObjects(round);
    return round;
  }

private:
  template <typename T> static void append(std::vector<T> &list, const std::vector<T> &more) {
    list.insert(list.end(), more.begin(), more.end());
  }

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
      steps_.push_back(*step);
    }
    for (const auto &[object, shift] : outcome_.objects) {
      if (shift != Node{})
        objects_.set(std::uint32_t(object), std::uint32_t(steps_.size()));
      steps_.push_back({shift});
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
    const Step step = steps_[place];
    if (end == 0 || step.kind != Step::Kind::Contracts)
      return step;
    return {step.shift - kSteps[step.dir], step.kind, std::uint8_t(reversed(step.dir))};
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
    if (!outcome_.mayDrift)
      return std::nullopt;
    return structure_.numObjects() > 0 ? firstNodeOf(0) : structure_.placement(AmoebotId(0)).node;
  }

  void addListedReleases(Round &round) {
    const NodeIndex &index = structure_.index();
    for (const Bond bond : outcome_.releases) {
      const Occupant from = index.at(bond.node);
      const Occupant to = from ? index.at(bond.node + step(bond.dir)) : from;
      if (to && !from.sameBody(to) && released_.insert(bond))
        round.releases.push_back(bond);
    }
    for (const Bond bond : outcome_.preferred)
      if (inRange(bond.node))
        preferred_.insert(bond);
  }

  /// Whether `bond`, whose ends move alike, must yield to a second one between the same two
  /// amoebots. That one would merge with it if both contract, and cross it if one expands.
  bool yieldsToTwin(Bond bond, Step mine, Step theirs) const {
    if (mine.kind == Step::Kind::Shifts || theirs.kind == Step::Kind::Shifts ||
        mine.dir % 3 != theirs.dir % 3 || int(bond.dir) % 3 == mine.dir % 3)
      return false;
    const auto otherEnd = [](Node node, Step step) {
      return step.kind == Step::Kind::Contracts ? node + kSteps[step.dir] : node;
    };
    const Node from = otherEnd(bond.node, mine), to = otherEnd(bond.node + step(bond.dir), theirs);
    const std::optional<Dir> dir = dirOf(to - from);
    if (!dir || Bond{from, *dir} == bond)
      return false;
    const Bond twin{from, *dir};
    const auto otherStep = [](Step step) {
      return step.kind == Step::Kind::Contracts ? Step{step.shift - kSteps[step.dir]} : step;
    };
    if (!matchOf(otherStep(mine), otherStep(theirs), int(*dir)) || released_.contains(twin))
      return false;
    if (preferred_.contains(bond) != preferred_.contains(twin))
      return preferred_.contains(twin);
    return comesBefore(fromSmallerNode(twin), fromSmallerNode(bond));
  }

  /// The displacement that both ends of a bond can have. Two amoebots that expand side by side
  /// have two; each is valid, and both bodies take the smaller.
  static std::optional<Node> matchOf(Step mine, Step theirs, int dir) {
    const bool rear = mine.rearMayHold(dir) && theirs.mayHold(reversed(dir), mine.shift);
    const bool front = mine.frontMayHold(dir) && theirs.mayHold(reversed(dir), mine.frontShift());
    if (front && (!rear || mine.frontShift() < mine.shift))
      return mine.frontShift();
    return rear ? std::optional(mine.shift) : std::nullopt;
  }

  /// Settles the bonds of one node of the body at `place`, and returns those on its front end.
  /// A bond between two bodies that move is released by the earlier one.
  DirSet addBonds(Node node, Occupant self, std::uint32_t place, TileCache &cache,
                  Round &round) const {
    const Step mine = stepAt(place, self.end());
    DirSet carried;
    for (int dir = 0; dir < 6; ++dir) {
      const Occupant other = structure_.index().at(node + kSteps[dir], cache);
      if (!other || other.sameBody(self))
        continue;
      const std::uint32_t otherPlace = placeOf(other);
      if (otherPlace < place && mine.kind != Step::Kind::Expands)
        continue;
      const Bond bond{node, Dir(dir)};
      if (released_.contains(bond))
        continue;
      const Step theirs = stepAt(otherPlace, other.end());
      const std::optional<Node> match = matchOf(mine, theirs, dir);
      if (!match || yieldsToTwin(bond, mine, theirs)) {
        if (otherPlace > place)
          round.releases.push_back(bond);
      } else if (*match != mine.shift && dir != mine.dir) {
        carried.insert(bond.dir);
      }
    }
    return carried;
  }

  void addAmoebots(std::size_t begin, std::size_t end, Round &round) const {
    TileCache cache(structure_.index().table());
    for (auto place = std::uint32_t(begin); place < end; ++place) {
      const auto amoebot = std::uint32_t(outcome_.targets[place].amoebot);
      if (amoebots_.find(amoebot) != place)
        continue;
      const Placement from = structure_.placement(AmoebotId(amoebot));
      const DirSet carried =
          addBonds(from.node, Occupant::amoebot(amoebot, 0), place, cache, round);
      if (from.toward)
        addBonds(from.other(), Occupant::amoebot(amoebot, 1), place, cache, round);
      if (steps_[place].kind == Step::Kind::Contracts)
        round.contractions.push_back(from.node);
      else if (steps_[place].kind == Step::Kind::Expands)
        round.expansions.push_back({from.node, Dir(steps_[place].dir), carried});
    }
  }

  void addObjects(Round &round) const {
    TileCache cache(structure_.index().table());
    for (const auto &[object, shift] : outcome_.objects) {
      const Occupant self = Occupant::object(std::uint32_t(object));
      if (shift != Node{})
        for (const Node node : structure_.objectNodes(object))
          addBonds(node + structure_.objectShift(object), self, placeOf(self), cache, round);
    }
  }

  const Structure &structure_;
  const Outcome &outcome_;
  /// Of the targets, and then of the objects.
  std::vector<Step> steps_;
  BodyMap amoebots_, objects_;
  BondSet released_, preferred_;
};

} // namespace

std::variant<Round, OutcomeError> derive(const Structure &structure, const Outcome &outcome) {
  return Derivation(structure, outcome).run();
}

} // namespace amb
