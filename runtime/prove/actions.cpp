#include "runtime/prove/actions.h"

#include "runtime/prove/finder.h"

namespace amb::proving {
namespace {

// An end is a node, and 1 if it is the front of an expansion or else 0.

/// Two ends, and by how much more the second is displaced than the first.
Set linksOf(const Bodies &bodies, const Actions &actions) {
  const auto [x, y] = coordinates<2>();
  Set links = Set::none(bodies.nodes.context(), 8);
  for (int dir = 0; dir < 6; ++dir)
    links |= actions.expansions[dir].image({x, y, 0, x, y, 1, kSteps[dir].x, kSteps[dir].y});
  const Edges edges = edgesAmong(bodies.all());
  for (const int dir : kAxes) {
    const Node step = kSteps[dir];
    const Set shrinking = (bodies.expanded[dir] & actions.contracting).tidy();
    links |= shrinking.image({x, y, 0, x + step.x, y + step.y, 0, -step.x, -step.y});
    const Set rigid = (edges[dir] - actions.releases[dir] - shrinking).tidy();
    const Set &mine = actions.carried[dir], theirs = actions.carried[dir + 3].shifted(-step);
    for (const int near : {0, 1})
      for (const int far : {0, 1}) {
        const Set some = near == 1 ? rigid & mine : rigid - mine;
        links |= (far == 1 ? some & theirs : some - theirs)
                     .tidy()
                     .image({x, y, near, x + step.x, y + step.y, far, 0, 0});
      }
  }
  return links;
}

/// Looks for a displacement of each end, by merging ends along links. `confirm` has the last word.
Set solve(const SizeCase &sizeCase, const Set &ends, const Set &links, const Set &anchor) {
  const auto [x, y, f, u, v, a, b, g, s, t] = coordinates<10>();
  Graph graph(ends.at(5, {x, y, f}), links.at(10, {x, y, f, a, b, g, s - u, t - v}), 3);
  Set root = graph.vertices().image(concatenated(coordinates(5), coordinates(5)));
  Finder finder(sizeCase.sizes, sizeCase.sample);
  finder.beginGraph();
  for (;;) {
    sizeCase.sizes.forbid(graph.loops(), "the bonds may not agree on a movement");
    const std::optional<Graph::Merge> vector = finder.merge(graph);
    if (!vector)
      break;
    root = root.then(graph.merge(*vector), 5).tidy();
  }
  sizeCase.sizes.forbid(graph.rivals(), "the structure may fall apart");
  return anchor.image({x, y, 0, 0, 0}).then(root, 5).then(reversed(root), 5).tidy();
}

void confirm(const Sizes &sizes, const Set &ends, const Set &links, const Set &anchor,
             const Set &displacements) {
  const auto [x, y, f, a, b, g, du, dv, u, v, s, t] = coordinates<12>();
  const char *reason = "no movement was found that the bonds agree on";
  sizes.forbid(ends - displacements.slice(0, 3).tidy(), reason);
  sizes.forbid(displacements.from(anchor.image({x, y, 0})).whereAny(coordinates(2, 3)), reason);
  const Set both =
      displacements.at(12, {x, y, f, u, v}).from(links) & displacements.at(12, {a, b, g, s, t});
  sizes.forbid(both.whereAny({s - u - du, t - v - dv}), reason);
}

} // namespace

Edges bondsOf(const Bodies &bodies) {
  Edges bonds = edgesAmong(bodies.all());
  for (const int dir : kAxes) {
    bonds[dir] = bonds[dir] - bodies.expanded[dir];
    for (const Set &object : bodies.objects)
      bonds[dir] = bonds[dir] - (object & object.shifted(-kSteps[dir]));
    bonds[dir] = bonds[dir].tidy();
  }
  return bonds;
}

Set twinsAmong(const Bodies &bodies, const Edges &bonds, const Set &contracting) {
  Set pairs = Set::none(contracting.context(), 4);
  for (const int dir : kAxes)
    pairs |= pairsOf(bonds[dir], kSteps[dir]);
  pairs = (pairs | reversed(pairs)).from(contracting).tidy();
  const Set mates = bodies.mates(), fromMate = mates.from(contracting).then(pairs, 2).tidy();
  return pairs & (fromMate | fromMate.then(mates, 2));
}

Change changeOf(const SizeCase &sizeCase, const Bodies &bodies, const Actions &actions) {
  const Sizes &sizes = sizeCase.sizes;
  const auto [x, y, a, b] = coordinates<4>();
  Set expanding = Set::none(bodies.nodes.context(), 2);
  for (const Set &nodes : actions.expansions)
    expanding |= nodes;
  sizes.forbid(expanding - bodies.contracted, "an amoebot may expand that is not contracted");
  sizes.forbid(actions.contracting & bodies.contracted, "a contracted amoebot may contract");
  sizes.forbid(actions.anchor - bodies.all(), "nothing may be on the anchor");

  Change change(bodies.nodes.context());
  change.releases = actions.releases;
  if (sizes.isEmpty(expanding | actions.contracting))
    return change;
  const Set ends = bodies.all().image({x, y, 0}) | expanding.image({x, y, 1});
  const Set links = linksOf(bodies, actions);
  const Set displacements = solve(sizeCase, ends, links, actions.anchor);
  confirm(sizes, ends, links, actions.anchor, displacements);

  Edges kept = bondsOf(bodies);
  Set backward = Set::none(expanding.context(), 2);
  for (const int dir : kAxes) {
    kept[dir] = (kept[dir] - actions.releases[dir]).tidy();
    change.expansions[dir] = (actions.expansions[dir] | actions.expansions[dir + 3]).tidy();
    backward |= actions.expansions[dir + 3];
  }
  sizes.forbid(twinsAmong(bodies, kept, actions.contracting), "two bonds may merge or cross");
  // A `Change` expands towards E, NE and NW, so of the others it moves the front.
  change.moves = (displacements.at(4, {x, y, 0, a - x, b - y}).from(bodies.all() - backward) |
                  displacements.at(4, {x, y, 1, a - x, b - y}).from(backward))
                     .tidy();
  return change;
}

} // namespace amb::proving
