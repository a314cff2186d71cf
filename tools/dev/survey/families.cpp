#include "tools/dev/survey/families.h"

#include "runtime/plan/cells.h"

#include <random>
#include <set>

namespace amb::survey {

using planning::sidesOf;

Shape line(std::size_t size, Dir dir) {
  Shape shape;
  while (shape.size() < size)
    shape.push_back(std::int32_t(shape.size()) * step(dir));
  return shape;
}

Shape block(std::size_t size) {
  std::size_t width = 1;
  while (width * width < size)
    ++width;
  Shape shape;
  while (shape.size() < size)
    shape.push_back({std::int32_t(shape.size() % width), std::int32_t(shape.size() / width)});
  return shape;
}

Shape spiral(std::size_t size, std::int32_t spacing) {
  Shape shape{Node{}};
  for (std::int32_t leg = 0; shape.size() < size; ++leg)
    for (std::int32_t i = 0; i < (leg / 2 + 1) * spacing && shape.size() < size; ++i)
      shape.push_back(shape.back() + step(sidesOf(ModuleKind::Rhombus)[leg % 4]));
  return shape;
}

Shape combs(std::size_t size) {
  // A spine of 12k cells, with k teeth at each end and a bar of 4k cells between them.
  const auto teeth = std::int32_t(size / 36);
  Shape shape{Node{}};
  for (std::int32_t i = 1; i <= 12 * teeth; ++i) {
    shape.insert(shape.end(), {{i, 0}, {0, i}});
    if (i % 4 == 0 || (i > 4 * teeth && i <= 8 * teeth))
      shape.insert(shape.end(), {{i, -1}, {-1, i}});
  }
  for (std::int32_t x = 12 * teeth + 1; shape.size() < size; ++x)
    shape.push_back({x, 0});
  shape.resize(size);
  return shape;
}

Shape randomWalk(ModuleKind modules, std::size_t size, std::uint32_t seed) {
  std::mt19937 random(seed);
  std::set<Node> visited;
  for (Node cell; visited.size() < size;
       cell = cell + step(sidesOf(modules)[random() % sidesOf(modules).size()]))
    visited.insert(cell);
  return {visited.begin(), visited.end()};
}

} // namespace amb::survey
