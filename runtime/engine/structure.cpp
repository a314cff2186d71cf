#include "runtime/engine/structure.h"

#include "amb/error.h"
#include "runtime/engine/obstacles.h"

#include <utility>

namespace amb {

using engine::Occupant;
using engine::TileCache;

std::size_t Structure::numObstacles() const { return obstacles_ ? obstacles_->nodes().size() : 0; }

std::span<const Node> Structure::obstacleNodes(ObstacleId obstacle) const {
  return obstacles_->nodes()[std::size_t(obstacle)];
}

std::optional<ObstacleId> Structure::obstacleAt(Node node) const {
  return obstacles_ ? obstacles_->at(node) : std::nullopt;
}

void Structure::copyEnds(std::span<Node> ends) const {
  if (ends.size() != 2 * amoebots_.size())
    throw Error("usage", "`copyEnds` needs two entries for each amoebot");
  for (std::size_t index = 0; index < amoebots_.size(); ++index) {
    ends[2 * index] = amoebots_[index].node;
    ends[2 * index + 1] = amoebots_[index].other();
  }
}

Layout Structure::layout() const {
  Layout layout{amoebots_, objects_};
  if (obstacles_)
    layout.obstacles = obstacles_->nodes();
  for (std::size_t object = 0; object < objects_.size(); ++object)
    for (Node &node : layout.objects[object])
      node = node + shifts_[object];
  return layout;
}

std::optional<engine::Overlap> Structure::place(Layout layout) {
  amoebots_ = std::move(layout.amoebots);
  objects_ = std::move(layout.objects);
  shifts_.resize(objects_.size());
  if (!layout.obstacles.empty())
    obstacles_ = std::make_shared<const engine::Obstacles>(std::move(layout.obstacles));
  TileCache cache(index_.table());

  for (std::uint32_t amoebot = 0; amoebot < amoebots_.size(); ++amoebot) {
    Placement &placement = amoebots_[amoebot];
    for (const Node node : {placement.node, placement.other()})
      if (index_.at(node, cache))
        return engine::Overlap{{Body::Kind::Amoebot, amoebot}, node};
    placement = placement.canonical();
    insertAmoebot(amoebot, cache);
  }

  // An object is a set, so a node that it lists again is dropped.
  for (std::uint32_t object = 0; object < objects_.size(); ++object) {
    std::vector<Node> &nodes = objects_[object];
    std::size_t numDistinct = 0;
    for (const Node node : nodes) {
      const Occupant occupant = index_.at(node, cache);
      if (!occupant) {
        index_.set(node, Occupant::object(object), cache);
        nodes[numDistinct++] = node;
      } else if (!occupant.sameBody(Occupant::object(object))) {
        return engine::Overlap{{Body::Kind::Object, object}, node};
      }
    }
    nodes.resize(numDistinct);
    numNodes_ += numDistinct;
  }
  return std::nullopt;
}

void Structure::exchange(engine::Changes &changes) {
  TileCache cache(index_.table());
  for (const auto &change : changes.amoebots)
    eraseAmoebot(change.index, cache);
  for (const auto &change : changes.objects)
    for (const Node node : objects_[change.index])
      index_.erase(node + shifts_[change.index], cache);

  for (auto &change : changes.amoebots) {
    std::swap(amoebots_[change.index], change.placement);
    insertAmoebot(change.index, cache);
  }
  for (auto &change : changes.objects) {
    std::swap(shifts_[change.index], change.shift);
    for (const Node node : objects_[change.index])
      index_.set(node + shifts_[change.index], Occupant::object(change.index), cache);
  }
}

[[gnu::always_inline]] inline void Structure::insertAmoebot(std::uint32_t amoebot,
                                                            TileCache &cache) {
  const Placement placement = amoebots_[amoebot];
  index_.set(placement.node, Occupant::amoebot(amoebot, 0), cache);
  if (placement.toward)
    index_.set(placement.other(), Occupant::amoebot(amoebot, 1), cache);
  count(placement, 1);
}

[[gnu::always_inline]] inline void Structure::eraseAmoebot(std::uint32_t amoebot,
                                                           TileCache &cache) {
  const Placement placement = amoebots_[amoebot];
  index_.erase(placement.node, cache);
  if (placement.toward)
    index_.erase(placement.other(), cache);
  count(placement, -1);
}

[[gnu::always_inline]] inline void Structure::count(Placement placement, int sign) {
  const Node sum = placement.node + placement.other();
  sumOfEnds_[0] += sign * sum.x;
  sumOfEnds_[1] += sign * sum.y;
  numNodes_ += std::size_t(placement.toward ? 2 * sign : sign);
}

} // namespace amb
