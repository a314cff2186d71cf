#include "tests/plan/shapes.h"

#include "runtime/plan/cells.h"

#include <algorithm>
#include <random>
#include <set>
#include <utility>

namespace amb::test {
namespace {

using planning::sidesOf;

bool contains(const Shape &shape, Node cell) { return std::ranges::count(shape, cell) != 0; }

void removeOne(ModuleKind modules, Shape &shape, std::mt19937 &random) {
  while (true) {
    Shape rest = shape;
    rest.erase(rest.begin() + std::ptrdiff_t(random() % rest.size()));
    if (planning::CellGraph(rest, modules).pieces(planning::CellFlags(rest.size(), true)).size() ==
        1) {
      shape = std::move(rest);
      return;
    }
  }
}

/// Adds each way to lay amoebots on the sorted nodes, of which `numExpanded` are expanded.
void addCovers(const Shape &nodes, std::size_t numExpanded, Amoebots &laid,
               std::vector<Amoebots> &all) {
  if (nodes.size() < 2 * numExpanded)
    return;
  if (nodes.empty())
    return all.push_back(laid);
  laid.push_back({nodes.front()});
  addCovers({nodes.begin() + 1, nodes.end()}, numExpanded, laid, all);
  for (const Dir dir : {Dir::E, Dir::NE, Dir::NW}) {
    Shape rest(nodes.begin() + 1, nodes.end());
    laid.back().toward = dir;
    if (numExpanded > 0 && std::erase(rest, laid.back().other()) == 1)
      addCovers(rest, numExpanded - 1, laid, all);
  }
  laid.pop_back();
}

} // namespace

std::vector<Shape> allShapes(ModuleKind modules, std::size_t size) {
  if (size == 1)
    return {{Node{}}};
  std::set<Shape> shapes;
  for (const Shape &smaller : allShapes(modules, size - 1)) {
    for (const Node cell : smaller) {
      for (const Dir dir : sidesOf(modules)) {
        if (contains(smaller, cell + step(dir)))
          continue;
        Shape shape = smaller;
        shape.push_back(cell + step(dir));
        std::sort(shape.begin(), shape.end());
        shapes.insert(planning::shifted(shape, -shape.front()));
      }
    }
  }
  return {shapes.begin(), shapes.end()};
}

Shape sponge(ModuleKind modules, std::size_t size, std::uint32_t seed) {
  std::mt19937 random(seed);
  Shape shape = block(size * 3 / 2);
  while (shape.size() > size)
    removeOne(modules, shape, random);
  return shape;
}

Shape nudged(ModuleKind modules, Shape shape, std::size_t count, std::uint32_t seed) {
  std::mt19937 random(seed);
  const std::size_t size = shape.size();
  while (shape.size() > size - count)
    removeOne(modules, shape, random);
  while (shape.size() < size) {
    const Node beside = shape[random() % shape.size()];
    const Node cell = beside + step(sidesOf(modules)[random() % sidesOf(modules).size()]);
    if (!contains(shape, cell))
      shape.push_back(cell);
  }
  return shape;
}

Shape ramble(std::size_t size, std::uint32_t seed, std::uint32_t longestLeg) {
  std::mt19937 random(seed);
  std::set<Node> visited{Node{}};
  for (Node node; visited.size() < size;) {
    const Node ahead = kSteps[random() % 6];
    for (auto left = 1 + random() % longestLeg; left > 0 && visited.size() < size; --left)
      visited.insert(node = node + ahead);
  }
  return {visited.begin(), visited.end()};
}

std::vector<Amoebots> allStructures(std::size_t size, bool mixed) {
  std::vector<Amoebots> all;
  Amoebots amoebots;
  for (std::size_t numNodes = size; numNodes <= (mixed ? 2 * size : size); ++numNodes)
    for (const Shape &nodes : allShapes(ModuleKind::None, numNodes))
      addCovers(nodes, numNodes - size, amoebots, all);
  return all;
}

Amoebots pairedUp(const Shape &nodes, std::size_t size, std::uint32_t seed) {
  std::mt19937 random(seed);
  const planning::CellGraph graph(nodes, ModuleKind::None);
  planning::CellFlags seen(graph.size()), taken(graph.size());
  seen[0] = true;
  Amoebots amoebots;
  std::size_t numPairsLeft = nodes.size() - size;
  for (const planning::Cell cell : graph.flood(
           0, [&](planning::Cell, planning::Cell to) { return !std::exchange(seen[to], true); })) {
    if (amoebots.size() == size || std::exchange(taken[cell], true))
      continue;
    const bool expands = random() % (size - amoebots.size()) < numPairsLeft;
    Placement &at = amoebots.emplace_back(Placement{graph.place(cell)});
    for (const Dir dir : kDirs) {
      const planning::Cell mate = graph.neighbor(cell, dir);
      if (expands && !at.toward && mate != planning::kNoCell && !std::exchange(taken[mate], true)) {
        at.toward = dir;
        --numPairsLeft;
      }
    }
  }
  return amoebots;
}

} // namespace amb::test
