// Text: the built-in font, which also measures the text of the vector formats.
#pragma once

#include "runtime/draw/geometry.h"

#include <string>
#include <string_view>
#include <vector>

namespace amb::picture {

/// Of captions and labels, in the pixels of a page.
inline constexpr double kTextSize = 13, kLineHeight = 19;
/// From the baseline up to the middle of a line of text, for a size of 1.
inline constexpr double kMiddleHeight = 0.35;
/// TeX's letters look smaller than those of the built-in font.
inline constexpr double kTexEnlargement = 1.05;

/// Control characters become spaces.
std::u32string printableCodePoints(std::string_view text);
std::string toUtf8(std::u32string_view text);
inline std::string printable(std::string_view text) { return toUtf8(printableCodePoints(text)); }

double widthOf(std::string_view text, double size);
/// `text`, ending in an ellipsis if it is wider than `width`.
std::string shortened(std::string_view text, double size, double width);
/// At most `mostLines` lines, broken at spaces.
std::vector<std::string> wrapped(std::string_view text, double size, double width,
                                 std::size_t mostLines);

struct GlyphSegment {
  enum class Kind : std::uint8_t { Move, Line, Curve };
  Kind kind = Kind::Move;
  Point to;
  /// Of a quadratic curve.
  Point control;
};

/// The contours of `text`, with y downwards. `start` is the left end of its baseline.
std::vector<GlyphSegment> contoursOf(std::string_view text, double size, Point start);

/// A TrueType font whose glyphs, from 1 on, are `characters`.
std::string subsetOf(std::u32string_view characters);

} // namespace amb::picture
