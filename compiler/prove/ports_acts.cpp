// The statements of a structure and of a round, and remarks.
#include "compiler/prove/ports.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace amb::proving::port {
namespace {

using Deed = Act::Kind;

Term act(const Call &c, Deed kind, const Set &set, Dir dir = {}) {
  c.emit(Act{kind, dir, set});
  return {};
}

/// The bonds from `nodes` towards `dir`.
Term actOnBonds(const Call &c, Deed kind, const Set &nodes, Dir dir) {
  return dir < Dir::W ? act(c, kind, nodes, dir)
                      : act(c, kind, nodes.shifted(step(dir)), opposite(dir));
}

Term actOnLinks(const Call &c, Deed kind) {
  for (const int dir : kAxes)
    act(c, kind, c.toGrid(c.get<Links>(0).edges[dir]), Dir(dir));
  return {};
}

Set gridNode(const Call &c) { return nodeSet(c.atoms(), c.toGrid(c.point(0))); }

Term expand(const Call &c, const Set &nodes) {
  DirSet carried;
  carried.insert(c.dir(1));
  if (const Number *bits = c.arguments[2].maybe<Number>()) {
    for (const Dir name : kDirs)
      if ((bits->constant().value() >> int(name) & 1) != 0)
        carried.insert(directionNamed(c.knowledge, c.here.frame, name));
  } else {
    for (const Dir dir : kDirs)
      if (InList({c.knowledge, c.here, {dir, c.arguments[2]}}).as<bool>())
        carried.insert(dir);
  }
  if (carried.contains(opposite(c.dir(1))))
    c.knowledge.forbid(nodes, "the bond behind an expansion is carried");
  for (const Dir dir : kDirs)
    if (carried.contains(dir))
      act(c, Deed::Carry, nodes, dir);
  act(c, Deed::Claim, nodes);
  return act(c, Deed::Expand, nodes, c.dir(1));
}

Term contract(const Call &c, const Set &members) {
  act(c, Deed::Claim, members);
  return act(c, Deed::Contract, members);
}

Set pairsBy(const Call &c, const Set &nodes, const Point &offset) {
  const Point miss = Point(Atoms::coordinate(2), Atoms::coordinate(3)) - anyNode() - offset;
  return c.atoms().where(4, {}, {miss.x, miss.y}).from(nodes);
}

Term shift(const Call &c, const Set &nodes, const Point &offset) {
  act(c, Deed::Claim, nodes);
  return act(c, Deed::Move, pairsBy(c, nodes, offset));
}

Term put(const Call &c, std::optional<Dir> toward) {
  const Member from = c.member(0), to = memberOn(c.toGrid(c.point(1)), toward);
  const Set nodes = nodesOf(c.atoms(), from);
  if (!from.toward && to.toward)
    act(c, Deed::Grow, nodes, *to.toward);
  else if (to.toward)
    c.knowledge.need(from.toward == to.toward, "an expanded amoebot may have to turn in one round");
  if (!from.toward || to.toward)
    return shift(c, nodes, to.node - from.node);
  act(c, Deed::Claim, nodes);
  return act(c, Deed::Move,
             c.atoms()
                 .where(4, {}, {Atoms::coordinate(2) - to.node.x, Atoms::coordinate(3) - to.node.y})
                 .from(nodes));
}

Bodies &blueprintOf(const Call &c) {
  if (c.knowledge.depth() > 0)
    throw Sequential{"makes objects or obstacles"};
  return c.theatre().blueprint.value();
}

Term addObject(const Call &c, const Set &nodes) {
  std::vector<Set> &objects = blueprintOf(c).objects;
  objects.push_back(nodes);
  return Prop{c.here.theatre, objects.size() - 1};
}

/// A mark needs a structure, or one that is being placed.
Term mark(const Call &c) {
  if (!c.theatre().blueprint)
    c.bodies();
  return {};
}

void requireColor(const Call &c, llvm::StringRef name) {
  constexpr std::array kNames{"",     "black",  "blue", "brown",  "cyan", "gray",  "green",
                              "grey", "orange", "pink", "purple", "red",  "yellow"};
  const bool isCode = name.size() == 7 && name[0] == '#' &&
                      name.find_first_not_of("0123456789abcdefABCDEF", 1) == llvm::StringRef::npos;
  c.knowledge.need(isCode || llvm::is_contained(kNames, name), "this is no colour");
}

} // namespace

