// A round's movement spelled out, for drawing it and for undoing it.
#pragma once

#include "runtime/engine/conflict.h"

namespace amb {

class Structure;

/// Steps 1 and 2 of a round. Every end moves linearly from `before` to `after`.
struct Movement {
  struct Amoebot {
    AmoebotId id;
    /// Both ends. For an expanding amoebot, end 0 is the rear.
    std::array<Node, 2> before, after;
  };
  /// The amoebots with an end that moves, by ascending identity.
  std::vector<Amoebot> amoebots;
  /// One displacement for each object.
  std::vector<Node> objects;
};

/// The movement of `round`, also when it collides or has an illegal handover. Empty when an
/// earlier fault leaves the displacements undefined.
std::optional<Movement> movementOf(const Structure &before, const Round &round);

/// The round that undoes the release and the movement of the valid `round`, over the same kept
/// bonds. It starts from the structure after the movement, and has no handovers.
Round undoMovement(const Structure &before, const Round &round);

/// The handovers that undo those of the valid `round`, from the structure after the whole round.
std::vector<Handover> undoHandovers(const Structure &before, const Round &round);

} // namespace amb
