// Amoebots, groups, and what else asks about the structure or the run.
#include "compiler/prove/ports.h"

#include "runtime/prove/check/tiles.h"

namespace amb::proving::port {
namespace {

/// Whether, in the current frame, that step leads to a higher row or else to the right.
bool leadsOn(const Call &c, Dir dir) {
  const auto [x, y] = c.here.frame.ownOffset(step(dir));
  return std::pair(*y.constant(), *x.constant()) > std::pair<std::int64_t, std::int64_t>(0, 0);
}

/// Both ends in the current frame, the one in the lower row or else further left first.
std::array<Point, 2> endsOf(const Call &c) {
  const Member member = c.member(0);
  const auto own = [&](const Point &node) { return c.here.frame.fromWorld(node - c.drift()); };
  const Point a = own(member.node), b = member.toward ? own(member.node + step(*member.toward)) : a;
  return member.toward && !leadsOn(c, *member.toward) ? std::array{b, a} : std::array{a, b};
}

/// The `node` of each member, in the current frame.
Set headsOf(const Call &c, const Set &members) {
  Set heads = members & c.bodies().contracted;
  for (const Dir dir : kDirs)
    if (leadsOn(c, dir))
      heads |= members & c.bodies().toward(int(dir));
  return fromWorld(c.atoms(), c.fromGrid(fused(heads.given(c.knowledge.domain()))), c.here.frame);
}

Terms membersOn(const Call &c, const Terms &nodes) {
  return flatMap(c.knowledge, nodes, [&](const Term &node) {
    return Terms{c.theatre().memberAt(c.toGrid(node.as<Point>()))};
  });
}

Number sizeOf(const Call &c, const Set &nodes) {
  return lengthOf(c.knowledge, pointsInOrder(c.knowledge, nodes));
}

Set takenNodes(const Call &c) {
  Set taken = c.bodies().all();
  for (const Set &obstacle : c.bodies().obstacles)
    taken |= obstacle;
  return taken;
}

} // namespace

Term AmoebotAt(const Call &c) { return c.theatre().memberAt(c.toGrid(c.point(0))); }
Term AmoebotNode(const Call &c) { return endsOf(c)[0]; }
Term AmoebotOther(const Call &c) { return endsOf(c)[1]; }
Term AmoebotExpanded(const Call &c) { return c.member(0).toward.has_value(); }
Term AmoebotAxis(const Call &c) {
  const std::optional<Dir> toward = c.member(0).toward;
  c.knowledge.need(toward.has_value(), "an amoebot may be contracted whose axis is asked for");
  return leadsOn(c, *toward) ? *toward : opposite(*toward);
}

Term Everyone(const Call &c) { return c.crowd(c.bodies().nodes); }
Term Amoebots(const Call &c) { return c.arguments[0]; }
Term NoGroup(const Call &c) { return Crowd{c.knowledge.none(2)}; }
Term GroupOfRegion(const Call &c) { return c.crowd(c.theatre().touching(c.toGrid(c.area(0)))); }
Term GroupOfAmoebot(const Call &c) {
  return Crowd{nodesOf(c.atoms(), c.get<Member>(0)), c.get<Member>(0).moment};
}
Term GroupOfAmoebots(const Call &c) {
  return c.crowd(c.united(c.list(0), [&](const Term &member) {
    return nodesOf(c.atoms(), c.theatre().current(member.as<Member>()));
  }));
}
Term GroupOfGroups(const Call &c) {
  return c.crowd(c.united(
      c.list(0), [&](const Term &group) { return c.theatre().nodesOf(group.as<Crowd>()); }));
}

Term AmoebotsInOrder(const Call &c) {
  return membersOn(c, pointsInOrder(c.knowledge, headsOf(c, c.members(0))));
}

Term ByRows(const Call &c) {
  Knowledge &knowledge = c.knowledge;
  const Set heads = headsOf(c, c.members(0));
  return Terms{familyOf(knowledge, heads.slice(1, 1), [&](const Term &row) {
    const Number &y = row.as<Number>();
    const Family nodes = familyOf(knowledge, c.atoms().at(heads, 1, {Atoms::coordinate(0), y}),
                                  [&](const Term &x) { return Terms{Point(x.as<Number>(), y)}; });
    return Terms{Term(membersOn(c, counted(knowledge, {nodes})))};
  })};
}

Term FirstAmoebot(const Call &c) {
  const auto [y, x] = coordinates<2>();
  const Numbers least = c.knowledge.least(headsOf(c, c.members(0)).at(2, {x, y}));
  return c.theatre().memberAt(c.toGrid(Point(least[1], least[0])));
}

Term InGroup(const Call &c) {
  return c.knowledge.decide(holding(c.atoms(), c.members(1), c.member(0).node));
}
Term Expanded(const Call &c) { return c.crowd(fused(c.members(0) - c.bodies().contracted)); }
Term Contracted(const Call &c) { return c.crowd(fused(c.members(0) & c.bodies().contracted)); }
Term GroupSize(const Call &c) {
  Number size;
  const Set members = c.members(0);
  for (const Set &kind : posesOf(c.bodies()))
    size = size + sizeOf(c, fused(members & kind));
  return size;
}
Term GroupUnion(const Call &c) { return c.crowd(fused(c.members(0) | c.members(1))); }
Term GroupIntersection(const Call &c) { return c.crowd(fused(c.members(0) & c.members(1))); }
Term GroupDifference(const Call &c) { return c.crowd(fused(c.members(0) - c.members(1))); }

Term Objects(const Call &c) {
  Terms objects;
  for (std::size_t i = 0; i < c.bodies().objects.size(); ++i)
    objects.emplace_back(Prop{c.here.theatre, i});
  return objects;
}

Term ObjectAt(const Call &c) {
  for (std::size_t i = 0; i < c.bodies().objects.size(); ++i)
    if (c.knowledge.decide(holding(c.atoms(), c.bodies().objects[i], c.toGrid(c.point(0)))))
      return Prop{c.here.theatre, i};
  c.knowledge.doubt("there may be no object on this node");
}

Term Occupied(const Call &c) { return Area{c.fromGrid(c.bodies().nodes)}; }
Term IsOccupied(const Call &c) {
  return c.knowledge.decide(holding(c.atoms(), c.bodies().nodes, c.toGrid(c.point(0))));
}
Term OccupiedWithin(const Call &c) {
  return Area{(c.area(0) & c.fromGrid(c.bodies().nodes)).tidy()};
}
Term IsFree(const Call &c) {
  return !c.knowledge.decide(holding(c.atoms(), takenNodes(c), c.toGrid(c.point(0))));
}
Term AllFree(const Call &c) { return !c.knowledge.hasPoint(c.toGrid(c.area(0)) & takenNodes(c)); }

Term Alone(const Call &c) {
  c.theatre();
  return !c.here.isBranch && !c.here.ride;
}

Term Rounds(const Call &c) { return Number(std::int64_t(c.theatre().course().numRounds())); }

Term Moves(const Call &c) {
  const Course &course = c.theatre().course();
  Number moves;
  for (std::size_t round = 0; round < course.numRounds(); ++round) {
    for (const int dir : kAxes)
      moves = moves + sizeOf(c, course.changes()[round].expansions[dir]) +
              sizeOf(c, course.history().rounds[round].contractions[dir]);
    for (const Set &takers : course.changes()[round].handovers)
      moves = moves + 2 * sizeOf(c, takers);
  }
  return moves;
}

/// Known only where the structure is its start, shifted.
Term Moved(const Call &c) {
  const Bodies &now = c.bodies(), &start = c.theatre().course().history().start;
  const Numbers to = c.knowledge.least(now.nodes), from = c.knowledge.least(start.nodes);
  const Point shift(to[0] - from[0], to[1] - from[1]);
  const Poses before = posesOf(start), after = posesOf(now);
  for (std::size_t kind = 0; kind < before.size(); ++kind)
    c.knowledge.need(areEqual(c, Area{movedBy(c.atoms(), before[kind], shift)}, Area{after[kind]}),
                     "`moved()` is known only when the structure has its first shape again");
  return c.here.frame.ownOffset(shift);
}

} // namespace amb::proving::port
