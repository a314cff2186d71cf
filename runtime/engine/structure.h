// The bodies on the grid between two rounds.
#pragma once

#include "amb/round.h"
#include "runtime/engine/node_index.h"

#include <memory>
#include <span>

namespace amb {

/// What occupies a node.
struct Body {
  enum class Kind : std::uint8_t { None, Amoebot, Object };
  Kind kind = Kind::None;
  std::uint32_t index = 0;

  bool isAmoebot() const { return kind == Kind::Amoebot; }
  explicit operator bool() const { return kind != Kind::None; }
  friend bool operator==(Body, Body) = default;
};

namespace engine {

class Obstacles;

/// New positions for some bodies.
struct Changes {
  struct Amoebot {
    std::uint32_t index;
    /// In canonical form.
    Placement placement;
  };
  struct Object {
    std::uint32_t index;
    /// Since the start of the run.
    Node shift;
  };
  Buffer<Amoebot> amoebots;
  Buffer<Object> objects;
};

/// A body that could not be placed because `node` was taken.
struct Overlap {
  Body body;
  Node node;
};

} // namespace engine

/// Read-only for everyone but the engine. Each look-up takes constant time.
class Structure {
public:
  std::size_t numAmoebots() const { return amoebots_.size(); }
  std::size_t numObjects() const { return objects_.size(); }
  /// Nodes of amoebots and of objects.
  std::size_t numNodes() const { return numNodes_; }

  Body bodyAt(Node node) const {
    const engine::Occupant occupant = index_.at(node);
    if (!occupant)
      return {};
    return {occupant.isAmoebot() ? Body::Kind::Amoebot : Body::Kind::Object, occupant.index()};
  }
  /// In canonical form.
  Placement placement(AmoebotId amoebot) const { return amoebots_[std::size_t(amoebot)]; }
  /// The object's nodes at the start of the run; add `objectShift` for where they are now.
  std::span<const Node> objectNodes(ObjectId object) const { return objects_[std::size_t(object)]; }
  Node objectShift(ObjectId object) const { return shifts_[std::size_t(object)]; }

  /// Obstacles are no bodies: `bodyAt`, `index` and `numNodes` do not know them.
  std::size_t numObstacles() const;
  std::span<const Node> obstacleNodes(ObstacleId obstacle) const;
  std::optional<ObstacleId> obstacleAt(Node node) const;
  /// Null if there is none.
  const engine::Obstacles *obstacles() const { return obstacles_.get(); }

  /// A copy of the present positions.
  Layout layout() const;

  /// Both ends of each amoebot, twice the same if it is contracted. Throws a usage `Error` unless
  /// `ends` has two entries for each.
  void copyEnds(std::span<Node> ends) const;

  /// For many look-ups in a row: `index().at(node, cache)`.
  const engine::NodeIndex &index() const { return index_; }
  /// The sum of both ends of every amoebot, as x and y.
  std::array<std::int64_t, 2> sumOfEnds() const { return sumOfEnds_; }

  /// Fills an empty structure, up to the first overlap of two bodies. Coordinates must be in range.
  std::optional<engine::Overlap> place(Layout layout);
  /// Moves the bodies, and leaves their old positions in `changes`: a second call undoes the first.
  void exchange(engine::Changes &changes);

private:
  void insertAmoebot(std::uint32_t amoebot, engine::TileCache &cache);
  void eraseAmoebot(std::uint32_t amoebot, engine::TileCache &cache);
  void count(Placement placement, int sign);

  std::vector<Placement> amoebots_;
  std::vector<std::vector<Node>> objects_;
  std::vector<Node> shifts_;
  std::shared_ptr<const engine::Obstacles> obstacles_;
  engine::NodeIndex index_;
  std::size_t numNodes_ = 0;
  std::array<std::int64_t, 2> sumOfEnds_{};
};

} // namespace amb
