// Two ways to show that a graph is connected at every size. Both follow advice, and trust none.
#pragma once

#include "runtime/prove/check/bodies.h"

namespace amb::proving {

/// A graph with finitely many places at each size. A vertex is a place, and perhaps a label in its
/// further coordinates.
class Graph {
public:
  /// A vector, which merges each run of vertices `p`, `p + v`, … that edges join into its last
  /// one. An empty one merges vertices into a smaller neighbour that has none itself.
  using Merge = std::vector<std::int64_t>;

  Graph(Set vertices, const Set &edges, unsigned placeDimensions);

  const Set &vertices() const { return vertices_; }
  /// Each leads to a smaller place.
  const Set &edges() const { return edges_; }
  /// The edges between two labels of one place, as of the last merge.
  const Set &loops() const { return loops_; }
  unsigned placeDimensions() const { return placeDimensions_; }

  /// The vertices from which an edge leads along `vector`.
  Set tails(const Merge &vector) const;
  /// Returns where each vertex went.
  Set merge(const Merge &vector);
  /// Has a point at the sizes at which more than one place is left.
  Set rivals() const;

private:
  void setEdges(const Set &edges);

  Set vertices_, edges_, loops_;
  unsigned placeDimensions_;
};

/// What a certificate says, or what a search comes up with.
class Advice {
public:
  virtual ~Advice() = default;
  /// The calls that follow are about the next graph.
  virtual void beginGraph() = 0;
  /// Whether to heal once more, when the missing edges have that many pieces.
  virtual bool sweep(unsigned numPieces) = 0;
  virtual std::optional<Graph::Merge> merge(const Graph &graph) = 0;
};

/// Throws a `Doubt` unless `edges` connect `nodes`. Edges to other nodes do not count. If
/// `wasConnected`, it is known that all edges between adjacent nodes would.
void requireConnected(const Sizes &sizes, const Set &nodes, const Edges &edges, bool wasConnected,
                      Advice &advice);

/// Throws a `Doubt` unless `bonds` join each object to the amoebots, perhaps through others.
void requireObjectsHeld(const Sizes &sizes, const Bodies &bodies, const Edges &bonds);

/// All edges between adjacent nodes.
Edges edgesAmong(const Set &nodes);

} // namespace amb::proving
