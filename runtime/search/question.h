// What a search is asked.
#pragma once

#include "amb/round.h"

namespace amb::searching {

/// All placements are canonical. Objects stay where they are.
struct Question {
  /// A valid structure. It has obstacles only if it is `fixed`.
  Layout start;
  /// As many amoebots as the start has, in any order.
  std::vector<Placement> goal;
  /// Amoebots of both that take no part in any movement or handover.
  std::vector<Placement> resting;
  bool handovers = true;

  /// Whether the goal matches in place, and not up to translation.
  bool fixed() const { return !start.objects.empty() || !resting.empty(); }
  bool isGoal(std::vector<Placement> amoebots) const;
};

/// Both nodes of each amoebot, in order and each once.
std::vector<Node> nodesOf(const std::vector<Placement> &amoebots);

} // namespace amb::searching
