#include "runtime/draw/scene.h"

namespace amb::picture {
namespace {

/// What a text costs a back end beyond its letters.
constexpr std::size_t kShapesPerText = 10;

/// How far `point` is inside each of the four sides of `box`.
std::array<double, 4> depthsOf(Point point, const PlaneBox &box) {
  return {point.x - box.low.x, box.high.x - point.x, point.y - box.low.y, box.high.y - point.y};
}

/// Shortens `line` to its part in `box`; false if there is none.
bool clipLine(Line &line, const PlaneBox &box) {
  for (std::size_t side = 0; side < 4; ++side) {
    const double from = depthsOf(line.from, box)[side], to = depthsOf(line.to, box)[side];
    if (from < 0 && to < 0)
      return false;
    if (from < 0 || to < 0)
      (from < 0 ? line.from : line.to) = line.from + from / (from - to) * (line.to - line.from);
  }
  return true;
}

void clipArea(std::vector<Point> &corners, const PlaneBox &box) {
  for (std::size_t side = 0; side < 4; ++side) {
    std::vector<Point> kept;
    for (std::size_t k = 0; k < corners.size(); ++k) {
      const Point from = corners[k], to = corners[(k + 1) % corners.size()];
      const double fromDepth = depthsOf(from, box)[side], toDepth = depthsOf(to, box)[side];
      if (fromDepth >= 0)
        kept.push_back(from);
      if ((fromDepth < 0) != (toDepth < 0))
        kept.push_back(from + fromDepth / (fromDepth - toDepth) * (to - from));
    }
    corners = std::move(kept);
  }
}

} // namespace

void Layer::addArrow(Point from, Point to, double headSize) {
  const double length = (to - from).length();
  if (length == 0)
    return;
  const Point along = headSize / length * (to - from), across = 0.45 * Point{-along.y, along.x};
  if (length > headSize)
    lines.push_back({from, to - 0.9 * along});
  areas.push_back({to, to - along + across, to - along - across});
}

void Scene::add(Layer layer) {
  if (layer.size() > 0)
    layers.push_back(std::move(layer));
}

std::size_t Scene::size() const {
  std::size_t total = 0;
  for (const Text &text : texts)
    total += kShapesPerText + text.text.size();
  for (const Layer &layer : layers)
    total += layer.size();
  return total;
}

void Scene::clip(const PlaneBox &box) {
  for (Layer &layer : layers) {
    std::vector<Line> lines;
    for (Line line : layer.lines)
      if (clipLine(line, box))
        lines.push_back(line);
    layer.lines = std::move(lines);
    std::erase_if(layer.dots, [&](Point dot) { return !box.contains(dot); });
    std::erase_if(layer.rings, [&](const Ring &ring) { return !box.contains(ring.middle); });
    for (std::vector<Point> &area : layer.areas)
      clipArea(area, box);
    std::erase_if(layer.areas, [](const std::vector<Point> &area) { return area.size() < 3; });
  }
  std::erase_if(layers, [](const Layer &layer) { return layer.size() == 0; });
  std::erase_if(texts, [&](const Text &text) { return !box.contains(text.middle); });
}

} // namespace amb::picture
