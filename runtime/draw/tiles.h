// The shapes that stand for modules in the overview.
#pragma once

#include "runtime/draw/modules.h"

namespace amb::picture {

/// Fills the overviews of a step that starts from `pose`.
void addTiles(const Modules &modules, const Pose &pose, Step &step);

} // namespace amb::picture
