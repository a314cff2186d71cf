#include "runtime/draw/lattice.h"

#include "runtime/draw/geometry.h"

#include <numeric>
#include <unordered_map>

namespace amb::picture {
namespace {

/// Linear forms that grow toward 0°, 30°, 60° and so on. Each two in a row have determinant 1, so
/// the corners of an outline are nodes.
constexpr std::array<Node, 12> kForms{{{2, 1},
                                       {1, 1},
                                       {1, 2},
                                       {0, 1},
                                       {-1, 1},
                                       {-1, 0},
                                       {-2, -1},
                                       {-1, -1},
                                       {-1, -2},
                                       {0, -1},
                                       {1, -1},
                                       {1, 0}}};

std::int64_t floorDivide(std::int64_t value, std::int64_t divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

std::int64_t cross(Node a, Node b) { return std::int64_t(a.x) * b.y - std::int64_t(a.y) * b.x; }

/// Hexagons lie on the lattice of `(l, l)` and `(-l, 2l)`. With `z = 1 - x - y`, the one at the
/// origin has `x`, `y` and `z` from `1 - l` to `l`.
Node hexagonOf(std::int64_t x, std::int64_t y, std::int64_t l) {
  const std::int64_t firstI = floorDivide(2 * x + y - 1, 3 * l), firstJ = floorDivide(y - x, 3 * l);
  const auto inside = [l](std::int64_t value) { return value > -l && value <= l; };
  for (const std::int64_t i : {firstI, firstI + 1})
    for (const std::int64_t j : {firstJ, firstJ + 1}) {
      const std::int64_t localX = x - l * (i - j), localY = y - l * (i + 2 * j);
      if (inside(localX) && inside(localY) && inside(1 - localX - localY))
        return {std::int32_t(i), std::int32_t(j)};
    }
  return {std::int32_t(firstI), std::int32_t(firstJ)};
}

Node cellOf(Node node, const Tiling &tiling, bool hexagonal) {
  const Node a = step(tiling.xAxis), b = step(tiling.yAxis), offset = node - tiling.origin;
  const std::int64_t x = cross(offset, b) * cross(a, b), y = cross(a, offset) * cross(a, b);
  if (hexagonal)
    return hexagonOf(x, y, tiling.side);
  return {std::int32_t(floorDivide(x, tiling.side)), std::int32_t(floorDivide(y, tiling.side))};
}

} // namespace

bool isHexagonal(const Tiling &tiling) { return tiling.module == "Hexagon"; }

std::int64_t nodesPerCell(const Tiling &tiling) {
  const std::int64_t side = std::min(tiling.side, kMaxCoordinate);
  return side * side * (isHexagonal(tiling) ? 3 : 1);
}

std::vector<Members> fullCells(const Tiling &tiling, const Pose &pose, const Members &members) {
  const bool hexagonal = isHexagonal(tiling);
  std::unordered_map<std::uint64_t, std::size_t> indices;
  std::vector<Members> cells, full;
  std::vector<std::int64_t> numNodes;
  for (const std::uint32_t id : members) {
    const Ends &ends = pose.amoebots[id];
    const Node cell = cellOf(ends[0], tiling, hexagonal);
    if (cellOf(ends[1], tiling, hexagonal) != cell)
      continue;
    const std::size_t index = indices.try_emplace(keyOf(cell), cells.size()).first->second;
    cells.resize(indices.size());
    numNodes.resize(indices.size());
    cells[index].push_back(id);
    numNodes[index] += ends[0] == ends[1] ? 1 : 2;
  }
  for (std::size_t index = 0; index < cells.size(); ++index)
    if (numNodes[index] == nodesPerCell(tiling))
      full.push_back(std::move(cells[index]));
  return full;
}

std::size_t numAmoebotsIn(const std::vector<Members> &cells) {
  std::size_t count = 0;
  for (const Members &cell : cells)
    count += cell.size();
  return count;
}

Tiling fitTiling(const Tiling &tiling, const Pose &pose, const Members &members) {
  // The western node of the southern row is a known corner of its module.
  Node corner = members.empty() ? Node{} : pose.amoebots[members[0]][0];
  for (const std::uint32_t id : members)
    corner = std::min({corner, pose.amoebots[id][0], pose.amoebots[id][1]});
  const std::int32_t l = std::min(tiling.side, kMaxCoordinate);
  const Tiling candidates[]{{"Hexagon", l, corner + Node{0, l - 1}, Dir::E, Dir::NE},
                            {"Hexagon", l, corner + Node{0, l}, Dir::W, Dir::SW},
                            {"Rhombus", l, corner, Dir::E, Dir::NE},
                            {"Rhombus", l, corner, Dir::E, Dir::NW},
                            {"Rhombus", l, corner, Dir::NE, Dir::NW}};
  const bool isBasic = isHexagonal(tiling) || tiling.module == "Rhombus";
  Tiling best = tiling;
  std::size_t most = numAmoebotsIn(fullCells(tiling, pose, members));
  for (const Tiling &candidate : candidates) {
    if (isBasic && candidate.module != tiling.module)
      continue;
    if (const std::size_t count = numAmoebotsIn(fullCells(candidate, pose, members));
        count > most) {
      best = candidate;
      most = count;
    }
  }
  if (!isHexagonal(best))
    best.module = "Rhombus";
  return best;
}

void Hull::add(Node node) {
  for (std::size_t k = 0; k < kForms.size(); ++k)
    reach_[k] = std::max(reach_[k],
                         std::int64_t(kForms[k].x) * node.x + std::int64_t(kForms[k].y) * node.y);
}

Outline Hull::outline() const {
  Outline corners;
  for (std::size_t k = 0; k < kForms.size(); ++k) {
    const std::size_t next = (k + 1) % kForms.size();
    corners[k] = {std::int32_t(reach_[k] * kForms[next].y - reach_[next] * kForms[k].y),
                  std::int32_t(reach_[next] * kForms[k].x - reach_[k] * kForms[next].x)};
  }
  return corners;
}

bool Hull::spans(std::int64_t count) const {
  for (std::size_t k = 1; k < kForms.size() / 2; k += 2)
    if (reach_[k] + reach_[k + kForms.size() / 2] + 1 == count)
      return true;
  return false;
}

bool Hull::holdsAny(const std::function<bool(Node)> &test) const {
  constexpr std::size_t kNorth = 3, kSouth = 9;
  for (std::int64_t y = -reach_[kSouth]; y <= reach_[kNorth]; ++y) {
    std::int64_t west = INT64_MIN, east = INT64_MAX;
    for (std::size_t k = 0; k < kForms.size(); ++k) {
      const std::int64_t rest = reach_[k] - kForms[k].y * y;
      if (kForms[k].x > 0)
        east = std::min(east, floorDivide(rest, kForms[k].x));
      else if (kForms[k].x < 0)
        west = std::max(west, -floorDivide(rest, -kForms[k].x));
    }
    for (std::int64_t x = west; x <= east; ++x)
      if (test({std::int32_t(x), std::int32_t(y)}))
        return true;
  }
  return false;
}

double Hull::numNodes() const {
  // Pick's theorem.
  const Outline corners = outline();
  double twiceArea = 0, onBorder = 0;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Node side = corners[(k + 1) % corners.size()] - corners[k];
    twiceArea += double(cross(corners[k] - corners[0], side));
    onBorder += std::gcd(side.x, side.y);
  }
  return (twiceArea + onBorder) / 2 + 1;
}

} // namespace amb::picture
