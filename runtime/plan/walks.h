// Hexagons that walk over the others by rotations. Walks are added one after the other, each valid
// once all earlier ones are over. Every move then starts as early as its cells allow, so that many
// modules are under way at once and none overtakes another.
#pragma once

#include "runtime/plan/cells.h"
#include "runtime/plan/hexagon_moves.h"

namespace amb::planning {

/// A number of rounds from the start.
using Time = std::uint32_t;

class Walks {
public:
  /// `graph` holds every cell that a walker may need. It and `request` must outlive this.
  Walks(const CellGraph &graph, const PlanRequest &request);

  /// Takes the module on `from` to `to` by the way that arrives first, if there is one. It leaves
  /// no earlier than `notBefore`, when the others must be connected without it.
  bool walk(Cell from, Cell to, Time notBefore);

  /// When the module on a cell is no longer needed there.
  Time releaseOf(Cell cell) const { return std::max(sites_[cell].freeAt, sites_[cell].holdsUntil); }
  Time lastDeparture() const { return lastDeparture_; }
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
    /// When the last turn of rhombi here ends.
    Time turnsUntil = 0;
  };
  /// The earliest way found to an empty cell, by its last rotation.
  struct Arrival {
    Time time = ~Time(0);
    Cell hub = kNoCell;
    Rotation rotation;
    Pose rider, hubPose;
  };

  std::vector<Arrival> route(Cell from, Cell to, Time notBefore);
  Arrival extend(const Arrival &last, Cell hub, Rotation rotation, Time notBefore) const;
  void reshape(Cell cell, Reshaping change);
  Time rotate(Cell hub, Rotation rotation, Time notBefore);

  const CellGraph &graph_;
  const PlanRequest &request_;
  Effort effort_;
  std::vector<Site> sites_;
  std::vector<Event> events_;
  Time lastDeparture_ = 0, end_ = 0;
};

} // namespace amb::planning
