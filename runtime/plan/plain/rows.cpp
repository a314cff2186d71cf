#include "runtime/plan/plain/rows.h"

#include <algorithm>

namespace amb::planning {
namespace {

/// Appends the row that a pair becomes, which falls by `fall` besides.
void closePair(Row low, Row high, Node fall, Nodes &result, BeatWriter *writer) {
  for (auto a = low.begin(), b = high.begin(); a != low.end() || b != high.end();) {
    const bool inLow = b == high.end() || (a != low.end() && a->x <= b->x);
    const bool inHigh = a == low.end() || (b != high.end() && b->x <= a->x);
    const Placement from{inLow ? *a : *b, inLow && inHigh ? std::optional(Dir::NE) : std::nullopt};
    result.push_back(Node{from.node.x, low.front().y} + fall);
    if (writer)
      writer->add(Track{from, {result.back()}});
    a += inLow ? 1 : 0;
    b += inHigh ? 1 : 0;
  }
}

} // namespace

Nodes nodesOf(std::span<const Placement> amoebots) {
  Nodes nodes;
  for (const Placement at : amoebots) {
    nodes.push_back(at.node);
    if (at.toward)
      nodes.push_back(at.other());
  }
  return nodes;
}

Nodes seenIn(Basis basis, Nodes nodes) {
  for (Node &node : nodes)
    node = basis.toLocal(node);
  std::sort(nodes.begin(), nodes.end());
  return nodes;
}

Nodes onGrid(Basis basis, Nodes nodes) {
  for (Node &node : nodes)
    node = basis.toGrid(node);
  return nodes;
}

std::vector<Row> rowsOf(const Nodes &nodes) {
  std::vector<Row> rows;
  for (auto begin = nodes.begin(); begin != nodes.end();) {
    const auto end = std::find_if(begin, nodes.end(), [&](Node at) { return at.y != begin->y; });
    rows.emplace_back(begin, end);
    begin = end;
  }
  return rows;
}

Nodes closePairs(const Nodes &nodes, std::span<const std::uint32_t> lower, BeatWriter *writer) {
  const std::vector<Row> rows = rowsOf(nodes);
  Nodes result;
  result.reserve(nodes.size());
  std::size_t numClosed = 0;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const bool closes = numClosed < lower.size() && lower[numClosed] == row;
    closePair(rows[row], closes ? rows[row + 1] : Row{}, {0, -std::int32_t(numClosed)}, result,
              writer);
    if (closes) {
      ++numClosed;
      ++row;
    }
  }
  if (writer)
    writer->endRound();
  return result;
}

} // namespace amb::planning
