// Families of shapes of any size. Each gives the same shapes on every machine.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::survey {

using Shape = std::vector<Node>;

Shape line(std::size_t size, Dir dir = Dir::E);
/// As square as `size` allows.
Shape block(std::size_t size);
/// A square spiral, whose turns lie `spacing` apart.
Shape spiral(std::size_t size, std::int32_t spacing);
/// A comb with a long bar between its teeth, and the same again upright.
Shape combs(std::size_t size);
/// The cells that a random walk visits.
Shape randomWalk(ModuleKind modules, std::size_t size, std::uint32_t seed);

} // namespace amb::survey
