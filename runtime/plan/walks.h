// Hexagons that walk over the others by rotations. Walks are added one after the other, each valid
// once all earlier ones are over. Every move then starts as early as its cells allow, so that many
// modules are under way at once and none overtakes another.
#pragma once

#include "runtime/plan/cells.h"
#include "runtime/plan/hexagon_moves.h"

namespace amb::planning {

/// A number of rounds from the start.
using Time = std::uint32_t;

/// A rotation, and the module that it goes round.
struct Stride {
  Cell hub;
  Rotation rotation;
};
using Way = std::vector<Stride>;

/// What a walker that keeps to the wall tries after `stride`. A module in its way is its next hub.
Stride following(const CellGraph &graph, Stride stride, bool isBlocked);

/// A walk: its first rotation, and the cell that it leads to along the wall.
struct Trip {
  Stride first;
  Cell goal;
};

class Walks {
public:
  struct Event {
    Time start;
    Cell cell;
    HexagonMove move;
  };

  /// `graph` holds every cell that a walker may need. It and `request` must outlive this. No move
  /// is kept: `onEvent` sees each once, in no order of time.
  Walks(const CellGraph &graph, const PlanRequest &request,
        std::function<void(const Event &)> onEvent = {});

  /// The way of a trip, without the dead ends. Empty if the wall does not lead to the goal.
  Way alongWall(Trip trip);
  /// Until it leaves, the walker hangs on its first hub, which therefore leaves later.
  void walk(const Way &way, Time notBefore = 0);
  /// Returns all modules to the standard form.
  void finish();

  /// When all moves so far are over.
  Time end() const { return end_; }

private:
  struct Berth {
    bool occupied = false;
    Pose pose;
    /// When the last move of the module ends, or the last one that left the empty cell.
    Time freeAt = 0;
    /// Until then a walker hangs on the module.
    Time holdsUntil = 0;
    /// The length of the way under search when it last came here.
    std::size_t reachedAfter = 0;
    /// For the smallest side, the starts of the last turns here, in order.
    std::array<Time, 4> turns{};
    std::uint32_t numTurns = 0;
  };

  Time startOfSmallTurn(Cell cell);
  void reshape(Cell cell, Reshaping change);
  Time rotate(Stride stride, Time notBefore);
  void record(const Event &event);

  const CellGraph &graph_;
  const PlanRequest &request_;
  Effort effort_;
  std::vector<Berth> berths_;
  std::function<void(const Event &)> onEvent_;
  Time end_ = 0;
};

/// The plan of these trips. With `oneAtATime`, each waits for the one before it to end.
std::unique_ptr<Plan> planWalks(CellGraph graph, const PlanRequest &request,
                                std::vector<Trip> trips, bool oneAtATime);

} // namespace amb::planning
