// Before a level of slabs and struts merges cells, bars move from those that have many to those
// that have too few. Rows count downward here, so `Dir::NE` leads to the cell below.
#pragma once

#include "runtime/plan/cells.h"

#include <map>

namespace amb::planning {

/// Cells `(x, 2y)` and `(x, 2y + 1)` make a domino, which needs this many bars.
inline constexpr std::int32_t kDominoBars = 10;

/// The other half of a cell's domino, or `kNoCell` if the cell is alone in it.
inline Cell mateOf(const CellGraph &grid, Cell cell) {
  return grid.neighbor(cell, grid.place(cell).y % 2 == 0 ? Dir::NE : Dir::SW);
}

/// Bars that all move at once.
struct Transfer {
  enum class Kind : std::uint8_t {
    /// `bars[c]` is 1 if a bar goes from `c` to the cell on its right, and -1 if it comes back.
    Hop,
    /// `bars[c]` is 1 if `c` takes a bar from its vertical run, and -1 if it gives one.
    Pipe
  };
  Kind kind;
  std::vector<int> bars;
};

/// The top cell of each cell's vertical run.
std::vector<Cell> runTops(const CellGraph &grid);

/// Plans the funding of each level. It keeps the net mass ever sent over each border between two
/// cells small, since mass that drifted over many levels would take long to fetch.
class Treasury {
public:
  explicit Treasury(Effort &effort) : effort_(effort) {}

  /// Transfers that leave each cell with its share of `kDominoBars` and at most `size` bars, where
  /// `size` is the side of a cell in bricks. Empty if there are too few bars or too little room.
  std::optional<std::vector<Transfer>>
  fund(const CellGraph &grid, const std::vector<std::int32_t> &bars, std::int32_t size);

  /// Goes on to the next level, whose cells are 2 × 2 of the present ones.
  void mergeCells();

private:
  std::optional<std::vector<std::int32_t>> quotas(const CellGraph &grid,
                                                  std::vector<std::int32_t> bars, std::int32_t size,
                                                  std::int64_t credit);

  Effort &effort_;
  /// By the cell on the left of the border or above it, and the direction of the other one.
  std::map<std::pair<Node, Dir>, std::int64_t> debts_;
};

} // namespace amb::planning
