// One reader for each format of shape files.
#pragma once

#include "runtime/formats/shapes/shape_file.h"

namespace amb::shapes {

/// A decoded file.
struct Text {
  std::string_view content;
  const std::string &name;
  const Limits &limits;

  /// A fault of the whole file, and one at a byte of `content`.
  Error error(const std::string &message, std::string help = {}) const;
  Error errorAt(std::size_t offset, const std::string &message, std::string help = {}) const;
  /// What to write instead, if the file has something there that came with copying from a document.
  std::string typographyHelp(std::size_t offset) const;
};

/// The value of a coordinate, if it is whole and in range.
std::optional<std::int32_t> coordinateOf(double value);

inline constexpr const char *kFlatHelp = "amoebots live in the plane, so a shape must be 2D";

ShapeFile readPicture(const Text &text);
/// TU Eindhoven's sliding squares, or Pathfinder.
ShapeFile readJson(const Text &text);
ShapeFile readVisibleSim(const Text &text);

} // namespace amb::shapes
