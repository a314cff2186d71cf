// What stands still on the grid: obstacles, and the places that a run has marked.
#pragma once

#include "runtime/draw/draw.h"

namespace amb::picture {

void drawObstacles(Scene &scene, const Recording &recording, const Look &look);

/// The line that passes halfway between `nodes`, which ascend, and their neighbours outside.
std::vector<Line> outlineOf(const std::vector<Node> &nodes);
/// In the middle of a place, or on top of its outline.
Point labelPointOf(const MarkedPlace &place);

/// The colours of the places, which go below the bodies.
void drawPlaceColors(Scene &scene, const Recording &recording, std::size_t step, const Look &look);
/// Their outlines and labels, which go on top.
void drawPlaceOutlines(Scene &scene, const Recording &recording, std::size_t step,
                       const Look &look);

} // namespace amb::picture
