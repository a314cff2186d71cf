// More shapes to plan with. They are the same on every machine.
#pragma once

#include "tools/dev/survey/structures.h"

namespace amb::test {

using namespace survey;

/// Every shape of `size` cells, once for each way that it can be turned or mirrored.
std::vector<Shape> allShapes(ModuleKind modules, std::size_t size);
/// A block from which cells are taken at random, for as long as it stays connected.
Shape sponge(ModuleKind modules, std::size_t size, std::uint32_t seed);
/// `shape` with `count` modules taken to random places beside the others.
Shape nudged(ModuleKind modules, Shape shape, std::size_t count, std::uint32_t seed);

/// Straight legs of random directions, each of up to `longestLeg` steps.
Shape ramble(std::size_t size, std::uint32_t seed, std::uint32_t longestLeg);

using Amoebots = std::vector<Placement>;

/// Every structure of `size` amoebots, in every turn; with `mixed`, also those with expanded ones.
std::vector<Amoebots> allStructures(std::size_t size, bool mixed);
/// `size` amoebots on the nodes. Random pairs become expanded ones; if there are too few pairs, the
/// nodes that are farthest from the first stay empty.
Amoebots pairedUp(const Shape &nodes, std::size_t size, std::uint32_t seed);

} // namespace amb::test
