// What a shape file may leave open. A reader that needs one of these names it in its refusal.
#pragma once

#include <optional>
#include <string>

namespace amb {

/// Each applies to one format, and the other formats ignore it.
struct ShapeOptions {
  /// In a text picture: `empty` reads it as it looks, and `ignored` closes its spaces up.
  std::optional<std::string> spaces;
  /// Of a VisibleSim world: `square` or `hexagonal`.
  std::optional<std::string> lattice;
  /// In a table: the two columns, by name or counted from 1, as in `col,row` or `2,3`. Or `rows`
  /// for a line of x above a line of y, or `mask` for a matrix in which 0 is an empty cell.
  std::optional<std::string> axes;
  /// Reads the target of a VisibleSim world in place of its blocks.
  bool readTarget = false;
};

} // namespace amb
