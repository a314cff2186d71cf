// Hexagons that walk over the others by rotations. Walks are added one after the other, each valid
// once all earlier ones are over. Every move then starts as early as its cells allow, so that many
// modules are under way at once and none overtakes another.
#pragma once

#include "runtime/plan/cells.h"
#include "runtime/plan/hexagon_moves.h"

#include <deque>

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

class Walks {
public:
  /// `graph` holds every cell that a walker may need. It and `request` must outlive this.
  Walks(const CellGraph &graph, const PlanRequest &request);

  /// The way of the rider of `first` to `goal` along the wall, without the dead ends. Empty if the
  /// wall does not lead there.
  Way alongWall(Stride first, Cell goal);
  /// Until it leaves, the walker hangs on its first hub, which therefore leaves later.
  void walk(const Way &way, Time notBefore = 0);

  /// When all moves so far are over.
  Time end() const { return end_; }

  /// Returns all modules to the standard form.
  std::unique_ptr<Plan> finish(std::string_view method, Node shift) &&;

  struct Event {
    Time start;
    Cell cell;
    HexagonMove move;
  };

private:
  struct Site {
    bool occupied = false;
    Pose pose;
    /// When the last move of the module ends, or the last one that left the empty cell.
    Time freeAt = 0;
    /// Until then a walker hangs on the module.
    Time holdsUntil = 0;
    /// The length of the way under search when it last came here.
    std::size_t reachedAfter = 0;
    /// For the smallest side, the starts of all turns here, in order.
    std::vector<Time> turns;
  };

  bool turnsBeside(Cell cell, Time start) const;
  void reshape(Cell cell, Reshaping change);
  Time rotate(Stride stride, Time notBefore);
  void record(const Event &event);

  const CellGraph &graph_;
  const PlanRequest &request_;
  Effort effort_;
  std::vector<Site> sites_;
  std::deque<Event> events_;
  Time end_ = 0;
};

} // namespace amb::planning
