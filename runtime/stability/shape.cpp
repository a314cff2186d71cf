#include "runtime/stability/shape.h"

#include "runtime/stability/rows.h"

#include <algorithm>
#include <tuple>

namespace amb::stability {
namespace {

bool rowBefore(const Row &a, const Row &b) {
  return a.first != b.first ? a.first < b.first
                            : std::tie(a.length, a.object) < std::tie(b.length, b.object);
}

} // namespace

Node Symmetry::operator()(Node node) const {
  const Dir xAxis = turned(Dir::E, sixths);
  return node.x * step(xAxis) + node.y * step(turned(xAxis, mirrored ? -1 : 1));
}

std::size_t Shape::numNodes() const { return countNodes(rows); }

PlacedShape placed(const std::vector<Shape::Row> &rows) {
  return {{shifted(rows, -rows.front().first)}, rows.front().first};
}

bool operator<(const Shape &a, const Shape &b) {
  if (a.rows != b.rows)
    return std::lexicographical_compare(a.rows.begin(), a.rows.end(), b.rows.begin(), b.rows.end(),
                                        rowBefore);
  return std::lexicographical_compare(a.released.begin(), a.released.end(), b.released.begin(),
                                      b.released.end(), bondBefore);
}

PlacedShape shapeOf(const Layout &layout) {
  std::vector<Row> rows;
  for (const Placement &amoebot : layout.amoebots) {
    const Placement placement = amoebot.canonical();
    append(rows, {placement.node, 1, 0});
    if (placement.toward)
      append(rows, {placement.other(), 1, 0});
  }
  for (std::uint32_t object = 0; object < layout.objects.size(); ++object)
    for (const Node node : layout.objects[object])
      append(rows, {node, 1, object + 1});
  return placed(sorted(std::move(rows)));
}

PlacedShape withoutObjects(const PlacedShape &whole) {
  Rows rows = shifted(whole.shape.rows, whole.origin);
  std::erase_if(rows, [](const Row &row) { return row.object != 0; });
  return placed(rows);
}

PlacedShape withReleases(PlacedShape placed, std::span<const Bond> releases) {
  std::vector<Bond> &released = placed.shape.released;
  released.reserve(releases.size());
  for (const Bond &bond : releases) {
    const Placement ends = Placement{bond.node, bond.dir}.canonical();
    released.push_back({ends.node - placed.origin, *ends.toward});
  }
  std::stable_sort(released.begin(), released.end(),
                   [](const Bond &a, const Bond &b) { return bondBefore(a, b); });
  released.erase(std::unique(released.begin(), released.end()), released.end());
  return placed;
}

PlacedShape transformed(const Shape &shape, Symmetry symmetry) {
  std::vector<Row> rows;
  rows.reserve(shape.numNodes());
  for (const Row &row : shape.rows)
    for (std::int32_t i = 0; i < row.length; ++i)
      rows.push_back({symmetry(row.first + Node{i, 0}), 1, row.object});
  std::vector<Bond> releases;
  releases.reserve(shape.released.size());
  for (const Bond &bond : shape.released)
    releases.push_back({symmetry(bond.node), *dirOf(symmetry(step(bond.dir)))});
  return withReleases(placed(sorted(std::move(rows))), releases);
}

} // namespace amb::stability
