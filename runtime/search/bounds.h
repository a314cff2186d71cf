// Where amoebots can be after each round, and how far they can move in one. `docs/search.md` argues
// that these bounds lose no run.
#pragma once

#include "amb/limits.h"
#include "runtime/search/terrain.h"

namespace amb::searching {

inline constexpr int kUnbounded = 1 << 20;

/// Bounds on the magnitudes of x, y and x + y.
using Reach = std::array<int, 3>;

inline bool isWithin(Node shift, const Reach &reach) {
  return std::abs(shift.x) <= reach[0] && std::abs(shift.y) <= reach[1] &&
         std::abs(shift.x + shift.y) <= reach[2];
}

/// Guesses about a move, which make it easier to find. Under any of them, a refutation says
/// nothing.
struct Guess {
  /// How far it strays from the smallest hexagon around start and goal.
  int margin = kUnbounded;
  /// How far an end moves in one round.
  int shift = kUnbounded;
  /// How far two neighbours move apart in one round.
  int tear = kUnbounded;

  constexpr bool isNone() const {
    return margin == kUnbounded && shift == kUnbounded && tear == kUnbounded;
  }
};

struct Bounds {
  Guess guess;
  /// The nodes that may be occupied at the start, and after each round.
  std::vector<std::vector<Node>> arenas;
  /// Of the shifts in each round.
  std::vector<Reach> reaches;
  /// Of the difference of two shifts in the last round.
  Reach lastSpread{};
  /// A node that is occupied at all times; empty if only objects rest.
  std::optional<Node> root;
  /// Whether the end on the root stands still in each round but the last.
  bool anchored = false;
  /// Unless the question is fixed, it is shifted onto the root.
  std::vector<Placement> goal;
  /// Whether a handover can end in the goal.
  bool endsInHandover = false;
  /// An estimate. Past `Limits::clauses` it may be only a part, and all else is void.
  std::uint64_t numClauses = 0;
};

/// `rounds` is at least 1.
Bounds boundsOf(const Question &question, const Terrain &terrain, int rounds, const Guess &guess,
                const Limits &limits);

} // namespace amb::searching
