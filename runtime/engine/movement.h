// A round's movement spelled out, for drawing it and for undoing it.
#pragma once

#include "runtime/engine/conflict.h"

namespace amb {

class Structure;
namespace engine {
class Graph;
}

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

/// A round whose displacements the engine has found, before it is applied. It may collide, or have
/// an illegal handover. Each answer is worked out on request, at the cost of what moves.
class SolvedRound {
public:
  SolvedRound(const Structure &before, const Round &round, const engine::Graph &graph)
      : before_(before), round_(round), graph_(graph) {}

  const Structure &before() const { return before_; }
  const Round &round() const { return round_; }
  Movement movement() const;
  /// The round that undoes the release and the movement, over the same kept bonds. It starts from
  /// the structure after the movement, and has no handovers.
  Round undoMovement() const;
  /// The handovers that undo those of the round, from the structure after all of it.
  std::vector<Handover> undoHandovers() const;

private:
  const Structure &before_;
  const Round &round_;
  const engine::Graph &graph_;
};

/// Solves a round that is not being played. Empty when a fault leaves the displacements undefined.
std::optional<Movement> movementOf(const Structure &before, const Round &round);

} // namespace amb
