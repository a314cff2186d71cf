// The lightest set of cycles in a graph with weights of either sign. This header is also C++17.
#pragma once

#include <cstdint>
#include <vector>

namespace amb::stability {

struct WeightedEdge {
  std::uint32_t from = 0, to = 0;
  std::int64_t weight = 0;
};

/// The indices of a set of edges of least weight that meets every vertex an even number of times.
std::vector<std::size_t> lightestEvenSubgraph(std::uint32_t numVertices,
                                              const std::vector<WeightedEdge> &edges);

} // namespace amb::stability
