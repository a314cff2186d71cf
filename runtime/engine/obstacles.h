// The obstacles of a run, and the first contact of a round with them.
#pragma once

#include "amb/limits.h"
#include "runtime/engine/contact.h"

namespace amb::engine {

/// What comes from outside meets an obstacle first on its outline. The edges of the outlines lie in
/// a tree of hulls, in the order in which they follow each other.
class Obstacles {
public:
  /// Coordinates must be in range.
  explicit Obstacles(std::vector<std::vector<Node>> nodes);

  /// Each is a set, so a node that it lists again is dropped.
  const std::vector<std::vector<Node>> &nodes() const { return nodes_; }
  /// The first of those that have this node.
  std::optional<ObstacleId> at(Node node) const;

  /// Lowers `best` to the first contact of a kept edge with an obstacle, if that is earlier. The
  /// graph must have its displacements.
  void search(const Graph &graph, const Limits &limits, std::optional<Contact> &best) const;

private:
  class Search;
  /// The segments from `begin` up to `end`, with their bounds at `index`.
  struct Branch {
    std::size_t index, begin, end;

    bool isLeaf() const { return end - begin <= 8; }
    Branch left() const { return {2 * index, begin, (begin + end) / 2}; }
    Branch right() const { return {2 * index + 1, (begin + end) / 2, end}; }
  };

  struct Bounds {
    Hull hull;
    /// Of the convex hull.
    std::vector<Node> corners;
  };

  Branch root() const { return {1, 0, segments_.size()}; }
  void listOutlines();
  void build(Branch branch);

  std::vector<std::vector<Node>> nodes_;
  NodeIndex index_;
  std::vector<Segment> segments_;
  std::vector<Bounds> bounds_;
};

} // namespace amb::engine
