// The graph of a shape with its faces. A cut of the graph is a set of cycles through faces.
#pragma once

#include "runtime/stability/rows.h"
#include "runtime/stability/table.h"

namespace amb::stability {

/// Nodes are numbered in ascending order.
using Vertex = std::uint32_t;
using Face = std::uint32_t;
/// An edge with a direction: `6 · vertex + direction`.
using Arc = std::uint32_t;

inline constexpr std::uint32_t kNone = ~std::uint32_t(0);

/// For each vertex, 1 on one side of a cut and 0 on the other.
using Sides = std::vector<std::uint8_t>;

class PlaneGraph {
public:
  /// The shape must be connected.
  explicit PlaneGraph(const Shape &shape);

  std::uint32_t numVertices() const { return std::uint32_t(nodes_.size()); }
  std::uint32_t numFaces() const { return std::uint32_t(faceStarts_.size() - 1); }
  Node node(Vertex vertex) const { return nodes_[vertex]; }
  /// As in `Shape::Row`.
  std::uint32_t object(Vertex vertex) const { return objects_[vertex]; }

  static Arc arc(Vertex vertex, Dir dir) { return 6 * vertex + Arc(dir); }
  static Vertex tail(Arc arc) { return arc / 6; }
  static Dir dir(Arc arc) { return Dir(arc % 6); }
  /// `kNone` where the node in that direction is empty.
  Vertex head(Arc arc) const { return heads_[arc]; }
  Arc reversed(Arc forward) const { return arc(head(forward), opposite(dir(forward))); }

  bool isReleased(Arc arc) const { return released_[tail(arc)].contains(dir(arc)); }
  bool isInsideObject(Arc arc) const {
    return object(tail(arc)) != 0 && object(tail(arc)) == object(head(arc));
  }

  Face left(Arc arc) const { return faces_[arc]; }
  Face right(Arc arc) const { return faces_[reversed(arc)]; }
  /// The arcs that have `face` on their left.
  std::span<const Arc> boundary(Face face) const {
    return {boundaries_.data() + faceStarts_[face], boundaries_.data() + faceStarts_[face + 1]};
  }
  Face outside() const;
  /// False for a hole and for the outside.
  bool isTriangle(Face face) const;

  /// Calls `visit(arc, head)` for each arc that leaves `vertex`.
  template <typename Visit> void forEachArc(Vertex vertex, Visit visit) const {
    for (Arc arc = 6 * vertex; arc < 6 * vertex + 6; ++arc)
      if (heads_[arc] != kNone)
        visit(arc, heads_[arc]);
  }

  /// The sides of the cut whose edges are `crossed`, in either direction.
  Sides sidesOf(std::span<const Arc> crossed) const;
  /// The side with fewer nodes.
  Rows smallerSide(const Sides &sides) const;

private:
  void linkNeighbours();
  void markReleased(const std::vector<Bond> &released);
  void traceFaces();

  Table<Node> nodes_;
  Table<std::uint32_t> objects_;
  Table<DirSet> released_;
  Table<Vertex> heads_;
  Table<Face> faces_;
  Table<Arc> boundaries_;
  Table<std::uint32_t> faceStarts_;
};

} // namespace amb::stability
