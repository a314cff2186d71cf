// Rounds that were played, kept so that `reverse` can undo them.
#pragma once

#include "compiler/eval/draft.h"

namespace amb::eval {

/// One round of the way back. It names amoebots by place, so it also fits other amoebots that lie
/// the same way.
struct Undo {
  struct Motion {
    Placement from, to;
  };
  struct ObjectMotion {
    Node node, shift;
  };
  std::vector<Motion> motions;
  std::vector<ObjectMotion> objects;
  /// The bonds that the round on the way out did not keep.
  std::vector<Bond> releases;
  std::vector<Handover> handovers;

  std::uint64_t bytes() const;
  /// Adds this round, shifted by `drift`, to `draft`. Throws where the structure differs.
  void addTo(Draft &draft, const Structure &structure, Node drift, Site site, Ride *ride) const;
};

/// The way back, its first round last.
using Recording = std::vector<Undo>;

/// What undoes `round`: its handovers, to be played first, and its movement. Empty when the round
/// has a conflict that leaves its movement undefined.
std::optional<Undo> undoOf(const Structure &before, const Round &round);

/// Appends the result of `undoOf`. The handovers go into a round of their own, or share one with
/// the movement that is undone just before them.
void extend(Recording &recording, Undo undo);

} // namespace amb::eval
