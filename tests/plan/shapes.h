// More shapes to plan with. They are the same on every machine.
#pragma once

#include "tools/dev/survey/families.h"

namespace amb::test {

using namespace survey;

/// Every shape of `size` cells, once for each way that it can be turned or mirrored.
std::vector<Shape> allShapes(ModuleKind modules, std::size_t size);
/// A block from which cells are taken at random, for as long as it stays connected.
Shape sponge(ModuleKind modules, std::size_t size, std::uint32_t seed);
/// `shape` with `count` modules taken to random places beside the others.
Shape nudged(ModuleKind modules, Shape shape, std::size_t count, std::uint32_t seed);

} // namespace amb::test
