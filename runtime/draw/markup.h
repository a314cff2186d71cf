// What the vector formats write alike.
#pragma once

#include "runtime/draw/scene.h"

namespace amb::picture {

/// To a hundredth, and printed without trailing zeros.
inline double rounded(double value) { return std::round(value * 100) / 100 + 0.0; }

/// `text` for XML, without its control characters.
std::string xmlText(std::string_view text);

/// `text` as TeX sets it.
std::string texOf(const Text &text);

/// Red, green and blue from 0 to 1, with spaces between them.
std::string sharesOf(Color color);

/// Turns the pixels of a page into the points of PDF and Ipe, where y goes upwards.
class Paper {
public:
  explicit Paper(const Page &page) : height_(page.height) {}

  static double length(double pixels) { return rounded(pixels * kPointsPerPixel); }
  /// `x y`
  std::string place(Point point) const;
  /// The operators `m` and `l` that trace the lines, and the polygon.
  std::string path(std::span<const Line> lines) const;
  std::string polygon(const std::vector<Point> &corners) const;

private:
  double height_;
};

} // namespace amb::picture
