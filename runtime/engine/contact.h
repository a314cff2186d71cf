// When moving edges touch, in exact integer arithmetic.
#pragma once

#include "amb/fraction.h"
#include "runtime/engine/graph.h"

namespace amb::engine {

/// A fraction that need not be in lowest terms. The denominator is positive.
struct Time {
  std::int64_t numerator = 0, denominator = 1;

  friend bool operator<(Time a, Time b) {
    return a.numerator * b.denominator < b.numerator * a.denominator;
  }
};

/// An edge of an obstacle, or twice a node of it that has none.
struct Segment {
  Node from, to;
};

/// The ranges of `x`, `y` and `x + y` over some vertices, at `t = 0` and at `t = 1`. Interpolated,
/// they hold the edges between those vertices at every `t`. For a straight line they are exact.
struct Hull {
  /// `x`, `y`, `x + y` and a 0.
  using Lanes = std::int32_t __attribute__((vector_size(16)));
  Lanes lowBefore, highBefore, lowAfter, highAfter;

  static Hull of(const Vertex &vertex) {
    const Lanes before = lanesOf(vertex.at), after = lanesOf(vertex.end());
    return {before, before, after, after};
  }
  static Hull of(const Vertex &a, const Vertex &b) { return of(a).joined(of(b)); }
  static Hull of(Segment segment) {
    const Lanes from = lanesOf(segment.from), to = lanesOf(segment.to);
    return {lower(from, to), higher(from, to), lower(from, to), higher(from, to)};
  }

  Hull joined(const Hull &other) const {
    return {lower(lowBefore, other.lowBefore), higher(highBefore, other.highBefore),
            lower(lowAfter, other.lowAfter), higher(highAfter, other.highAfter)};
  }
  /// Its largest extent along a grid axis, at either time.
  std::int32_t width() const {
    const Lanes extents = higher(highBefore - lowBefore, highAfter - lowAfter);
    return std::max({extents[0], extents[1], extents[2]});
  }
  /// A quick test: one axis separates the two in the same order at both times.
  bool staysApartFrom(const Hull &other) const {
    const Lanes apart = ((highBefore < other.lowBefore) & (highAfter < other.lowAfter)) |
                        ((other.highBefore < lowBefore) & (other.highAfter < lowAfter));
    return (apart[0] | apart[1] | apart[2]) != 0;
  }
  /// Whether one moves far against the other, for their size. Then the ranges say little, unless
  /// the way is along a grid axis.
  bool slidesPast(const Hull &other) const {
    constexpr std::int64_t kFar = 32;
    const Lanes way = (lowAfter - lowBefore) - (other.lowAfter - other.lowBefore);
    const std::int64_t length = std::max({std::abs(way[0]), std::abs(way[1]), std::abs(way[2])});
    return length > kFar && length / 2 > std::max(width(), other.width());
  }

private:
  static Lanes lanesOf(Node node) { return Lanes{node.x, node.y, node.x + node.y, 0}; }
  static Lanes lower(Lanes a, Lanes b) { return a < b ? a : b; }
  static Lanes higher(Lanes a, Lanes b) { return a < b ? b : a; }
};

inline Hull hullOf(const Graph &graph, Edge edge) {
  return Hull::of(graph[edge.from], graph[graph.headOf(edge)]);
}

/// When two hulls begin to overlap; empty if they never do after `t = 0`.
std::optional<Time> firstOverlap(const Hull &a, const Hull &b);

/// A forbidden contact between two kept edges, or of one with an obstacle.
struct Contact {
  Edge first, second;
  Time time;
  /// If it is set, `second` is `first` again.
  std::optional<Segment> obstacle;
};

/// The forbidden contact of two different edges, if they have one.
std::optional<Contact> contactOf(const Graph &graph, Edge first, Edge second);

/// Whether the edges of a contact end on the same two nodes.
bool endsMerged(const Graph &graph, Edge first, Edge second);

/// The middle of what the two edges share at the time of their contact, as x and y.
std::array<Fraction, 2> placeOf(const Graph &graph, const Contact &contact);

} // namespace amb::engine
