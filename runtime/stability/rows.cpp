#include "runtime/stability/rows.h"

#include <algorithm>

namespace amb::stability {
namespace {

Node pastEnd(const Row &row) { return row.first + Node{row.length, 0}; }

bool startsBefore(const Row &a, const Row &b) { return a.first < b.first; }

/// The parts of `a` that lie in `b`, or those that do not.
Rows partsOf(const Rows &a, const Rows &b, bool inside) {
  Rows parts;
  auto other = b.begin();
  for (const Row &row : a) {
    const Node end = pastEnd(row);
    for (Node at = row.first; at != end;) {
      while (other != b.end() && !(at < pastEnd(*other)))
        ++other;
      const bool covered = other != b.end() && !(at < other->first);
      const Node stop =
          other == b.end() ? end : std::min(end, covered ? pastEnd(*other) : other->first);
      if (covered == inside)
        append(parts, {at, stop.x - at.x, row.object});
      at = stop;
    }
  }
  return parts;
}

} // namespace

void append(Rows &rows, const Row &row) {
  if (!rows.empty() && rows.back().object == row.object) {
    const Node offset = row.first - rows.back().first;
    if (offset.y == 0 && offset.x >= 0 && offset.x <= rows.back().length) {
      rows.back().length = std::max(rows.back().length, offset.x + row.length);
      return;
    }
  }
  rows.push_back(row);
}

Rows sorted(Rows rows) {
  std::sort(rows.begin(), rows.end(), [](const Row &a, const Row &b) { return a.first < b.first; });
  Rows longest;
  for (const Row &row : rows)
    append(longest, row);
  return longest;
}

Rows shifted(Rows rows, Node offset) {
  for (Row &row : rows)
    row.first = row.first + offset;
  return rows;
}

Rows both(const Rows &a, const Rows &b) { return partsOf(a, b, true); }
Rows without(const Rows &a, const Rows &b) { return partsOf(a, b, false); }

Rows joined(const Rows &a, const Rows &b) {
  Rows all(a.size() + b.size()), longest;
  std::merge(a.begin(), a.end(), b.begin(), b.end(), all.begin(), startsBefore);
  for (const Row &row : all)
    append(longest, row);
  return longest;
}

std::size_t countNodes(const Rows &rows) {
  std::size_t count = 0;
  for (const Row &row : rows)
    count += row.length;
  return count;
}

Rows rowsOf(const Cut &cut) {
  Rows rows;
  for (const Cut::Row &row : cut.rows())
    rows.push_back({row.first, row.length});
  return rows;
}

std::vector<Bond> edgesLeaving(const Rows &side, const Shape &shape) {
  const Rows rest = without(shape.rows, side);
  std::vector<Bond> edges;
  for (const Dir dir : kDirs)
    for (const Row &row : both(side, shifted(rest, -step(dir))))
      for (Node node = row.first; node != pastEnd(row); ++node.x) {
        const Placement ends = Placement{node, dir}.canonical();
        if (!std::binary_search(shape.released.begin(), shape.released.end(),
                                Bond{ends.node, *ends.toward}, bondBefore))
          edges.push_back({node, dir});
      }
  std::sort(edges.begin(), edges.end(), bondBefore);
  return edges;
}

Cut cutOf(const Rows &side, const Shape &shape) {
  Rows plain;
  for (const Row &row : side)
    append(plain, {row.first, row.length});
  std::vector<Cut::Row> rows;
  rows.reserve(plain.size());
  for (const Row &row : plain)
    rows.push_back({row.first, row.length});
  return {std::move(rows), edgesLeaving(plain, shape)};
}

} // namespace amb::stability
