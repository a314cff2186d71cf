#include "runtime/draw/markup.h"

#include "runtime/draw/font.h"
#include "runtime/draw/tex.h"

#include <fmt/core.h>

namespace amb::picture {

std::string xmlText(std::string_view text) {
  std::string result;
  for (const char character : printable(text))
    switch (character) {
    case '<':
      result += "&lt;";
      break;
    case '>':
      result += "&gt;";
      break;
    case '&':
      result += "&amp;";
      break;
    default:
      result += character;
    }
  return result;
}

std::string texOf(const Text &text) {
  return text.isTex ? authoredTex(text.text) : texText(text.text);
}

std::string sharesOf(Color color) {
  return fmt::format("{:.3f} {:.3f} {:.3f}", color.channel(0) / 255.0, color.channel(1) / 255.0,
                     color.channel(2) / 255.0);
}

std::string Paper::place(Point point) const {
  return fmt::format("{} {}", length(point.x), length(height_ - point.y));
}

std::string Paper::path(std::span<const Line> lines) const {
  std::string out;
  for (const Line &line : lines)
    out += fmt::format("{} m {} l\n", place(line.from), place(line.to));
  return out;
}

std::string Paper::polygon(const std::vector<Point> &corners) const {
  std::string out;
  for (const Point corner : corners)
    out += place(corner) + (out.empty() ? " m " : " l ");
  return out + "h\n";
}

} // namespace amb::picture
