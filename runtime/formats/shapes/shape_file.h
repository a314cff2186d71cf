// Shapes as files: text pictures, and the formats of three other tools for modular robots.
#pragma once

#include "amb/grid.h"
#include "amb/limits.h"

#include <vector>

namespace amb {

struct ShapeFile {
  std::vector<Node> cells;
  /// The second shape of a VisibleSim file.
  std::optional<std::vector<Node>> target;
  /// For a Pathfinder file, those of `cells` that are static.
  std::optional<std::vector<Node>> fixed;
  /// Whether the file is about hexagonal modules.
  bool hexagonal = false;
};

/// Tells the format from the content, which may be in any encoding that `decodeText` reads. Throws
/// an `Error` that names `name`. The shapes may be empty or in pieces; a plan checks that.
ShapeFile readShapeFile(std::string_view bytes, const std::string &name, const Limits &limits = {});

/// The cells of a start and a target file. Where one of them leaves out the other's static modules,
/// they are put back.
std::array<std::vector<Node>, 2> pairShapes(ShapeFile from, ShapeFile to);

} // namespace amb
