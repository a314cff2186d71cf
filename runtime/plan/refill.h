// Reconfiguration in place: the largest part that both shapes share stays, and grows into the
// target one module at a time.
#pragma once

#include "runtime/plan/cells.h"

namespace amb::planning {

/// Plans with the target shifted over the start; null unless it takes fewer than `toBeat` rounds.
using RefillPlanner = std::unique_ptr<Plan> (*)(const PlanRequest &, Node shift,
                                                std::uint64_t toBeat);

/// The shortest plan over the few shifts at which the shapes have most in common. A limit ends
/// the search, and is an error only if there is no plan to beat.
std::unique_ptr<Plan> bestRefill(const PlanRequest &request, std::uint64_t toBeat,
                                 RefillPlanner planner);

class Refill {
public:
  /// `graph` holds the start and the shifted target, which share a cell.
  Refill(const CellGraph &graph, const std::vector<Node> &from, const std::vector<Node> &to);

  /// A module that nothing hangs on, and an empty cell of the target beside the part that stays.
  struct Errand {
    Cell mover, hole;
  };
  /// A few short errands; none once the target is reached.
  std::vector<Errand> errands() const;
  void apply(Errand errand);

  bool done() const { return holes_.empty(); }
  const CellFlags &occupied() const { return occupied_; }

private:
  void settle(Cell cell);
  std::vector<Cell> movers() const;

  const CellGraph &graph_;
  CellFlags occupied_, wanted_, settled_;
  Cell root_ = kNoCell;
  std::vector<Cell> holes_;
};

} // namespace amb::planning
