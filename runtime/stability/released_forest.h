// Quick bounds on local stability, from the way that released bonds join faces.
#pragma once

#include "runtime/stability/plane_graph.h"

namespace amb::stability {

/// Faces, joined across released bonds. They form trees, since a cycle would cut a part loose.
class ReleasedForest {
public:
  explicit ReleasedForest(const PlaneGraph &graph);

  /// The faces that have a released bond.
  const Table<Face> &faces() const { return faces_; }

  /// A cut that enters a tree and leaves it again crosses no more released bonds than lie on the
  /// way through the tree's centre. So each kept edge of a cut accounts for at most the depths of
  /// its two faces.
  Fraction lowerBound() const;

  /// The edges of a cut with a ratio below `ratio`, or none if the search finds no such cut. It
  /// tries cuts that follow a tree from its farthest tip and return over few kept edges.
  std::vector<Arc> findCutBelow(Fraction ratio) const;

private:
  struct Tree {
    Face tip;
    std::uint32_t diameter;
  };
  struct Place {
    std::uint32_t tree = kNone;
    /// Distances within the tree: from its tip, and from its centre, doubled.
    std::uint32_t fromTip = 0, doubleDepth = 0;
  };
  class Search;

  void addTree(Face start, Table<std::uint32_t> &distances);

  const PlaneGraph &graph_;
  Table<Face> faces_;
  Table<Tree> trees_;
  Table<Place> places_;
};

} // namespace amb::stability
