// A round in the making, for planners that know places but no identities.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::planning {

class Sketch {
public:
  /// The planner's node `(0, 0)` is the structure's node `origin`.
  Sketch(const Structure &structure, Node origin) : structure_(structure), origin_(origin) {}

  /// The amoebot on `node` ends as `placement`.
  void place(Node node, Placement placement);
  /// The amoebot on `node` moves by `offset`. Call it for all nodes of a part that moves as one.
  void shift(Node node, Node offset);

  /// Calls `draw`, whose coordinates count from `origin` along `basis`. It does not nest.
  template <class Draw> void within(Node origin, Basis basis, Draw draw) {
    origin_ = origin_ + origin;
    basis_ = basis;
    draw();
    origin_ = origin_ - origin;
    basis_ = {};
  }

  PlannedRound finish() && { return {std::move(outcome_)}; }

private:
  AmoebotId amoebotAt(Node node) const;

  const Structure &structure_;
  Node origin_;
  Basis basis_;
  Outcome outcome_;
};

} // namespace amb::planning
