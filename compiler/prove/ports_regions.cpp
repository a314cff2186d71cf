// Regions and bonds.
#include "compiler/prove/ports.h"

#include "runtime/prove/actions.h"
#include "runtime/prove/check/tiles.h"
#include "runtime/prove/finder.h"

#include <llvm/ADT/StringRef.h>

namespace amb::proving::port {
namespace {

Number sizeArgument(const Call &c, std::size_t index) {
  c.knowledge.need(!c.knowledge.isNegative(c.number(index)), "a size may be negative");
  return c.knowledge.linear(c.number(index));
}

Set ownNodes(const Call &c) { return fromWorld(c.atoms(), c.area(0), c.here.frame); }

/// The least x and the least y of a region, each times `sign`.
Point cornerOf(const Call &c, int sign) {
  const auto [x, y] = coordinates<2>();
  const Set nodes = ownNodes(c);
  return sign * Point(c.knowledge.least(nodes.image({sign * x}))[0],
                      c.knowledge.least(nodes.image({sign * y}))[0]);
}

Set neighboursOf(const Set &nodes) {
  Set around = Set::none(nodes.context(), 2);
  for (const Node offset : kSteps)
    around |= nodes.shifted(offset);
  return fused(around);
}

/// The bonds between one of `from` and one of `to`.
Links bondsFrom(const Call &c, const Set &from, const Set &to) {
  const Edges all = bondsOf(c.bodies());
  Links links;
  for (const int dir : kAxes) {
    const Set either = (from & to.shifted(-kSteps[dir])) | (to & from.shifted(-kSteps[dir]));
    links.edges[dir] = (c.fromGrid(all[dir]) & either).tidy();
  }
  return links;
}

Links combined(const Call &c, Set (*operation)(const Set &, const Set &)) {
  Links links;
  for (const int dir : kAxes)
    links.edges[dir] = operation(c.get<Links>(0).edges[dir], c.get<Links>(1).edges[dir]).tidy();
  return links;
}

} // namespace

Term Line(const Call &c) {
  const Number count = sizeArgument(c, 2);
  const Axes along{c.toWorld(c.point(0)), c.dir(1), turned(c.dir(1), 1)};
  const Point own = along.fromWorld(anyNode());
  return Area{c.atoms().where(2, {own.x, count - 1 - own.x}, {own.y})};
}

Term Box(const Call &c) {
  const Number width = sizeArgument(c, 1), height = sizeArgument(c, 2);
  const Point own = c.here.frame.ownOffset(anyNode() - c.toWorld(c.point(0)));
  return Area{c.atoms().where(2, {own.x, own.y, width - 1 - own.x, height - 1 - own.y})};
}

Term Hexagon(const Call &c) {
  const Number r = sizeArgument(c, 1);
  const auto [x, y] = anyNode() - c.toWorld(c.point(0));
  return Area{c.atoms().where(2, {r - x, r + x, r - y, r + y, r - x - y, r + x + y})};
}

Term Picture(const Call &c) {
  llvm::SmallVector<llvm::StringRef> lines;
  llvm::StringRef(c.text(0)).split(lines, '\n');
  Set own = c.knowledge.none(2);
  std::int64_t y = 0;
  for (const llvm::StringRef line : llvm::reverse(lines)) {
    std::int64_t x = 0;
    for (const char mark : line) {
      c.knowledge.need(llvm::StringRef("#. \t").contains(mark), "a picture has an unknown mark");
      if (mark == '#')
        own = (own | nodeSet(c.atoms(), {x, y})).tidy();
      x += mark == '#' || mark == '.' ? 1 : 0;
    }
    y += x > 0 ? 1 : 0;
  }
  return Area{toWorld(c.atoms(), own, c.here.frame)};
}

Term Nodes(const Call &c) { return c.arguments[0]; }
Term NoRegion(const Call &c) { return Area{c.knowledge.none(2)}; }
Term RegionOfModule(const Call &c) { return Area{nodesOf(c.atoms(), c.get<Placed>(0))}; }
Term RegionOfGroup(const Call &c) { return Area{c.fromGrid(c.members(0))}; }

Term RegionOfNodes(const Call &c) {
  return Area{c.united(c.list(0), [&](const Term &node) {
    return nodeSet(c.atoms(), c.toWorld(node.as<Point>()));
  })};
}
Term RegionOfModules(const Call &c) {
  return Area{c.united(
      c.list(0), [&](const Term &module) { return nodesOf(c.atoms(), module.as<Placed>()); })};
}
Term RegionOfRegions(const Call &c) {
  return Area{c.united(c.list(0), [](const Term &region) { return region.as<Area>().nodes; })};
}

Term RegionOfObject(const Call &c) {
  const auto &[theatre, index] = c.get<Prop>(0);
  c.knowledge.need(!theatre || theatre.get() == &c.theatre(),
                   "an object of another structure is used");
  if (!theatre)
    return NoRegion(c);
  return Area{theatre->blueprint ? theatre->blueprint->objects[index]
                                 : c.fromGrid(c.bodies().objects[index])};
}

Term NodesInOrder(const Call &c) { return pointsInOrder(c.knowledge, ownNodes(c)); }
Term RegionSize(const Call &c) {
  return lengthOf(c.knowledge, pointsInOrder(c.knowledge, c.area(0)));
}
Term RegionUnion(const Call &c) { return Area{(c.area(0) | c.area(1)).tidy()}; }
Term RegionIntersection(const Call &c) { return Area{(c.area(0) & c.area(1)).tidy()}; }
Term RegionDifference(const Call &c) {
  return Area{(c.area(0).given(c.knowledge.domain()) - c.area(1)).tidy()};
}
Term ShiftRegion(const Call &c) {
  return Area{movedBy(c.atoms(), c.area(0), c.worldOffset(c.point(1)))};
}
Term ShiftRegionBack(const Call &c) {
  return Area{movedBy(c.atoms(), c.area(0), -1 * c.worldOffset(c.point(1)))};
}
Term InRegion(const Call &c) {
  return c.knowledge.decide(holding(c.atoms(), c.area(1), c.toWorld(c.point(0))));
}
Term Border(const Call &c) {
  const Set nodes = c.area(0).given(c.knowledge.domain());
  return Area{(neighboursOf(nodes) - nodes).tidy()};
}

/// Merging along edges leaves one vertex for each part.
Term Components(const Call &c) {
  Knowledge &knowledge = c.knowledge;
  const Set nodes = c.area(0).given(knowledge.domain()).tidy();
  const Edges edges = edgesAmong(nodes);
  Set pairs = knowledge.none(4), root = pairsOf(nodes);
  for (const int dir : kAxes)
    pairs |= pairsOf(edges[dir], kSteps[dir]);
  Graph graph(nodes, pairs, 2);
  const Sizes sizes(knowledge.exact());
  Finder finder(sizes, knowledge.sizeCase().sample);
  finder.beginGraph();
  while (const std::optional<Graph::Merge> vector = finder.merge(graph))
    root = root.then(graph.merge(*vector), 2).tidy();
  knowledge.forbid(graph.edges(), "the parts of this region were not found");
  // The parts are ordered by their first nodes.
  const auto [x, y, a, b] = coordinates<4>();
  const Set firsts = root.image({a, b, y, x}).least(2).image({b, a, x, y});
  return flatMap(knowledge, pointsInOrder(knowledge, firsts.slice(0, 2)), [&](const Term &first) {
    return Terms{
        Area{fused(nodeSet(c.atoms(), first.as<Point>()).then(firsts, 2).then(reversed(root), 2))}};
  });
}

Term FirstNode(const Call &c) {
  const auto [y, x] = coordinates<2>();
  const Numbers least = c.knowledge.least(ownNodes(c).at(2, {x, y}));
  return Point(least[1], least[0]);
}
Term Low(const Call &c) { return cornerOf(c, 1); }
Term High(const Call &c) { return cornerOf(c, -1); }
Term Contrast(const Call &) { return Words{}; }

Term NoBonds(const Call &c) {
  return Links{{c.knowledge.none(2), c.knowledge.none(2), c.knowledge.none(2)}};
}
Term BondsAround(const Call &c) { return bondsFrom(c, c.area(0), Border(c).as<Area>().nodes); }
Term BondsBetween(const Call &c) { return bondsFrom(c, c.area(0), c.area(1)); }
Term BondsSize(const Call &c) {
  Number size;
  for (const Set &nodes : c.get<Links>(0).edges)
    size = size + lengthOf(c.knowledge, pointsInOrder(c.knowledge, nodes));
  return size;
}
Term BondsUnion(const Call &c) {
  return combined(c, [](const Set &a, const Set &b) { return a | b; });
}
Term BondsIntersection(const Call &c) {
  return combined(c, [](const Set &a, const Set &b) { return a & b; });
}
Term BondsDifference(const Call &c) {
  return combined(c, [](const Set &a, const Set &b) { return a - b; });
}

} // namespace amb::proving::port
