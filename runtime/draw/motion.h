// From a round to the steps that show it. `pose` is always where the step starts.
#pragma once

#include "runtime/draw/step.h"
#include "runtime/engine/movement.h"

namespace amb::picture {

/// The release and the movement of `round`.
Step movementStep(const Structure &before, const Pose &pose, const Round &round,
                  const Movement &movement);

/// For a round without displacements: what each amoebot sets out to do, as far as it is legal.
/// Only time 0 of it has a meaning.
Step attemptStep(const Structure &before, const Pose &pose, const Round &round);

/// Valid handovers, which lead to `after`.
Step handoverStep(const Structure &after, const Pose &pose, const std::vector<Handover> &handovers);

} // namespace amb::picture
