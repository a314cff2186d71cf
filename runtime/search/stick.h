// Moving edges, and the moves that are made of them.
#pragma once

#include "amb/round.h"

namespace amb::searching {

/// An end of an amoebot or a node that rests, at `t = 0` and at `t = 1`. The two places identify
/// it.
struct End {
  Node from, to;

  Node shift() const { return to - from; }
  friend bool operator==(const End &, const End &) = default;
};

/// An amoebot, a kept bond, or an edge that rests. A single node is a stick with one end twice.
struct Stick {
  End a, b;

  static Stick still(Node a, Node b) { return {{a, a}, {b, b}}; }
  Stick shifted(Node shift) const { return {{a.from, a.to + shift}, {b.from, b.to + shift}}; }
  Stick reversed() const { return {{a.to, a.from}, {b.to, b.from}}; }
};

/// Whether the two touch before `t = 1` other than in a common end, or end on the same two nodes.
bool collide(const Stick &first, const Stick &second);

/// One round as the solver sees it. Unless the question is fixed, no end need stand still.
struct Stride {
  std::vector<Stick> amoebots;
  /// Enough kept edges to hold all together.
  std::vector<Stick> kept;
  std::vector<Handover> handovers;
};

using Course = std::vector<Stride>;

} // namespace amb::searching
