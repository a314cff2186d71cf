#include "runtime/prove/finder.h"

#include <algorithm>

namespace amb::proving {

bool Finder::sweep(unsigned numPieces) {
  constexpr unsigned kSweepsToTry = 8, kPiecesToTry = 80;
  unsigned &sweeps = joinings_.back().sweeps;
  sweeps = sweeps < kSweepsToTry && numPieces <= kPiecesToTry ? sweeps + 1 : 0;
  return sweeps > 0;
}

std::optional<Graph::Merge> Finder::merge(const Graph &graph) {
  std::vector<Graph::Merge> &merges = joinings_.back().merges;
  if (merges.size() == kMostMerges || sizes_.isEmpty(graph.edges()))
    return std::nullopt;
  return merges.emplace_back(choose(graph));
}

/// The shortest vector that many edges share.
Graph::Merge Finder::choose(const Graph &graph) const {
  constexpr std::size_t kManyEdges = 8, kVectorsToTry = 8;
  const unsigned n = graph.vertices().dimensions(), places = graph.placeDimensions();
  const Set edges = graph.edges().given(sample_).withoutVariables();
  Linears difference;
  for (unsigned i = 0; i < n; ++i)
    difference.push_back(Linear::coordinate(n + i) - Linear::coordinate(i));
  const Set differences = edges.image(difference);
  Set tried = Set::none(edges.context(), n);
  for (const int reach : {4, 64}) {
    Linears box;
    for (unsigned i = 0; i < n; ++i)
      for (const int sign : {1, -1})
        box.push_back((i < places ? reach : 64) + sign * Linear::coordinate(i));
    const Set near = differences.where(box);
    std::vector<Graph::Merge> vectors = pointsOf(near - tried, 400);
    tried = near;
    std::ranges::sort(vectors, {}, [&](const Graph::Merge &vector) {
      std::int64_t length = 0;
      for (unsigned i = 0; i < places; ++i)
        length += std::abs(vector[i]);
      return std::pair(length, vector);
    });
    vectors.resize(std::min(vectors.size(), kVectorsToTry));
    for (const Graph::Merge &vector : vectors) {
      Linears same = difference;
      for (unsigned i = 0; i < n; ++i)
        same[i] = same[i] - vector[i];
      if (pointsOf(edges.whereZero(same).slice(0, places), kManyEdges + 1).size() > kManyEdges)
        return vector;
    }
  }
  return {};
}

} // namespace amb::proving
