// One reader for each format of shape files.
#pragma once

#include "runtime/formats/shapes/shape_file.h"

namespace amb::shapes {

/// A decoded file.
struct Text {
  std::string_view content;
  const std::string &name;
  const Limits &limits;
  const ShapeOptions &options;

  /// A fault of the whole file, and one at a byte of `content`.
  Error error(const std::string &message, std::string help = {}) const;
  Error errorAt(std::size_t offset, const std::string &message, std::string help = {}) const;
  /// What to write instead, if the file has something there that came with copying from a document.
  std::string typographyHelp(std::size_t offset) const;
  /// Throws unless a structure may have so many cells.
  void requireRoom(std::uint64_t numCells) const;
};

/// The value of a coordinate, if it is whole and in range.
std::optional<std::int32_t> coordinateOf(double value);

inline constexpr const char *kFlatHelp = "amoebots live in the plane, so a shape must be 2D";

using Position = std::array<std::int32_t, 3>;

/// The first position that differs from the one before it along `axis`.
std::optional<std::size_t> firstOffPlane(const std::vector<Position> &positions, std::size_t axis);
/// The two other coordinates of each position, in their order.
std::vector<Node> projected(const std::vector<Position> &positions, std::size_t axis);

ShapeFile readPicture(const Text &text);
/// Whether more lines hold numbers than a row of a picture.
bool isDelimited(std::string_view content);
/// Coordinates as text or CSV.
ShapeFile readDelimited(const Text &text);
/// TU Eindhoven's sliding squares, Pathfinder, or coordinates.
ShapeFile readJson(const Text &text);
ShapeFile readVisibleSim(const Text &text);

} // namespace amb::shapes
