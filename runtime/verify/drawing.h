// The verifier's picture of a round: ends that move in straight lines, and the edges between them.
#pragma once

#include "amb/fraction.h"
#include "amb/grid.h"
#include "amb/limits.h"

#include <span>
#include <vector>

namespace amb::verifying {

/// E, NE, NW, W, SW, SE.
inline constexpr std::array<Node, 6> kOffsets{{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}};

/// An index into a list of `End`s.
using EndId = std::uint32_t;
inline constexpr EndId kNoEnd = UINT32_MAX;

/// An end of an amoebot, or a node of an object or an obstacle.
struct End {
  /// Where it is at `t = 0`, and how far it moves until `t = 1`.
  Node node, shift;
  /// For each direction, the end that an edge leads to: a bond, an amoebot, or part of an
  /// object or an obstacle.
  std::array<EndId, 6> links{};
  /// The amoebots count first, then the objects, then the obstacles.
  std::uint32_t body = 0;
};

/// A lone node of an obstacle is an edge from itself to itself.
struct Edge {
  EndId from, to;
};

struct Collision {
  Fraction time;
  Edge first, second;
};

/// True only if the edges of `a` never touch those of `b`. Neither list may be empty.
bool lineStaysBetween(const std::vector<End> &ends, std::span<const Edge> a,
                      std::span<const Edge> b);

/// The earliest forbidden contact between any two of `edges`. Their order changes the cost alone,
/// which is near-linear when edges that are close in the list are close in the structure.
std::optional<Collision> firstCollision(const std::vector<End> &ends,
                                        const std::vector<Edge> &edges, const Limits &limits);

} // namespace amb::verifying
