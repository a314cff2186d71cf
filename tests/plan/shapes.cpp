#include "tests/plan/shapes.h"

#include "runtime/plan/cells.h"

#include <algorithm>
#include <random>
#include <set>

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

} // namespace amb::test
