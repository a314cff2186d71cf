// The verifier's picture of a round: ends that move in straight lines, and the edges between them.
#pragma once

#include "amb/fraction.h"
#include "amb/grid.h"

#include <vector>

namespace amb::verifying {

/// An index into a list of `End`s.
using EndId = std::uint32_t;
inline constexpr EndId kNoEnd = UINT32_MAX;

/// An end of an amoebot, or a node of an object.
struct End {
  /// Where it is at `t = 0`, and how far it moves until `t = 1`.
  Node node, shift;
  /// For each direction, the end that an edge leads to: a bond, an amoebot or part of an object.
  std::array<EndId, 6> links{};
  /// The amoebots count first, then the objects.
  std::uint32_t body = 0;
};

struct Edge {
  EndId from, to;
};

struct Collision {
  Fraction time;
  Edge first, second;
};

/// The earliest forbidden contact between any two of `edges`. Their order changes the cost alone,
/// which is near-linear when edges that are close in the list are close in the structure.
std::optional<Collision> firstCollision(const std::vector<End> &ends,
                                        const std::vector<Edge> &edges);

} // namespace amb::verifying
