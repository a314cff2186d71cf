// Families of structures of plain amoebots. Each gives the same nodes on every machine.
#pragma once

#include "tools/dev/survey/families.h"

namespace amb::survey {

/// Grown by random neighbours; for a tree, only by those that touch one node.
Shape blob(std::size_t size, std::uint32_t seed);
Shape tree(std::size_t size, std::uint32_t seed);
/// A hexagon, one node thick but for up to five nodes.
Shape ring(std::size_t size);
/// Six straight arms.
Shape star(std::size_t size);
/// About as high as wide, with a tooth on every second node.
Shape comb(std::size_t size);
/// A hexagon with many small holes.
Shape sieve(std::size_t size, std::uint32_t seed);
/// Three thin arms that run almost along the axes. They take more rounds than the others.
Shape tripod(std::size_t size);

Shape turnedBy(Shape shape, int sixths);

} // namespace amb::survey
