// The model's rules for many sizes at once. Each is sufficient, and some are not necessary: a
// `Doubt` never says that a round is invalid. docs/proofs.md has the arguments.
#pragma once

#include "runtime/prove/check/connectivity.h"

namespace amb::proving {

/// One round, by its outcome. A bond is kept if its ends move alike and it is not released; of two
/// such bonds between two amoebots that would merge or cross, either one is.
struct Change {
  /// A change of nothing.
  explicit Change(isl_ctx *context);

  /// From nodes to where they end. Every other node stays.
  Set moves;
  /// The amoebots that expand: one end goes where `moves` says, and the other one step further.
  Edges expansions;
  Edges releases;
  /// For each direction, the amoebots that take that neighbour, on their nodes after the movement.
  std::array<Set, 6> handovers;
};

struct Transition {
  /// From each node to where it is after the movement; to two nodes if it expands.
  Set ends;
  /// The same after the handovers.
  Set arrivals;
  /// The edges whose ends move alike, unless they are released.
  Edges rigid;
  /// The amoebots that contract.
  Edges contractions;
  Bodies after;
};

/// Checks a first structure, and fills in its `nodes`.
Bodies checkStart(const Sizes &sizes, Bodies start, Advice &advice);

/// Checks a round on a structure that these two functions gave.
Transition checkRound(const Sizes &sizes, const Bodies &before, const Change &change,
                      Advice &advice);

} // namespace amb::proving
