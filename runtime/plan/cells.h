// Sets of cells, with their neighbours looked up once.
#pragma once

#include "runtime/plan/effort.h"
#include "runtime/plan/plan.h"

#include <span>

namespace amb::planning {

/// An index into a `CellGraph`.
using Cell = std::uint32_t;
inline constexpr Cell kNoCell = ~Cell(0);

/// One truth value for each cell of a graph.
using CellFlags = std::vector<std::uint8_t>;

/// The directions in which a module has neighbours: four for a rhombus, and else six.
std::span<const Dir> sidesOf(ModuleKind modules);

/// The least and the greatest coordinates of some cells.
struct Bounds {
  Node least, greatest;
};
Bounds boundsOf(std::span<const Node> cells);

std::vector<Node> shifted(std::vector<Node> cells, Node shift);
/// The cells and all that touch them, some more than once.
std::vector<Node> withMargin(std::vector<Node> cells);

class CellGraph {
public:
  /// Sorts the cells and drops repeats.
  CellGraph(std::vector<Node> cells, ModuleKind modules);

  Cell size() const { return Cell(places_.size()); }
  Node place(Cell cell) const { return places_[cell]; }
  std::span<const Dir> sides() const { return sides_; }
  /// These two give `kNoCell` for a place outside the graph.
  Cell find(Node place) const;
  Cell neighbor(Cell cell, Dir dir) const { return neighbors_[cell][std::size_t(dir)]; }

  /// Sets the flags of these places, which must be in the graph.
  CellFlags flagsOf(std::span<const Node> places) const;

  /// Searches from `start` by breadth, and returns the cells in the order found. `enter(from, to)`
  /// says whether to go on to `to`, and must not say so twice.
  template <class Enter> std::vector<Cell> flood(Cell start, Enter enter) const {
    std::vector<Cell> found{start};
    for (std::size_t i = 0; i < found.size(); ++i)
      for (const Dir dir : sides_)
        if (const Cell next = neighbor(found[i], dir); next != kNoCell && enter(found[i], next))
          found.push_back(next);
    return found;
  }

  /// The connected parts of a subset, the largest first.
  std::vector<std::vector<Cell>> pieces(CellFlags subset) const;
  /// The cells without which the connected `subset` falls apart. `root` is one of its cells.
  CellFlags cutCells(const CellFlags &subset, Cell root) const;

private:
  std::vector<Node> places_;
  std::vector<std::array<Cell, 6>> neighbors_;
  std::span<const Dir> sides_;
};

} // namespace amb::planning
