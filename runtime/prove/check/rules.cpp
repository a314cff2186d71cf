#include "runtime/prove/check/rules.h"

#include "runtime/prove/check/tiles.h"

namespace amb::proving {
namespace {

/// Has a point where a relation between nodes is no function.
Set ambiguities(const Set &pairs) {
  const auto [x, y, a, b, u, v] = coordinates<6>();
  const Set twice = pairs.at(6, {x, y, u, v}).from(pairs);
  return twice.where({u - a - 1}) | twice.where({v - b - 1});
}

void requireDisjoint(const Sizes &sizes, const std::vector<Set> &sets, std::string_view reason) {
  for (std::size_t i = 0; i < sets.size(); ++i)
    for (std::size_t j = 0; j < i; ++j)
      sizes.forbid(sets[i] & sets[j], reason);
}

Set endsOf(const Sizes &sizes, const Bodies &before, const Change &change) {
  const auto [x, y, a, b] = coordinates<4>();
  const Set named = fused(change.moves.slice(0, 2)), all = before.all();
  sizes.forbid(named - all, "a node is moved that has no body");
  sizes.forbid(ambiguities(change.moves), "a node is moved to two places");
  requireDisjoint(sizes, {change.expansions.begin(), change.expansions.end()},
                  "an amoebot expands twice");
  const Set first = (change.moves | pairsOf((all - named).tidy())).tidy();
  Set ends = first;
  for (const int dir : kAxes) {
    sizes.forbid(change.expansions[dir] - before.contracted,
                 "something expands that is no contracted amoebot");
    ends |= first.from(change.expansions[dir]).at(4, {x, y, a - kSteps[dir].x, b - kSteps[dir].y});
  }
  sizes.require(ends.whereZero({a - x, b - y}), "no node stays in place");
  return ends.tidy();
}

/// No difference of two ends may go from a closed sector of 60° into the opposite one. Then one of
/// its x, y and x + y keeps a strict sign, and the ends stay a step apart. This leaves out only
/// neighbours that end on one node.
void requireApart(const Sizes &sizes, const Set &ends) {
  const auto [x, y, a, b, dx, dy, da, db] = coordinates<8>();
  const Set pairs = ends.at(8, {x + dx, y + dy, a + da, b + db});
  for (const int dir : kAxes) {
    const Node right = kSteps[dir], left = kSteps[dir + 1];
    // A vector of the sector is a sum of its two sides; these are the two factors.
    const auto factors = [&](const Linear &u, const Linear &v) {
      return std::pair(left.y * u - left.x * v, right.x * v - right.y * u);
    };
    const auto [i, j] = factors(dx, dy);
    const auto [k, m] = factors(0 - da, 0 - db);
    sizes.forbid(pairs.where({i, j, k, m, i + j - 1, i + j + k + m - 2}).from(ends),
                 "two bodies may collide");
  }
}

Set imageOf(const Set &nodes, const Set &pairs) { return nodes.then(pairs, 2); }

/// Fills in what becomes of the edges along one axis, and of the amoebots that lie along it.
void followAxis(const Sizes &sizes, const Bodies &before, const Change &change, const Set &drawn,
                int dir, Transition &result) {
  const auto [x, y, a, b, u, v] = coordinates<6>();
  const Node step = kSteps[dir];
  // A node, its end, and the way from there to an end of its neighbour.
  const Set near = drawn.at(6, {x + step.x, y + step.y, a + u, b + v}).from(drawn);
  const Set alike = near.whereZero({u - step.x, v - step.y}).slice(0, 4);
  const Set merging = near.whereZero({u, v}).slice(0, 2).tidy();
  const Set &lying = before.expanded[dir];
  sizes.forbid(merging - lying, "two bodies may end on one node");
  const Linear along = dir == 0 ? u : v, across = dir == 0 ? v : dir == 1 ? u : u + v;
  const Set torn = near.whereAny({across}) | near.where({along - 2}) | near.where({-1 - along});
  sizes.forbid(torn.from(lying), "an expanded amoebot can only shift or contract");

  result.contractions[dir] = merging;
  result.rigid[dir] = (alike.slice(0, 2).tidy() - change.releases[dir]).tidy();
  const Set grown = result.ends.from(change.expansions[dir]);
  result.after.expanded[dir] = fused(
      (alike.from(lying) | (grown & grown.at(4, {x, y, a + step.x, b + step.y}))).slice(2, 2));
}

Set shiftedObject(const Sizes &sizes, const Set &object, const Set &ends) {
  const auto [x, y, a, b] = coordinates<4>();
  const Set own = ends.from(object);
  sizes.forbid(ambiguities(own.image({0, 0, a - x, b - y})), "an object does not move as a whole");
  return fused(own.slice(2, 2));
}

void handOver(const Sizes &sizes, const std::array<Set, 6> &takers, Transition &result) {
  Bodies &bodies = result.after;
  Set takes = Set::none(bodies.nodes.context(), 4);
  for (int dir = 0; dir < 6; ++dir)
    takes |= pairsOf(takers[dir], kSteps[dir]);
  result.arrivals = result.ends;
  if (takes.isEmpty())
    return;
  const Set taking = takes.slice(0, 2).tidy(), taken = takes.slice(2, 2).tidy();
  const Set retreats = bodies.mates().from(taken), left = retreats.slice(2, 2).tidy();
  sizes.forbid((taking - bodies.contracted) | (taken - retreats.slice(0, 2)),
               "a handover needs a contracted amoebot and an expanded one");
  const char *twice = "an amoebot is in two handovers";
  sizes.forbid(ambiguities(takes) | ambiguities(reversed(takes)), twice);
  sizes.forbid(taken & left, twice);

  const Set passes = pairsOf((bodies.all() - taken).tidy()) | takes | retreats;
  result.arrivals = result.ends.then(passes, 2).tidy();
  bodies.contracted = fused((bodies.contracted - taking) | left);
  for (const int dir : kAxes)
    bodies.expanded[dir] = fused((bodies.expanded[dir] - taken - left) | takers[dir] |
                                 takers[dir + 3].shifted(-kSteps[dir]));
}

} // namespace

Change::Change(isl_ctx *context) : moves(Set::none(context, 4)) {
  const Set none = Set::none(context, 2);
  expansions.fill(none);
  releases.fill(none);
  handovers.fill(none);
}

Bodies checkStart(const Sizes &sizes, Bodies start, Advice &advice) {
  std::vector<Set> parts{start.contracted};
  start.nodes = start.contracted;
  for (int dir = 0; dir < 6; ++dir)
    start.nodes |= parts.emplace_back(start.toward(dir));
  start.nodes = fused(start.nodes);
  std::vector<Set> whole{start.nodes};
  whole.insert(whole.end(), start.objects.begin(), start.objects.end());
  whole.insert(whole.end(), start.obstacles.begin(), start.obstacles.end());
  requireDisjoint(sizes, parts, "two amoebots may share a node");
  requireDisjoint(sizes, whole, "two bodies may share a node");
  for (const Set &nodes : whole) {
    if (!nodes.isFinite())
      throw Doubt{"the structure has no end", sizes.exact()};
    sizes.require(nodes, "there may be no amoebot, or an object or obstacle with no node");
  }
  for (std::size_t i = 0; i <= start.objects.size(); ++i)
    requireConnected(sizes, whole[i], edgesAmong(whole[i]), false, advice);
  const Set everywhere = Set::all(start.nodes.context(), 2);
  requireObjectsHeld(sizes, start, {everywhere, everywhere, everywhere});
  return start;
}

Transition checkRound(const Sizes &sizes, const Bodies &before, const Change &change,
                      Advice &advice) {
  Transition result{.ends = endsOf(sizes, before, change)};
  Bodies &after = result.after;
  Set drawn = result.ends;
  for (const Set &obstacle : after.obstacles = before.obstacles)
    drawn |= pairsOf(obstacle);
  for (const Set &object : before.objects)
    after.objects.push_back(shiftedObject(sizes, object, result.ends));

  Set single = before.contracted, contracting = Set::none(drawn.context(), 2);
  Edges links;
  for (const int dir : kAxes) {
    followAxis(sizes, before, change, drawn, dir, result);
    single = single - change.expansions[dir];
    contracting |= result.contractions[dir];
    links[dir] = fused(result.rigid[dir] | before.expanded[dir]);
  }
  requireApart(sizes, drawn);
  requireConnected(sizes, before.nodes, links, true, advice);
  requireObjectsHeld(sizes, before, result.rigid);

  after.contracted = fused(imageOf(single.tidy() | contracting, result.ends));
  after.nodes = fused(imageOf(before.nodes, result.ends));
  handOver(sizes, change.handovers, result);
  return result;
}

} // namespace amb::proving
