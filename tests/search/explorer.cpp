#include "tests/search/explorer.h"

#include <algorithm>
#include <functional>

namespace amb::test {
namespace {

std::vector<Bond> bondsOf(const Structure &structure) {
  const Layout layout = structure.layout();
  std::vector<Node> nodes = searching::nodesOf(layout.amoebots);
  for (const std::vector<Node> &object : layout.objects)
    nodes.insert(nodes.end(), object.begin(), object.end());
  std::vector<Bond> bonds;
  for (const Node node : nodes)
    for (const Dir dir : {Dir::E, Dir::NE, Dir::NW})
      if (const Body other = structure.bodyAt(node + step(dir));
          other && other != structure.bodyAt(node))
        bonds.push_back({node, dir});
  return bonds;
}

/// The directions of the kept bonds at `node`.
DirSet keptAt(const Structure &structure, const Round &round, Node node) {
  DirSet kept;
  for (const Dir dir : kDirs) {
    const Placement pair = Placement{node, dir}.canonical();
    if (structure.bodyAt(node + step(dir)) &&
        std::ranges::count(round.releases, Bond{pair.node, *pair.toward}) == 0)
      kept.insert(dir);
  }
  return kept;
}

std::uint8_t sidesOf(Dir axis) { return 0x3F & ~(9 << int(axis)); }

/// Visits `round` with each choice of actions for `movers`.
void forEachAction(const Structure &structure, std::span<const Placement> movers, Round &round,
                   const std::function<void()> &visit) {
  if (movers.empty())
    return visit();
  const auto others = [&] { forEachAction(structure, movers.subspan(1), round, visit); };
  others();
  const Node node = movers[0].node;
  if (movers[0].toward) {
    round.contractions.push_back(node);
    others();
    round.contractions.pop_back();
    return;
  }
  const DirSet kept = keptAt(structure, round, node);
  for (const Dir axis : {Dir::E, Dir::NE, Dir::NW})
    for (std::uint8_t carried = 0; carried < 64; ++carried)
      if ((carried & ~(kept.bits & sidesOf(axis))) == 0) {
        round.expansions.push_back({node, axis, {carried}});
        others();
        round.expansions.pop_back();
      }
}

/// Visits `round` with each choice of up to `count` bonds to keep; with exactly `count` if `exact`.
void forEachRelease(std::span<const Bond> bonds, std::size_t count, bool exact, Round &round,
                    const std::function<void()> &visit) {
  if (exact && bonds.size() < count)
    return;
  if (bonds.empty())
    return visit();
  if (count > 0)
    forEachRelease(bonds.subspan(1), count - 1, exact, round, visit);
  round.releases.push_back(bonds[0]);
  forEachRelease(bonds.subspan(1), count, exact, round, visit);
  round.releases.pop_back();
}

Run runFrom(Layout layout) {
  Run run({.threads = 1});
  run.start(std::move(layout));
  return run;
}

} // namespace

searching::Question randomQuestion(Random &random, const Scene &scene) {
  for (;;) {
    searching::Question question{.handovers = scene.handovers};
    Layout &layout = question.start;
    std::vector<Node> taken{{0, 0}};
    const auto freeBeside = [&](const std::vector<Node> &nodes) {
      Node node = random.pick(nodes);
      while (std::ranges::count(taken, node) > 0)
        node = node + step(random.dir());
      return taken.emplace_back(node);
    };
    for (int count = 0; count < scene.numAmoebots; ++count) {
      const Node node = count == 0 ? Node{} : freeBeside(taken);
      const Node other = random.percent(scene.percentExpanded) ? freeBeside({node}) : node;
      layout.amoebots.push_back(Placement{node, dirOf(other - node)}.canonical());
    }
    for (int count = 0; count < scene.numObjects + scene.numObstacles; ++count) {
      auto &bodies = count < scene.numObjects ? layout.objects : layout.obstacles;
      std::vector<Node> &nodes = bodies.emplace_back(1, freeBeside(taken));
      for (int more = random.below(5); more > 0; --more)
        nodes.push_back(freeBeside({nodes.back()}));
    }
    question.resting.assign(layout.amoebots.begin(), layout.amoebots.begin() + scene.numResting);
    if (runFrom(layout).started())
      return question;
  }
}

State Explorer::stateOf(const std::vector<Placement> &amoebots) const {
  State state;
  for (const Placement &amoebot : amoebots)
    state.push_back({amoebot.node.x, amoebot.node.y, amoebot.toward ? int(*amoebot.toward) : -1});
  std::ranges::sort(state);
  if (const auto [x, y, axis] = state.front(); !question_.fixed())
    for (auto &entry : state)
      entry = {entry[0] - x, entry[1] - y, entry[2]};
  return state;
}

Layout Explorer::layoutOf(const State &state) const {
  Layout layout = question_.start;
  layout.amoebots.clear();
  for (const auto &[x, y, axis] : state)
    layout.amoebots.push_back({{x, y}, axis < 0 ? std::nullopt : std::optional(Dir(axis))});
  return layout;
}

searching::Question Explorer::between(const State &from, const State &to) const {
  return {layoutOf(from), layoutOf(to).amoebots, question_.resting, question_.handovers};
}

bool Explorer::rests(const Placement &amoebot) const {
  return std::ranges::count(question_.resting, amoebot) > 0;
}

bool Explorer::keepsAtRest(const Structure &before, const Structure &after) const {
  for (std::uint32_t index = 0; index < before.numObjects(); ++index)
    if (after.objectShift(ObjectId(index)) != Node{})
      return false;
  for (std::uint32_t index = 0; index < before.numAmoebots(); ++index)
    if (const Placement was = before.placement(AmoebotId(index));
        rests(was) && after.placement(AmoebotId(index)) != was)
      return false;
  return true;
}

Node Explorer::anchorOf(const Layout &layout) const {
  return !layout.objects.empty()     ? layout.objects[0][0]
         : question_.resting.empty() ? layout.amoebots[0].node
                                     : question_.resting[0].node;
}

void Explorer::tryMovement(const Run &run, const Round &round, Reached &reached) {
  ++numTrials_;
  const Structure &before = run.structure();
  const std::optional<Movement> movement = movementOf(before, round);
  if (!movement || std::ranges::any_of(movement->objects, [](Node by) { return by != Node{}; }))
    return;
  std::vector<Placement> amoebots = before.layout().amoebots;
  for (const auto &[id, from, to] : movement->amoebots) {
    if (rests(before.placement(id)))
      return;
    amoebots[std::size_t(id)] = Placement{to[0], dirOf(to[1] - to[0])}.canonical();
  }
  if (const State state = stateOf(amoebots); !reached.valid.contains(state))
    (Run(run).play(round) ? reached.valid : reached.colliding).insert(state);
}

const std::set<State> &Explorer::handedOver(const State &state) {
  const auto [entry, isNew] = handedOver_.try_emplace(state, std::set{state});
  if (!isNew || !question_.handovers)
    return entry->second;
  const Layout layout = layoutOf(state);
  const Run run = runFrom(layout);
  Round round{anchorOf(layout)};
  std::set<State> &results = entry->second;
  const std::function<void(std::size_t)> extend = [&](std::size_t first) {
    for (std::size_t taker = first; taker < state.size(); ++taker)
      for (const Dir dir : kDirs) {
        const Placement &amoebot = layout.amoebots[taker];
        if (amoebot.toward || !run.structure().bodyAt(amoebot.node + step(dir)))
          continue;
        round.handovers.push_back({amoebot.node, dir});
        if (Run trial(run); trial.play(round) && keepsAtRest(run.structure(), trial.structure())) {
          results.insert(stateOf(trial.structure().layout().amoebots));
          extend(taker + 1);
        }
        round.handovers.pop_back();
      }
  };
  extend(0);
  return results;
}

const std::set<State> &Explorer::successors(const State &state) {
  const auto [entry, isNew] = reached_.try_emplace(state);
  Reached &reached = entry->second;
  if (!isNew)
    return reached.valid;
  const Layout layout = layoutOf(state);
  Run run = runFrom(layout);
  std::vector<Placement> movers = layout.amoebots;
  std::erase_if(movers, [&](const Placement &amoebot) { return rests(amoebot); });
  const std::vector<Bond> bonds = bondsOf(run.structure());
  const std::size_t numKept =
      allBondSets_ ? bonds.size() : state.size() + layout.objects.size() - 1;
  Round round{anchorOf(layout)};
  forEachRelease(bonds, numKept, !allBondSets_, round, [&] {
    if (!run.tryRound(round))
      forEachAction(run.structure(), movers, round, [&] { tryMovement(run, round, reached); });
  });
  for (const State &moved : std::set(reached.valid))
    reached.valid.merge(std::set(handedOver(moved)));
  return reached.valid;
}

std::set<State> Explorer::nearMisses(const State &state) {
  const std::set<State> &valid = successors(state);
  std::set<State> misses;
  for (const State &moved : reached_[state].colliding)
    if (runFrom(layoutOf(moved)).started())
      std::ranges::set_difference(handedOver(moved), valid, std::inserter(misses, misses.end()));
  return misses;
}

std::vector<std::vector<State>> Explorer::layers(const State &from, std::uint64_t numTrials) {
  const std::uint64_t last = numTrials_ + numTrials;
  std::vector<std::vector<State>> layers{{from}};
  std::set<State> seen{from};
  for (bool spent = false; !spent;) {
    std::vector<State> next;
    for (const State &state : layers.back()) {
      for (const State &successor : successors(state))
        if (seen.insert(successor).second)
          next.push_back(successor);
      spent = numTrials_ > last;
      if (spent)
        break;
    }
    if (next.empty())
      break;
    layers.push_back(std::move(next));
  }
  return layers;
}

State Explorer::randomSuccessor(Random &random, const State &state) {
  const Layout layout = layoutOf(state);
  Run run = runFrom(layout);
  for (int percent = 90; percent > 0; percent -= 2) {
    Round round{anchorOf(layout)};
    std::vector<Bond> bonds = bondsOf(run.structure());
    for (; !bonds.empty(); bonds.pop_back()) {
      std::swap(bonds[random.below(bonds.size())], bonds.back());
      round.releases.push_back(bonds.back());
      if (run.tryRound(round))
        round.releases.pop_back();
    }
    for (const Placement &amoebot : layout.amoebots) {
      const Dir axis = Dir(random.below(3));
      const DirSet kept = keptAt(run.structure(), round, amoebot.node);
      if (rests(amoebot) || !random.percent(percent))
        continue;
      if (amoebot.toward)
        round.contractions.push_back(amoebot.node);
      else
        round.expansions.push_back(
            {amoebot.node, axis, {std::uint8_t(random.below(64) & kept.bits & sidesOf(axis))}});
    }
    Run trial(run);
    if (!trial.play(round) || !keepsAtRest(run.structure(), trial.structure()))
      continue;
    for (std::size_t count = 0; question_.handovers && count < 2 * state.size(); ++count) {
      round.handovers.push_back(
          {trial.structure().placement(AmoebotId(random.below(state.size()))).node, random.dir()});
      if (Run more(run); !more.play(round) || !keepsAtRest(run.structure(), more.structure()))
        round.handovers.pop_back();
    }
    run.play(round);
    return stateOf(run.structure().layout().amoebots);
  }
  return state;
}

} // namespace amb::test
