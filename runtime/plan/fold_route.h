// Fold-and-drain with modules alone: which cells are folded together, and where the surplus goes.
#pragma once

#include "runtime/plan/effort.h"
#include "runtime/plan/picture.h"

#include <memory>

namespace amb::planning {

/// A fold, which halves one coordinate, and the drain passes after it. Each pass takes the second
/// module from some cells and puts it on the end of their run.
struct Fold {
  struct Spot {
    Node cell;
    /// The pass that fills the cell, counted from 1; 0 if the fold did.
    std::uint32_t filledIn = 0;
    /// The pass that takes its second module; 0 if it never has two.
    std::uint32_t drainedIn = 0;
  };

  Axis axis = Axis::X;
  /// The axis of the runs.
  Axis drainAxis = Axis::X;
  /// The cells before the fold. The least of them along `axis` stay where they are.
  std::vector<Node> before;
  std::vector<Spot> spots;
  std::uint32_t numPasses = 0;
};

/// The folds that take a shape to a line, and the cells of that line.
struct FoldRoute {
  std::vector<std::shared_ptr<const Fold>> folds;
  std::vector<Node> cells;
};

/// Continues `route` to a line along `axis`.
FoldRoute foldToLine(FoldRoute route, Axis axis, Effort &effort);

} // namespace amb::planning
