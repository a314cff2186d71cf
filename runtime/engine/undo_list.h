// The rounds that undo a run. Handovers come last in a round, so their undoing comes first.
#pragma once

#include <utility>
#include <vector>

namespace amb {

/// Collects the undoing of round after round; `steps` is to be played from its end. The handovers
/// of a round that also moved join the step that is played before them, unless that is a step of
/// handovers itself. `Step` has a list `handovers`.
template <class Step> class UndoList {
public:
  /// `movement` undoes all but the handovers of a round, and `handovers` only these. `moves` says
  /// whether the round has an expansion or a contraction.
  void add(Step movement, Step handovers, bool moves) {
    const bool handsOver = !handovers.handovers.empty();
    if (moves || !handsOver) {
      if (lastMayJoin_) {
        movement.handovers = std::move(steps.back().handovers);
        steps.pop_back();
      }
      steps.push_back(std::move(movement));
    }
    if (handsOver)
      steps.push_back(std::move(handovers));
    lastMayJoin_ = moves && handsOver;
  }

  /// Only the last one can still change, so the others may be taken away.
  std::vector<Step> steps;

private:
  bool lastMayJoin_ = false;
};

} // namespace amb
