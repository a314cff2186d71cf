// A breadth-first tree of the occupied nodes, which has every expanded amoebot as an edge.
#pragma once

#include "runtime/engine/node_table.h"
#include "runtime/plan/plain/rows.h"

namespace amb::planning {

class NodeTree {
public:
  using Index = std::uint32_t;
  struct Vertex {
    Node node;
    Index parent = engine::kNone;
    /// The children are listed from the least height on.
    Index firstChild = engine::kNone, nextSibling = engine::kNone;
    /// The edges on the longest way down.
    std::uint32_t height = 0;
    /// Whether this and its parent, the head, are one amoebot.
    bool isTail = false;
  };

  /// The amoebots must be connected, and one of them on `root`.
  NodeTree(std::span<const Placement> amoebots, Node root);

  /// The root is the first, and a parent comes before its children.
  const std::vector<Vertex> &vertices() const { return vertices_; }
  Index find(Node node) const { return indices_.find(node); }

private:
  void linkChildren();

  std::vector<Vertex> vertices_;
  engine::NodeTable indices_;
};

/// A node from which the tree is low: the middle of a long shortest path.
Node middleOf(std::span<const Placement> amoebots);

} // namespace amb::planning
