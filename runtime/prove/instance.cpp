#include "runtime/prove/instance.h"

#include <isl/set.h>

#include <algorithm>

namespace amb::proving {
namespace {

bool has(const Table &nodes, Node node) {
  return nodes.contains(std::array<std::int64_t, 2>{node.x, node.y});
}

bool leads(const Table &pairs, Node from, Node to) {
  return pairs.contains(std::array<std::int64_t, 4>{from.x, from.y, to.x, to.y});
}

std::uint64_t sizeOf(const Set &nodes) { return takeInteger(isl_set_count_val(nodes.get())); }

bool isExactly(const Set &set, std::vector<Node> nodes) {
  std::ranges::sort(nodes, std::less<>());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  const Table table = tableOf(set, 0);
  return std::ranges::all_of(nodes, [&](Node node) { return has(table, node); }) &&
         sizeOf(set) == nodes.size();
}

} // namespace

Instance::Instance(const History &history, const Values &counters) : history_(history) {
  Linears equal = coordinates(counters.size());
  for (std::size_t i = 0; i < counters.size(); ++i)
    equal[i] = equal[i] - counters[i];
  size_ = Set::all(history.start.nodes.context(), counters.size())
              .whereZero(equal)
              .withVariables(counters.size());
}

std::uint64_t Instance::numNodes(std::uint64_t most) const {
  // A connected structure has a node in each row and column that it spans.
  const Set nodes = fixed(history_.start.nodes);
  const auto [x, y] = coordinates<2>();
  for (const Linear &axis : {x, y})
    if (-(*firstPointOf(nodes.image({axis})))[0] - (*firstPointOf(nodes.image({0 - axis})))[0] >
        std::int64_t(most))
      return most + 1;
  return sizeOf(nodes);
}

/// Whether each amoebot and each object of `layout` is one of `bodies`.
bool Instance::holds(const Bodies &bodies, const Layout &layout) const {
  std::vector<Table> kinds;
  for (const Set &nodes : bodies.expanded)
    kinds.push_back(tableOf(fixed(nodes), 0));
  kinds.push_back(tableOf(fixed(bodies.contracted), 0));
  const auto same = [&](const Set &set, const auto &nodes) { return isExactly(fixed(set), nodes); };
  return std::ranges::equal(bodies.objects, layout.objects, same) &&
         std::ranges::all_of(layout.amoebots, [&](const Placement &amoebot) {
           const auto [node, toward] = amoebot.canonical();
           return has(kinds[toward ? int(*toward) : 3], node);
         });
}

bool Instance::startsAs(const Layout &layout) const {
  const Bodies &start = history_.start;
  const auto numExpanded = std::ranges::count_if(
      layout.amoebots, [](const Placement &amoebot) { return amoebot.toward.has_value(); });
  const auto same = [&](const Set &set, const auto &nodes) { return isExactly(fixed(set), nodes); };
  return holds(start, layout) && std::ranges::equal(start.obstacles, layout.obstacles, same) &&
         sizeOf(fixed(start.nodes)) == layout.amoebots.size() + numExpanded;
}

bool Instance::plays(std::size_t index, const Layout &before, const Layout &after) const {
  if (index >= history_.rounds.size())
    return false;
  const Transition &round = history_.rounds[index];
  const Table arrivals = tableOf(fixed(round.arrivals), 0);
  return holds(round.after, after) &&
         std::ranges::equal(before.amoebots, after.amoebots, [&](Placement from, Placement to) {
           return leads(arrivals, from.node, to.node) || leads(arrivals, from.other(), to.node);
         });
}

} // namespace amb::proving
