#include "runtime/search/rounds.h"

#include "runtime/engine/outcome.h"
#include "runtime/engine/run.h"

#include <algorithm>
#include <map>

namespace amb::searching {
namespace {

bool changesLength(const Stick &amoebot) { return amoebot.a.shift() != amoebot.b.shift(); }

/// The shift that most ends have. Calling it zero leaves the fewest amoebots to move.
Node commonestShift(const Stride &stride) {
  std::map<Node, int, std::less<>> counts;
  for (const Stick &amoebot : stride.amoebots)
    for (const End &end : {amoebot.a, amoebot.b})
      ++counts[end.shift()];
  return std::ranges::max_element(counts, {}, [](const auto &entry) { return entry.second; })
      ->first;
}

Stride translated(Stride stride, Node before, Node after) {
  for (std::vector<Stick> *sticks : {&stride.amoebots, &stride.kept})
    for (Stick &stick : *sticks)
      for (End *end : {&stick.a, &stick.b})
        *end = {end->from + before, end->to + after};
  for (Handover &handover : stride.handovers)
    handover.node = handover.node + after;
  return stride;
}

/// The round of `round auto`, which keeps each bond whose ends move alike.
Round derivedRound(const Structure &structure, const Stride &stride) {
  Outcome outcome;
  for (const Stick &amoebot : stride.amoebots)
    outcome.targets.push_back({AmoebotId(structure.bodyAt(amoebot.a.from).index),
                               {amoebot.a.to, dirOf(amoebot.b.to - amoebot.a.to)}});
  std::ranges::sort(outcome.targets, {}, &Outcome::Target::amoebot);
  Round round = std::get<Round>(derive(structure, outcome));
  round.handovers = stride.handovers;
  return round;
}

/// Chooses the bonds of a round whose movement is settled.
class BondChoice {
public:
  BondChoice(const Structure &structure, const Stride &stride, Round round)
      : structure_(structure), round_(std::move(round)) {
    for (const Stick &amoebot : stride.amoebots) {
      ends_[amoebot.a.from].push_back(amoebot.a);
      if (amoebot.b != amoebot.a)
        ends_[amoebot.b.from].push_back(amoebot.b);
    }
    for (const std::vector<Node> &object : structure.layout().objects)
      for (const Node node : object)
        ends_[node] = {{node, node}};
    for (const Stick &stick : stride.kept)
      kept_[{stick.a.from, stick.b.from}] = stick;
  }

  /// Starts from the bonds that the solver kept, and adds each other one that the engine accepts.
  Round run(Run &run) {
    for (const Bond bond : round().releases) {
      const Node there = bond.node + step(bond.dir);
      for (const End &a : ends_[bond.node])
        for (const End &b : ends_[there])
          if (a.shift() == b.shift() &&
              kept_.emplace(std::pair(a.from, b.from), Stick{a, b}).second && run.tryRound(round()))
            kept_.erase({a.from, b.from});
    }
    return round();
  }

private:
  /// The end on `node` that holds the bond to `other`, if that is kept.
  std::optional<End> holder(Node node, Node other) const {
    if (const auto found = kept_.find({node, other}); found != kept_.end())
      return found->second.a;
    if (const auto found = kept_.find({other, node}); found != kept_.end())
      return found->second.b;
    return std::nullopt;
  }

  Round round() const {
    Round round = round_;
    round.releases.clear();
    for (const auto &[node, ends] : ends_)
      for (const Dir dir : {Dir::E, Dir::NE, Dir::NW})
        if (const Body body = structure_.bodyAt(node + step(dir));
            body && body != structure_.bodyAt(node) && !holder(node, node + step(dir)))
          round.releases.push_back({node, dir});
    for (Expansion &expansion : round.expansions) {
      const std::vector<End> &ends = ends_.at(expansion.node);
      const End front = ends[ends[1].to - ends[0].to == step(expansion.dir)];
      expansion.carried = {};
      for (const Dir dir : kDirs)
        if (dir != expansion.dir && holder(expansion.node, expansion.node + step(dir)) == front)
          expansion.carried.insert(dir);
    }
    return round;
  }

  const Structure &structure_;
  Round round_;
  std::map<Node, std::vector<End>, std::less<>> ends_;
  std::map<std::pair<Node, Node>, Stick, std::less<>> kept_;
};

} // namespace

std::vector<Round> roundsOf(const Question &question, const Course &course, const Limits &limits) {
  Run run(limits);
  run.start(question.start);
  std::vector<Round> rounds;
  // From the solver's coordinates to the run's.
  Node offset;
  for (const Stride &found : course) {
    const Node before = offset;
    offset = offset - (question.fixed() ? Node{} : commonestShift(found));
    if (found.handovers.empty() && std::ranges::none_of(found.amoebots, changesLength))
      continue;
    const Stride stride = translated(found, before, offset);
    Round round = derivedRound(run.structure(), stride);
    if (run.tryRound(round))
      round = BondChoice(run.structure(), stride, round).run(run);
    if (!run.play(round))
      throw Error("internal",
                  "the search found a round that is not valid: " + run.verdict().fault->message);
    rounds.push_back(std::move(round));
  }
  if (!question.isGoal(run.structure().layout().amoebots))
    throw Error("internal", "the search found rounds that do not end in the goal");
  return rounds;
}

} // namespace amb::searching
