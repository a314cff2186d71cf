#include "runtime/draw/scenery.h"

#include "runtime/draw/font.h"

#include <unordered_set>

namespace amb::picture {
namespace {

/// A dot on each node, and a line along each unbroken row of them in the three directions.
void addSolid(Layer &layer, const std::vector<Node> &nodes) {
  std::unordered_set<std::uint64_t> all;
  for (const Node node : nodes)
    all.insert(keyOf(node));
  for (const Node node : nodes) {
    layer.dots.push_back(toPlane(node));
    for (const Dir dir : {Dir::E, Dir::NE, Dir::NW}) {
      if (all.contains(keyOf(node - step(dir))))
        continue;
      Node end = node;
      while (all.contains(keyOf(end + step(dir))))
        end = end + step(dir);
      if (end != node)
        layer.lines.push_back({toPlane(node), toPlane(end)});
    }
  }
}

std::vector<Node> nodesNear(const std::vector<Node> &nodes, const PlaneBox &view) {
  std::vector<Node> near;
  std::ranges::copy_if(nodes, std::back_inserter(near),
                       [box = view.grown(1)](Node node) { return box.contains(toPlane(node)); });
  return near;
}

} // namespace

void drawObstacles(Scene &scene, const Recording &recording, const Look &look) {
  Layer solid{Role::Obstacle, look.palette[Role::Obstacle], kSizes.obstacle, kSizes.obstacle};
  for (const std::vector<Node> &nodes : recording.obstacles)
    addSolid(solid, nodesNear(nodes, look.view));
  scene.add(std::move(solid));
}

std::vector<Line> outlineOf(const std::vector<Node> &nodes) {
  const auto isInside = [&](Node node) {
    return std::binary_search(nodes.begin(), nodes.end(), node);
  };
  const auto between = [](Node a, Node b) { return 0.5 * (toPlane(a) + toPlane(b)); };
  std::vector<Line> lines;
  for (const Dir dir : kDirs)
    for (const Node node : nodes) {
      const Node outside = node + step(dir), next = node + step(turned(dir, 1));
      if (!isInside(outside))
        lines.push_back({between(next, isInside(next) ? outside : node), between(node, outside)});
    }
  return lines;
}

Point labelPointOf(const MarkedPlace &place) {
  Point sum;
  double count = 0;
  for (const Node node : place.nodes)
    if (!place.isOutlined || node.y == place.nodes.back().y) {
      sum = sum + toPlane(node);
      ++count;
    }
  return 1 / count * sum + Point{0, place.isOutlined ? kRowHeight / 2 : 0};
}

void drawPlaceColors(Scene &scene, const Recording &recording, std::size_t step, const Look &look) {
  for (const MarkedPlace &place : recording.places) {
    if (!place.isShownAt(step) || place.color == 0 || place.isOutlined)
      continue;
    const Color color = look.palette.apartFromActions(recording.colors[place.color]);
    Layer ground{Role::Place, mix(color, kWhite, kSizes.placeTint), kSizes.place, kSizes.place};
    addSolid(ground, nodesNear(place.nodes, look.view));
    scene.add(std::move(ground));
  }
}

void drawPlaceOutlines(Scene &scene, const Recording &recording, std::size_t step,
                       const Look &look) {
  for (const MarkedPlace &place : recording.places) {
    if (!place.isShownAt(step))
      continue;
    Point middle = labelPointOf(place);
    if (place.isOutlined) {
      scene.add({Role::Place,
                 place.color == 0 ? look.palette[Role::Place]
                                  : look.palette.apartFromActions(recording.colors[place.color]),
                 std::max(0.08, 1.8 / look.unit), 0, outlineOf(place.nodes)});
      middle.y = std::clamp(look.view.high.y, middle.y, middle.y + kLineHeight / 2 / look.unit);
    }
    if (place.label != 0)
      scene.texts.push_back({middle, recording.labels[place.label]});
  }
}

} // namespace amb::picture
