#include "compiler/prove/theatre.h"

#include "runtime/prove/check/tiles.h"

namespace amb::proving {

void Theatre::beginStructure() {
  knowledge_.need(!blueprint && !course_.started(), "there may be a second structure");
  blueprint.emplace();
}

void Theatre::endStructure(Terms placed) {
  Form form = formOf(knowledge_, std::move(placed));
  blueprint->expanded = {form.poses[0], form.poses[1], form.poses[2]};
  blueprint->contracted = form.poses[3];
  course_.start(*blueprint);
  blueprint.reset();
  placed_ = std::move(form.placed);
}

void Theatre::playRound() {
  course_.play(changeOf(knowledge_, *this));
  confirmKept(knowledge_, *this);
  for (Journey *ride : rides)
    ride->drift = ride->drift + ride->carried;
  contributions.clear();
}

const Bodies &Theatre::bodies() const {
  knowledge_.need(course_.started(), "there is no structure yet");
  return course_.now();
}

Set Theatre::nodesOf(const Crowd &crowd) const {
  if (!crowd.moment.theatre)
    return crowd.nodes;
  knowledge_.need(crowd.moment.theatre.get() == this, "amoebots of another structure are used");
  Set nodes = crowd.nodes;
  for (std::size_t time = crowd.moment.time; time < course_.numRounds(); ++time)
    nodes = fused(nodes.then(course_.history().rounds[time].arrivals, 2));
  return nodes;
}

Member Theatre::current(const Member &member) const {
  knowledge_.need(member.moment.theatre.get() == this, "an amoebot of another structure is used");
  const Atoms &atoms = knowledge_.atoms;
  Point node = member.node;
  if (member.moment.time == course_.numRounds())
    return member;
  for (std::size_t time = member.moment.time; time < course_.numRounds(); ++time) {
    const Set &arrivals = course_.history().rounds[time].arrivals;
    const Numbers next =
        knowledge_.least(atoms.at(arrivals, 2, {node.x, node.y, anyNode().x, anyNode().y}));
    node = {next[0], next[1]};
  }
  return memberAt(node);
}

Member Theatre::memberAt(const Point &node) const {
  const Bodies &all = bodies();
  if (knowledge_.decide(holding(knowledge_.atoms, all.contracted, node)))
    return {node, std::nullopt, now()};
  for (const Dir dir : kDirs)
    if (Member member = memberOn(node, dir, now()); knowledge_.decide(
            holding(knowledge_.atoms, all.expanded[int(*member.toward)], member.node)))
      return member;
  knowledge_.doubt("there may be no amoebot on this node");
}

Set Theatre::touching(const Set &nodes) const {
  const Bodies &all = bodies();
  const Set own = fused((nodes & all.nodes).given(knowledge_.domain()));
  Set whole = own;
  for (int dir = 0; dir < 6; ++dir)
    if (const Set mates = (own & all.toward(dir)).shifted(kSteps[dir]); !mates.isWithin(own))
      whole |= mates;
  return whole.get() == own.get() ? own : fused(whole);
}

Set Theatre::defaultAnchor() const {
  if (!bodies().objects.empty())
    return bodies().objects.front().least();
  Member first = firstMemberOf(knowledge_, placed_);
  first.moment = {shared_from_this(), 0};
  return nodeSet(knowledge_.atoms, current(first).node);
}

Terms undoing(Knowledge &knowledge, const Theatre &recorded, std::size_t round,
              const Theatre &stage, const Point &drift) {
  const Atoms &atoms = knowledge.atoms;
  const Bodies &before = recorded.course().history().at(round);
  const Transition &transition = recorded.course().history().rounds[round];
  const Change &change = recorded.course().changes()[round];
  const auto [x, y, a, b] = coordinates<4>();
  const auto after = [&](const Set &nodes) { return fused(nodes.then(transition.ends, 2)); };
  const auto onGrid = [&](const Set &nodes) { return movedBy(atoms, nodes, drift); };
  for (const Set &takers : change.handovers)
    knowledge.forbid(takers, "a round with handovers is reversed");

  Set moved = transition.ends.whereAny({a - x, b - y}).slice(0, 2).tidy();
  knowledge.forbid(moved - before.nodes, "a round that moves an object is reversed");
  moved = fused(moved | moved.then(before.mates(), 2));
  const Set arrived = after(moved);
  const Poses left = posesOf(transition.after), found = posesOf(stage.bodies());
  for (std::size_t kind = 0; kind < left.size(); ++kind)
    knowledge.forbid(onGrid(left[kind] & arrived) - found[kind],
                     "the amoebots may not be where the rounds to undo leave them");

  const Edges adjacent = edgesAmong(transition.after.all());
  Terms acts{Act{Act::Kind::Claim, {}, onGrid(arrived)}};
  for (const int dir : kAxes) {
    moved = moved - transition.contractions[dir].shifted(kSteps[dir]);
    acts.emplace_back(Act{Act::Kind::Grow, Dir(dir), onGrid(after(transition.contractions[dir]))});
    const Set kept = transition.ends.from(transition.rigid[dir]) &
                     transition.ends.at(4, {x + kSteps[dir].x, y + kSteps[dir].y, a + kSteps[dir].x,
                                            b + kSteps[dir].y});
    acts.emplace_back(
        Act{Act::Kind::Release, Dir(dir), onGrid(fused(adjacent[dir] - fused(kept.slice(2, 2))))});
  }
  const Point to = anyNode() - drift;
  const Point from = Point(Atoms::coordinate(2), Atoms::coordinate(3)) - drift;
  acts.emplace_back(
      Act{Act::Kind::Move,
          {},
          atoms.at(transition.ends.from(moved.tidy()), 4, {from.x, from.y, to.x, to.y})});
  return acts;
}

} // namespace amb::proving
