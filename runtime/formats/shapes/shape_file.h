// Shapes as files: text pictures, lists of coordinates, and the formats of three other tools for
// modular robots.
#pragma once

#include "amb/grid.h"
#include "amb/limits.h"
#include "amb/shape_options.h"

#include <vector>

namespace amb {

struct ShapeFile {
  std::vector<Node> cells;
  /// For a table with expanded amoebots, the second end of each of `cells`; otherwise empty.
  std::vector<Node> otherEnds;
  /// The second shape of a VisibleSim file. `targetOf` reads it, since it may be only a fault.
  std::optional<std::vector<Node>> target;
  std::optional<Error> targetFault;
  /// For a Pathfinder file, those of `cells` that are static.
  std::optional<std::vector<Node>> fixed;
  /// Whether the file is about hexagonal modules.
  bool hexagonal = false;
  /// What the reader left out or chose, for the user to see. Each is a sentence without its place.
  std::vector<std::string> notes;
  std::string name;
};

/// Tells the format from the content, which may be in any encoding that `decodeText` reads. Throws
/// an `Error` that names `name`. The shapes may be empty or in pieces; a plan checks that.
ShapeFile readShapeFile(std::string_view bytes, const std::string &name, const Limits &limits = {},
                        const ShapeOptions &options = {});

/// Throws a usage `Error` for a value that no option has.
void checkOptions(const ShapeOptions &options);

/// Whether decoded text has lines of a picture or of a table of numbers.
bool hasShapeLines(std::string_view text);

/// For a text picture that looks like another shape than it is without its spaces: the offset of a
/// space that makes the difference.
std::optional<std::size_t> misleadingSpace(std::string_view picture);

/// The cells that a file stands for as a target: its second shape, or else its only one.
const std::vector<Node> &targetOf(const ShapeFile &file);

/// The cells of a start and a target file. Where one of them leaves out the other's static modules,
/// they are put back.
std::array<std::vector<Node>, 2> pairShapes(ShapeFile from, ShapeFile to);

} // namespace amb
