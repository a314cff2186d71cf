#include "tools/dev/survey/structures.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <set>

namespace amb::survey {
namespace {

std::int32_t radiusOf(Node node) {
  return std::max({std::abs(node.x), std::abs(node.y), std::abs(node.x + node.y)});
}

/// The first nodes that a flood through `isInside` reaches, those near the origin first.
Shape flooded(std::size_t size, const std::function<bool(Node)> &isInside, Node start = {}) {
  std::set<Node> seen{start};
  std::set<std::pair<std::int32_t, Node>> rim{{0, start}};
  Shape shape;
  while (shape.size() < size) {
    shape.push_back(rim.extract(rim.begin()).value().second);
    for (const Node offset : kSteps)
      if (const Node next = shape.back() + offset; !seen.contains(next) && isInside(next))
        rim.emplace(radiusOf(next), *seen.insert(next).first);
  }
  return shape;
}

Shape grown(std::size_t size, std::uint32_t seed, std::ptrdiff_t mostNeighbors) {
  std::mt19937 random(seed);
  std::set<Node> nodes;
  for (Shape rim{Node{}}; nodes.size() < size; rim.pop_back()) {
    std::swap(rim[random() % rim.size()], rim.back());
    const Node node = rim.back();
    const auto isTaken = [&](Node offset) { return nodes.contains(node + offset); };
    if (std::ranges::count_if(kSteps, isTaken) <= mostNeighbors && nodes.insert(node).second)
      for (const Node offset : kSteps)
        rim.insert(rim.end() - 1, node + offset);
  }
  return {nodes.begin(), nodes.end()};
}

} // namespace

Shape blob(std::size_t size, std::uint32_t seed) { return grown(size, seed, 6); }
Shape tree(std::size_t size, std::uint32_t seed) { return grown(size, seed, 1); }

Shape ring(std::size_t size) {
  const std::int32_t radius = std::max(1, std::int32_t(size / 6));
  return flooded(size, [=](Node node) { return radiusOf(node) >= radius; }, {radius, 0});
}

Shape star(std::size_t size) {
  return flooded(size, [](Node node) { return node.x == 0 || node.y == 0 || node.x == -node.y; });
}

Shape comb(std::size_t size) {
  const auto height = std::int32_t(std::sqrt(2.0 * double(size))) + 1;
  Shape shape;
  for (std::int32_t x = 0; shape.size() < size; ++x)
    for (std::int32_t y = 0; y < (x % 2 == 0 ? height : 1) && shape.size() < size; ++y)
      shape.push_back({x, y});
  return shape;
}

Shape sieve(std::size_t size, std::uint32_t seed) {
  std::mt19937 random(seed);
  return flooded(
      size, [&](Node node) { return node.x % 2 == 0 || (node.y % 2 == 0 && random() % 10 != 0); });
}

Shape tripod(std::size_t size) {
  constexpr std::int32_t kSlope = 28, kWidth = 18;
  return flooded(size, [](Node node) {
    const std::array<std::int32_t, 3> along{node.x, node.y, -node.x - node.y};
    return std::ranges::any_of(std::array{0, 1, 2}, [&](int arm) {
      return along[arm] >= 0 && std::abs(along[arm] - kSlope * along[(arm + 1) % 3]) <= kWidth;
    });
  });
}

Shape turnedBy(Shape shape, int sixths) {
  for (Node &node : shape)
    node = planning::Basis{turned(Dir::E, sixths), turned(Dir::NE, sixths)}.toGrid(node);
  return shape;
}

} // namespace amb::survey
