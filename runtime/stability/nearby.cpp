// A cut below p/q keeps fewer than p/(q - p) edges for each released bond, so it stays near the
// released bonds, unless it gets away through a hole or the outside. It passes each of those once
// at most, so to come back it needs two that cross the rim of the part.
#include "runtime/stability/nearby.h"

#include "runtime/stability/rows.h"

#include <algorithm>
#include <set>

namespace amb::stability {
namespace {

Rows boxOf(Node low, Node high) {
  Rows rows;
  for (std::int32_t y = low.y; y <= high.y; ++y)
    rows.push_back({{low.x, y}, high.x - low.x + 1});
  return rows;
}

/// Whether the nodes of the box's rim that `rim` holds are one arc, or all of them.
bool isOneArc(const Rows &rim, Node low, Node high) {
  const auto has = [&](Node node) {
    const auto after = std::partition_point(rim.begin(), rim.end(),
                                            [&](const Row &row) { return !(node < row.first); });
    return after != rim.begin() && node < after[-1].first + Node{after[-1].length, 0};
  };
  int changes = 0;
  Node node = low;
  for (const Dir dir : {Dir::E, Dir::NE, Dir::W, Dir::SW}) {
    const std::int32_t length = step(dir).x != 0 ? high.x - low.x : high.y - low.y;
    for (std::int32_t i = 0; i < length; ++i, node = node + step(dir))
      changes += has(node) != has(node + step(dir)) ? 1 : 0;
  }
  return !rim.empty() && changes <= 2;
}

/// The nodes within the box. Its rim, and each object that reaches the rim, become the object
/// `rest`.
std::optional<Rows> partWithin(const Rows &all, Node low, Node high, std::uint32_t rest) {
  const Rows part = both(all, boxOf(low, high));
  const Rows inside = boxOf(low + Node{1, 1}, high - Node{1, 1});
  Rows rim = without(part, inside), inner = both(part, inside);
  if (!isOneArc(rim, low, high))
    return std::nullopt;
  std::set<std::uint32_t> reaching;
  for (Row &row : rim)
    reaching.insert(std::exchange(row.object, rest));
  for (Row &row : inner)
    if (row.object != 0 && reaching.contains(row.object))
      row.object = rest;
  return joined(rim, inner);
}

} // namespace

std::optional<Bottleneck> measureNearby(const PlacedShape &round, Memo &memo) {
  const Shape &shape = round.shape;
  if (shape.released.empty())
    return std::nullopt;
  const auto [west, east] =
      std::ranges::minmax(shape.released, {}, [](Bond b) { return b.node.x; });
  const Node least{west.node.x, shape.released.front().node.y};
  const Node most{east.node.x, shape.released.back().node.y};
  const std::uint32_t rest = std::ranges::max(shape.rows, {}, &Row::object).object + 1;
  const auto room = std::int64_t(shape.numNodes() / 4);
  for (std::int64_t margin = 8;;) {
    if (margin > room ||
        (most.x - least.x + 2 * margin + 1) * (most.y - least.y + 2 * margin + 1) > room)
      return std::nullopt;
    const Node reach = std::int32_t(margin) * Node{1, 1};
    const std::optional<Rows> rows = partWithin(shape.rows, least - reach, most + reach, rest);
    if (!rows) {
      margin *= 2;
      continue;
    }
    const PlacedShape part = withReleases(placed(*rows), shape.released);
    const Bottleneck found = memo.measure(part);
    const std::int64_t gain = found.bounds.upper.numerator();
    const std::int64_t cost = found.bounds.upper.denominator() - gain;
    // Each kept edge leads half a step farther.
    const std::int64_t needed =
        cost == 0 ? 2 * margin : gain * std::int64_t(shape.released.size()) / cost / 2 + 4;
    if (needed > margin) {
      margin = std::min(needed, 4 * margin);
      continue;
    }
    Rows side = both(*rows, rowsOf(found.cut));
    if (std::ranges::any_of(side, [&](const Row &row) { return row.object == rest; }))
      side = without(*rows, side);
    return Bottleneck{found.bounds, cutOf(side, shape).shifted(round.origin)};
  }
}

} // namespace amb::stability
