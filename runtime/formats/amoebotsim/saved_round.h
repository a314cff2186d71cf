// One round of AmoebotSim as a round of this model, worked out from the recorded positions.
#pragma once

#include "runtime/formats/amoebotsim/saved_run.h"

namespace amb::amoebotsim {

struct TranslatedRound {
  /// The handovers are to follow the movement, in which their partners rest.
  Round round;
  /// Whether a bond was released because it would come to lie on a parallel one.
  bool hadMergingBonds = false;
};

/// Round `number`, which follows the run's first; nothing if no amoebot acts in it. Throws an
/// `Error` that names the round when no round of this model has the recorded movement.
std::optional<TranslatedRound> translateRound(const SavedRun &run, std::int32_t number);

} // namespace amb::amoebotsim
