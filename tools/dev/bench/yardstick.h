// The unit of the benchmark's times.
#pragma once

#include <cstdint>

namespace amb::bench {

/// The seconds that it takes, at best of five, to put `width` × `height` nodes into a hash table
/// and to reach them all by a breadth-first search. A checker that knows nothing of a structure's
/// shape has to do at least that for each round. With `cpu`, it is processor time.
double timeYardstick(std::int32_t width, std::int32_t height, bool cpu);

} // namespace amb::bench
