#include "runtime/plan/cells.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace amb::planning {

std::span<const Dir> sidesOf(ModuleKind modules) {
  static constexpr std::array<Dir, 4> square{Dir::E, Dir::NE, Dir::W, Dir::SW};
  return modules != ModuleKind::Rhombus ? std::span<const Dir>(kDirs) : square;
}

Bounds boundsOf(std::span<const Node> cells) {
  Bounds bounds{cells.front(), cells.front()};
  for (const Node cell : cells) {
    bounds.least = {std::min(bounds.least.x, cell.x), std::min(bounds.least.y, cell.y)};
    bounds.greatest = {std::max(bounds.greatest.x, cell.x), std::max(bounds.greatest.y, cell.y)};
  }
  return bounds;
}

std::vector<Node> shifted(std::vector<Node> cells, Node shift) {
  for (Node &cell : cells)
    cell = cell + shift;
  return cells;
}

std::vector<Node> withMargin(std::vector<Node> cells) {
  const std::size_t count = cells.size();
  for (std::size_t i = 0; i < count; ++i)
    for (const Node offset : kSteps)
      cells.push_back(cells[i] + offset);
  return cells;
}

CellGraph::CellGraph(std::vector<Node> cells, ModuleKind modules)
    : places_(std::move(cells)), sides_(sidesOf(modules)) {
  std::sort(places_.begin(), places_.end());
  places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
  neighbors_.assign(size(), {kNoCell, kNoCell, kNoCell, kNoCell, kNoCell, kNoCell});
  // A shift keeps the order, so one pass finds all neighbours in a direction.
  for (const Dir dir : sides_) {
    Cell other = 0;
    for (Cell cell = 0; cell < size(); ++cell) {
      const Node wanted = places_[cell] + step(dir);
      while (other < size() && places_[other] < wanted)
        ++other;
      if (other < size() && places_[other] == wanted)
        neighbors_[cell][std::size_t(dir)] = other;
    }
  }
}

Cell CellGraph::find(Node place) const {
  const auto found = std::lower_bound(places_.begin(), places_.end(), place);
  return found != places_.end() && *found == place ? Cell(found - places_.begin()) : kNoCell;
}

CellFlags CellGraph::flagsOf(std::span<const Node> places) const {
  CellFlags flags(size());
  for (const Node place : places)
    flags[find(place)] = true;
  return flags;
}

std::vector<std::vector<Cell>> CellGraph::pieces(CellFlags subset) const {
  std::vector<std::vector<Cell>> pieces;
  const auto take = [&](Cell, Cell cell) { return std::exchange(subset[cell], false); };
  for (Cell cell = 0; cell < size(); ++cell)
    if (take(cell, cell))
      pieces.push_back(flood(cell, take));
  std::ranges::stable_sort(pieces, std::greater{}, &std::vector<Cell>::size);
  return pieces;
}

// Hopcroft and Tarjan's search, with a stack of its own.
CellFlags CellGraph::cutCells(const CellFlags &subset, Cell root) const {
  struct Visit {
    Cell cell;
    std::uint32_t lowest, sidesDone;
  };
  CellFlags cut(size());
  std::vector<std::uint32_t> depth(size());
  std::vector<Visit> path{{root, 1, 0}};
  depth[root] = 1;
  int rootChildren = 0;
  while (true) {
    Visit &top = path.back();
    if (top.sidesDone < sides_.size()) {
      const Cell next = neighbor(top.cell, sides_[top.sidesDone++]);
      if (next == kNoCell || !subset[next])
        continue;
      if (depth[next] != 0) {
        top.lowest = std::min(top.lowest, depth[next]);
      } else {
        depth[next] = depth[top.cell] + 1;
        path.push_back({next, depth[next], 0});
      }
      continue;
    }
    const std::uint32_t lowest = top.lowest;
    path.pop_back();
    if (path.empty())
      return cut;
    Visit &parent = path.back();
    parent.lowest = std::min(parent.lowest, lowest);
    if (parent.cell == root ? ++rootChildren > 1 : lowest >= depth[parent.cell])
      cut[parent.cell] = true;
  }
}

} // namespace amb::planning
