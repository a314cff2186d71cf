#include "runtime/stability/outline.h"

#include <algorithm>

namespace amb::stability {

std::int64_t lengthOf(Node way) {
  return std::max({std::abs(way.x), std::abs(way.y), std::abs(way.x + way.y)});
}

std::int64_t bulgeOver(Node way, std::int64_t steps) {
  // The shortest curves go along two axes, and each step more adds at most twice the length.
  const std::int64_t length = lengthOf(way);
  const std::int64_t fewer = std::min({std::abs(way.x), std::abs(way.y), std::abs(way.x + way.y)});
  return fewer * (length - fewer) + 2 * (steps - length) * steps;
}

Outline::Outline(const Shape &shape)
    : rows_(shape.rows), numNodes_(std::int64_t(shape.numNodes())),
      starts_(rows_.back().first.y + 2) {
  for (const Row &row : rows_)
    ++starts_[row.first.y + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  const Bond first{{}, Dir::W};
  Bond edge = first;
  do {
    edges_.push_back(edge);
    edge = edgeAfter(edge, has(apexOf(edge)));
    areas_.push_back(areas_.back() + sweptArea(middleOf(edges_.back()), middleOf(edge)));
  } while (edge != first);
}

bool Outline::has(Node node) const {
  if (node.y < 0 || node.y > rows_.back().first.y)
    return false;
  const Row *first = rows_.data() + starts_[node.y], *end = rows_.data() + starts_[node.y + 1];
  const Row *row = std::partition_point(
      first, end, [&](const Row &each) { return each.first.x + each.length <= node.x; });
  return row != end && row->first.x <= node.x;
}

} // namespace amb::stability
