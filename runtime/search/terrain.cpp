#include "runtime/search/terrain.h"

#include <algorithm>

namespace amb::searching {
namespace {

int sideOf(Node way, Node point) {
  const std::int64_t cross = std::int64_t(way.x) * point.y - std::int64_t(way.y) * point.x;
  return (cross > 0) - (cross < 0);
}

/// Whether the segment from the origin to `way` meets the node `at`, or crosses one of its `edges`.
bool meets(Node way, Node at, DirSet edges) {
  const int side = sideOf(way, at);
  if (side == 0)
    return std::int64_t(at.x) * (at.x - way.x) + std::int64_t(at.y) * (at.y - way.y) <= 0;
  return std::ranges::any_of(kDirs, [&](Dir dir) {
    return edges.contains(dir) && sideOf(way, at + step(dir)) == -side &&
           sideOf(step(dir), -at) * sideOf(step(dir), way - at) < 0;
  });
}

} // namespace

Terrain::Terrain(const Question &question) {
  const Layout &start = question.start;
  for (std::uint32_t index = 0; index < start.objects.size(); ++index)
    add(start.objects[index], Fixture::Kind::Object, index);
  for (std::uint32_t index = 0; index < start.obstacles.size(); ++index)
    add(start.obstacles[index], Fixture::Kind::Obstacle, index);
  for (std::uint32_t index = 0; index < question.resting.size(); ++index)
    add(nodesOf({question.resting[index]}), Fixture::Kind::Amoebot, index);

  for (Fixture &fixture : fixtures_)
    for (const Dir dir : kDirs) {
      const Fixture *other = at(fixture.node + step(dir));
      if (!other || other->kind != fixture.kind)
        continue;
      if (other->owner == fixture.owner)
        fixture.edges.insert(dir);
      else if (fixture.kind == Fixture::Kind::Object && dir < Dir::W)
        seams_.push_back({{fixture.node, dir}, fixture.owner, other->owner});
    }
}

void Terrain::add(const std::vector<Node> &nodes, Fixture::Kind kind, std::uint32_t owner) {
  for (const Node node : nodes)
    if (!at(node)) {
      index_.insert(node, fixtures_.size());
      fixtures_.push_back({node, kind, owner, {}});
    }
}

const Terrain::Fixture *Terrain::at(Node node) const {
  const std::uint32_t index = index_.find(node);
  return index == engine::kNone ? nullptr : &fixtures_[index];
}

bool Terrain::has(Node node, Fixture::Kind kind) const {
  const Fixture *fixture = at(node);
  return fixture && fixture->kind == kind;
}

bool Terrain::touchesObject(Node node) const {
  return std::ranges::any_of(kSteps,
                             [&](Node by) { return has(node + by, Fixture::Kind::Object); });
}

bool Terrain::blocks(Node from, Node to) const {
  const Node way = to - from;
  if (fixtures_.empty() || way == Node{})
    return false;
  const bool alongX = std::abs(way.x) >= std::abs(way.y);
  const int length = std::abs(alongX ? way.x : way.y);
  for (int done = 0; done <= length; ++done)
    for (int aside = -2; aside <= 2; ++aside) {
      const Node offset = Node{way.x * done / length, way.y * done / length} +
                          (alongX ? Node{0, aside} : Node{aside, 0});
      if (const Fixture *fixture = at(from + offset); fixture && meets(way, offset, fixture->edges))
        return true;
    }
  return false;
}

} // namespace amb::searching