Term PlaceContracted(const Call &c) {
  c.emit(memberOn(c.toWorld(c.point(0)), std::nullopt));
  return {};
}
Term PlaceExpanded(const Call &c) {
  c.emit(memberOn(c.toWorld(c.point(0)), c.dir(1)));
  return {};
}
Term PlaceModule(const Call &c) {
  posesOf(c.knowledge, c.get<Placed>(0));
  c.emit(c.arguments[0]);
  return {};
}

Term ObjectOfRegion(const Call &c) { return addObject(c, c.area(1)); }
Term ObjectOfNodes(const Call &c) {
  return addObject(c, RegionOfNodes({c.knowledge, c.here, {c.arguments[1]}}).as<Area>().nodes);
}
Term Obstacle(const Call &c) {
  if (Bodies &blueprint = blueprintOf(c); c.knowledge.hasPoint(c.area(1)))
    blueprint.obstacles.push_back(c.area(1));
  return c.arguments[1];
}

Term Anchor(const Call &c) { return act(c, Deed::Anchor, gridNode(c)); }
Term ReleaseBond(const Call &c) {
  actOnBonds(c, Deed::NeedBond, gridNode(c), c.dir(1));
  return actOnBonds(c, Deed::Release, gridNode(c), c.dir(1));
}
Term ReleaseFrom(const Call &c) {
  return actOnBonds(c, Deed::Release, c.toGrid(c.area(0)), c.dir(1));
}
/// The bonds may be those of an earlier structure.
Term ReleaseBonds(const Call &c) {
  actOnLinks(c, Deed::NeedBond);
  return actOnLinks(c, Deed::Release);
}
Term KeepBond(const Call &c) { return actOnBonds(c, Deed::Keep, gridNode(c), c.dir(1)); }
Term KeepFrom(const Call &c) { return actOnBonds(c, Deed::Keep, c.toGrid(c.area(0)), c.dir(1)); }
Term KeepBonds(const Call &c) { return actOnLinks(c, Deed::Keep); }

Term ExpandNode(const Call &c) { return expand(c, gridNode(c)); }
Term ExpandGroup(const Call &c) { return expand(c, c.members(0)); }
Term ExpandNodeCarrying(const Call &c) { return ExpandNode(c); }
Term ExpandGroupCarrying(const Call &c) { return ExpandGroup(c); }
Term ContractNode(const Call &c) {
  return contract(c, nodesOf(c.atoms(), AmoebotAt(c).as<Member>()));
}
Term ContractGroup(const Call &c) { return contract(c, c.members(0)); }
Term HandoverNode(const Call &c) { return act(c, Deed::Handover, gridNode(c), c.dir(1)); }
Term HandoverGroup(const Call &c) { return act(c, Deed::GroupHandover, c.members(0), c.dir(1)); }

Term PutContracted(const Call &c) { return put(c, std::nullopt); }
Term PutExpanded(const Call &c) { return put(c, c.dir(2)); }
Term ShiftGroup(const Call &c) { return shift(c, c.members(0), c.worldOffset(c.point(1))); }
Term ShiftObject(const Call &c) {
  return shift(c, c.toGrid(RegionOfObject(c).as<Area>().nodes), c.worldOffset(c.point(1)));
}

Term Color(const Call &c) {
  requireColor(c, c.text(1));
  return mark(c);
}
Term Label(const Call &c) { return mark(c); }
Term Outline(const Call &c) { return mark(c); }
Term Tile(const Call &c) { return mark(c); }
/// Either of two bonds that would merge joins the same two amoebots.
Term KeepByFrame(const Call &) { return {}; }
Term Caption(const Call &) { return {}; }
Term Print(const Call &c) {
  Show(c);
  return {};
}
Term Preparing(const Call &) { return {}; }
Term Measure(const Call &) { return {}; }

} // namespace amb::proving::port
