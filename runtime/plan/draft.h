// An outcome in the making, for planners that know places but no identities.
#pragma once

#include "runtime/engine/outcome.h"

namespace amb::planning {

class Draft {
public:
  /// The planner's node `(0, 0)` is the structure's node `origin`.
  Draft(const Structure &structure, Node origin) : structure_(structure), origin_(origin) {}

  /// The amoebot on `node` ends as `placement`.
  void place(Node node, Placement placement);
  /// The amoebot on `node` moves by `offset`. Call it for all nodes of a part that moves as one.
  void shift(Node node, Node offset);

  Outcome finish() && { return std::move(outcome_); }

private:
  AmoebotId amoebotAt(Node node) const;

  const Structure &structure_;
  Node origin_;
  Outcome outcome_;
};

} // namespace amb::planning
