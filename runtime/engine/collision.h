// The first collision of a round, found face by face.
#pragma once

#include "runtime/engine/line_tree.h"

namespace amb::engine {

/// Until the first contact the drawing is plane, so that contact is between two edges of one face.
/// A face whose edges all keep their length is rigid and has none. Bonds that cross at once, on the
/// two ends of an expanding amoebot, are on one outline too.
class CollisionSearch {
public:
  /// The limits must outlive it.
  explicit CollisionSearch(const Limits &limits) : tree_(limits) {}

  /// The graph must have its displacements. If it may be in several pieces, a face may have
  /// several outlines, so then all but the tiny outlines are searched together.
  std::optional<Contact> search(Graph &graph, bool connected);

private:
  /// The shape of a short outline, up to translation.
  using Shape = std::uint64_t;
  static constexpr std::size_t kMaxShapeSteps = 12;
  static constexpr int kShapeTableBits = 8;

  void searchFace(Edge start);
  void poolOutline(Edge start);
  /// Appends the outline that `start` is on to the walk.
  Shape walkFrom(Edge start);
  bool enclosesNothing(std::size_t begin) const;
  bool dependsOnShapeAlone() const;
  /// Lists each edge of the walk from `begin` on once, as part of a line.
  void listLines(std::size_t begin);
  void unlistLines();

  Graph *graph_ = nullptr;
  std::optional<Contact> best_;
  /// Closed walks, each with its first vertex again at its end, and the direction of each step.
  Buffer<VertexId> walk_;
  Buffer<std::uint8_t> dirs_;
  Buffer<Line> lines_;
  LineTree tree_;
  /// Shapes that were found to have no contact; most rounds have only a few.
  std::array<Shape, 1 << kShapeTableBits> harmless_{};
};

} // namespace amb::engine
