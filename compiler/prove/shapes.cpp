#include "compiler/prove/shapes.h"

#include "runtime/prove/check/tiles.h"

namespace amb::proving {
namespace {

constexpr int kContracted = 3;

/// Leaves out the amoebots that would lie along no axis.
Poses gridPosesOf(const Atoms &atoms, const Placed &module) {
  Poses poses;
  poses.fill(Set::none(atoms.context(), 2));
  poses[kContracted] = toWorld(atoms, module.form->poses[kContracted], module.frame);
  for (const int own : kAxes)
    if (const std::optional<Dir> dir = module.frame.direction(Dir(own))) {
      const Set nodes = toWorld(atoms, module.form->poses[own], module.frame);
      poses[int(*dir) % 3] = *dir < Dir::W ? nodes : nodes.shifted(step(*dir));
    }
  return poses;
}

} // namespace

Set nodeSet(const Atoms &atoms, const Point &node) {
  const Point offset = anyNode() - node;
  return atoms.where(2, {}, {offset.x, offset.y});
}

Set movedBy(const Atoms &atoms, const Set &nodes, const Point &offset) {
  if (offset.x == Number() && offset.y == Number())
    return nodes;
  const Point from = anyNode() - offset;
  return atoms.at(nodes, 2, {from.x, from.y});
}

Set holding(const Atoms &atoms, const Set &nodes, const Point &node) {
  return atoms.at(nodes, 0, {node.x, node.y});
}

Set toWorld(const Atoms &atoms, const Set &own, const Axes &frame) {
  const Point from = frame.fromWorld(anyNode());
  return atoms.at(own, 2, {from.x, from.y});
}

Set fromWorld(const Atoms &atoms, const Set &world, const Axes &frame) {
  const Point from = frame.toWorld(anyNode());
  return atoms.at(world, 2, {from.x, from.y});
}

Member memberOn(const Point &node, std::optional<Dir> toward, Moment moment) {
  if (toward && *toward >= Dir::W)
    return {node + step(*toward), opposite(*toward), std::move(moment)};
  return {node, toward, std::move(moment)};
}

Set nodesOf(const Atoms &atoms, const Member &member) {
  const Set one = nodeSet(atoms, member.node);
  return member.toward ? (one | nodeSet(atoms, member.node + step(*member.toward))).tidy() : one;
}

Set nodesOf(const Atoms &atoms, const Placed &module) {
  return toWorld(atoms, module.form->nodes, module.frame);
}

Poses posesOf(const Bodies &bodies) {
  return {bodies.expanded[0], bodies.expanded[1], bodies.expanded[2], bodies.contracted};
}

Poses posesOf(const Knowledge &knowledge, const Placed &module) {
  if (!module.frame.direction(Dir::NW))
    knowledge.forbid(module.form->poses[int(Dir::NW)],
                     "an amoebot of a module lies along no axis of the grid in this frame");
  return gridPosesOf(knowledge.atoms, module);
}

Form formOf(Knowledge &knowledge, Terms placed) {
  const Atoms &atoms = knowledge.atoms;
  Form form{.placed = std::move(placed)};
  form.nodes = fused(disjointUnionOf(
      knowledge, form.placed, "two amoebots may be placed on one node", [&](const Term &item) {
        const Member *member = item.maybe<Member>();
        return member ? nodesOf(atoms, *member) : nodesOf(atoms, item.as<Placed>());
      }));
  for (int kind = 0; kind <= kContracted; ++kind)
    form.poses[kind] =
        fused(unionOf(knowledge, form.placed, 2, [&](const Term &item) {
                const Member *member = item.maybe<Member>();
                if (!member)
                  return gridPosesOf(atoms, item.as<Placed>())[kind];
                const int own = member->toward ? int(*member->toward) : kContracted;
                return own == kind ? nodeSet(atoms, member->node) : knowledge.none(2);
              }).given(knowledge.domain()));
  return form;
}

Member firstMemberOf(Knowledge &knowledge, const Terms &placed) {
  const Term first = firstOf(knowledge, placed);
  const Placed *module = first.maybe<Placed>();
  if (!module)
    return first.as<Member>();
  const Member own = firstMemberOf(knowledge, module->form->placed);
  return memberOn(module->frame.toWorld(own.node),
                  own.toward ? module->frame.direction(*own.toward) : std::nullopt);
}

} // namespace amb::proving
