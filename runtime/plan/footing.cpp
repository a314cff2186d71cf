#include "runtime/plan/footing.h"

#include "runtime/engine/structure.h"
#include "runtime/plan/plain/rows.h"

#include <algorithm>
#include <cstdlib>

namespace amb::planning {
namespace {

bool standsOnObject(const Structure &structure, Basis ground, Node node) {
  return std::ranges::any_of(std::array{Dir::SW, Dir::SE}, [&](Dir down) {
    return structure.bodyAt(node + step(ground.toGrid(down))).kind == Body::Kind::Object;
  });
}

} // namespace

std::optional<Node> footOf(const Layout &layout, Basis ground) {
  Structure structure;
  structure.place(layout);
  Nodes nodes = seenIn(ground, nodesOf(layout.amoebots));
  std::erase_if(nodes, [&, lowest = nodes.front().y](Node node) {
    return node.y != lowest || !standsOnObject(structure, ground, ground.toGrid(node));
  });
  if (nodes.empty())
    return std::nullopt;
  return ground.toGrid(nodes[nodes.size() / 2]);
}

Node keepFooting(const Structure &structure, Basis ground, Outcome &outcome) {
  std::vector<Outcome::Target> all;
  for (std::uint32_t i = 0; i < structure.numAmoebots(); ++i)
    all.push_back({AmoebotId(i), structure.placement(AmoebotId(i))});
  for (const Outcome::Target &target : outcome.targets)
    all[std::size_t(target.amoebot)].placement = target.placement.canonical();

  std::optional<std::int32_t> slip;
  for (const auto &[amoebot, to] : all) {
    const Placement from = structure.placement(amoebot);
    for (const auto &[begin, end] : {std::pair(from.node, to.node), {from.other(), to.other()}}) {
      const Node way = ground.toLocal(end - begin);
      if (way.y == 0 && (!slip || std::abs(way.x) < std::abs(*slip)) &&
          standsOnObject(structure, ground, begin))
        slip = way.x;
    }
  }
  const Node shift = ground.toGrid(Node{-slip.value_or(0), 0});
  if (shift == Node{})
    return shift;
  for (Outcome::Target &target : all)
    target.placement.node = target.placement.node + shift;
  outcome.targets = std::move(all);
  return shift;
}

} // namespace amb::planning
