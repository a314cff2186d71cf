#include "tests/engine/random.h"

#include <set>

namespace amb::test {
namespace {

/// Nodes in the order in which they were added.
class Shape {
public:
  bool has(Node node) const { return set_.contains(node); }
  bool add(Node node) {
    if (!set_.insert(node).second)
      return false;
    nodes.push_back(node);
    return true;
  }
  /// Adds `count` nodes after `from`, and returns the last.
  Node addLine(Node from, Dir dir, int count) {
    for (; count > 0; --count)
      add(from = from + step(dir));
    return from;
  }
  int numNeighbours(Node node) const {
    return int(std::ranges::count_if(kSteps, [&](Node step) { return has(node + step); }));
  }

  std::vector<Node> nodes;

private:
  std::set<Node> set_;
};

void addBlob(Random &random, Shape &shape) {
  for (int count = random.between(1, 60); count > 0; --count)
    shape.add(random.pick(shape.nodes) + step(random.dir()));
}

/// A thin walk that keeps turning the same way, so that it comes back close to itself.
void addSnake(Random &random, Shape &shape) {
  Node head = shape.nodes.back();
  Dir dir = random.dir();
  const int bend = random.between(10, 45), room = random.between(1, 2);
  for (int count = random.between(10, 90); count > 0; --count) {
    if (random.percent(bend))
      dir = turned(dir, random.percent(80) ? 1 : -1);
    if (const Node next = head + step(dir); !shape.has(next) && shape.numNeighbours(next) <= room)
      shape.add(head = next);
    else
      dir = turned(dir, -1);
  }
}

/// A hexagon's outline, closed or with a gap, and with spikes.
void addRing(Random &random, Shape &shape) {
  const std::array sides{random.between(1, 9), random.between(1, 5), random.between(0, 4)};
  const int gap = random.between(0, 3), first = random.below(6);
  int left = 2 * (sides[0] + sides[1] + sides[2]) - 1 - gap;
  Node corner = shape.nodes.back();
  for (int side = 0; side < 6; left -= sides[side++ % 3])
    corner = shape.addLine(corner, Dir((first + side) % 6), std::min(left, sides[side % 3]));
  for (int count = random.below(4); count > 0; --count)
    shape.addLine(random.pick(shape.nodes), random.dir(), random.between(1, 3));
}

void addSpiral(Random &random, Shape &shape) {
  Node corner = shape.nodes.back();
  Dir dir = random.dir();
  const int pitch = random.between(2, 3);
  for (int side = 0, count = random.between(4, 9); side < count; ++side) {
    corner = shape.addLine(corner, dir, 2 + side / 2 * pitch);
    dir = turned(dir, 1 + side % 2);
  }
}

void addComb(Random &random, Shape &shape) {
  Node root = shape.nodes.back();
  const Dir along = random.dir(), across = turned(along, random.between(1, 2));
  for (int count = random.between(2, 5); count > 0; --count) {
    const Node tip = shape.addLine(root, across, random.between(2, 14));
    shape.addLine(tip, random.dir(), random.below(3));
    root = shape.addLine(root, along, random.between(1, 4));
  }
}

/// A slab with holes below the shape, or a frame around it, joined to its lowest node.
void addSurroundings(Random &random, Shape &shape) {
  const Node lowest = *std::min_element(shape.nodes.begin(), shape.nodes.end());
  const Node top = shape.addLine(lowest, Dir::SW, random.between(1, 3));
  const int width = random.between(12, 30), depth = random.between(1, 20);
  for (int x = -width; x <= width; ++x)
    for (int y = 0; y < depth; ++y)
      if (x % 2 == 0 || y == 0 || random.percent(92))
        shape.add(top + Node{x, -y});
  if (random.percent(50)) {
    const Node corner = shape.addLine(top + Node{-width, 0}, Dir::NE, random.between(6, 25));
    shape.addLine(shape.addLine(corner, Dir::E, 2 * width), Dir::SW, random.between(0, 25));
  }
}

/// Pairs some adjacent nodes into expanded amoebots.
std::vector<Placement> fill(Random &random, const Shape &shape) {
  std::vector<Placement> amoebots;
  Shape taken;
  const int expanded = random.pick(std::array{10, 50, 90});
  for (std::size_t index = 0; index < shape.nodes.size(); ++index) {
    const Node node = shape.nodes[index];
    if (!taken.add(node))
      continue;
    const Node next = shape.nodes[(index + 1) % shape.nodes.size()];
    const Dir dir = dirOf(next - node).value_or(random.dir());
    const bool expands =
        random.percent(expanded) && shape.has(node + step(dir)) && taken.add(node + step(dir));
    amoebots.push_back({node, expands ? std::optional(dir) : std::nullopt});
  }
  for (std::size_t count = random.percent(50) ? amoebots.size() : 0; count > 1; --count)
    std::swap(amoebots[count - 1], amoebots[random.below(count)]);
  return amoebots;
}

/// A small object next to any body, amoebot or object; it may be empty.
std::vector<Node> addObject(Random &random, Shape &shape) {
  std::vector<Node> object;
  Node node = random.pick(shape.nodes);
  Dir dir = random.dir();
  for (int count = random.between(1, 12); count > 0 && shape.add(node + step(dir)); --count) {
    object.push_back(node = node + step(dir));
    dir = random.percent(25) ? turned(dir, 1) : dir;
  }
  return object;
}

std::vector<Node> floorBelow(Shape &shape) {
  const Node lowest = *std::min_element(shape.nodes.begin(), shape.nodes.end());
  std::vector<Node> floor;
  for (int x = -150; x <= 150; ++x)
    shape.add(floor.emplace_back(lowest + Node{x, -1}));
  return floor;
}

} // namespace

void addObstacles(Random &random, Layout &layout) {
  Shape taken;
  for (const Placement amoebot : layout.amoebots) {
    taken.add(amoebot.node);
    taken.add(amoebot.other());
  }
  for (const std::vector<Node> &object : layout.objects)
    for (const Node node : object)
      taken.add(node);
  for (int count = random.between(1, 4); count > 0; --count) {
    Shape shape;
    const Node start =
        random.pick(taken.nodes) + Node{random.between(-7, 7), random.between(-7, 7)};
    shape.add(start);
    if (random.percent(30))
      addBlob(random, shape);
    else if (random.percent(50))
      shape.addLine(start, random.dir(), random.between(1, 30));
    if (random.percent(10))
      shape.addLine(start + Node{-200, 70}, Dir::E, 400);
    std::erase_if(shape.nodes, [&](Node node) { return !taken.add(node); });
    layout.obstacles.push_back(std::move(shape.nodes));
  }
}

Layout randomLayout(Random &random, bool surrounded) {
  Shape shape;
  const Node far{random.between(-1, 1) * 400'000'000, random.between(-1, 1) * 400'000'000};
  shape.add(Node{random.below(8), random.below(8)} + (random.percent(10) ? far : Node{}));
  constexpr std::array kinds{addBlob, addSnake, addSnake, addRing, addRing, addSpiral, addComb};
  for (int count = random.percent(25) ? 2 : 1; count > 0; --count)
    random.pick(kinds)(random, shape);

  const bool hasFloor = surrounded && random.percent(35);
  if (surrounded && !hasFloor)
    addSurroundings(random, shape);
  Layout layout{fill(random, shape)};
  if (hasFloor)
    layout.objects.push_back(floorBelow(shape));
  for (int count = random.percent(35) ? random.between(1, 4) : 0; count > 0; --count)
    if (std::vector<Node> object = addObject(random, shape); !object.empty())
      layout.objects.push_back(std::move(object));
  return layout;
}

} // namespace amb::test
