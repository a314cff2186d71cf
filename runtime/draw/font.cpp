#include "runtime/draw/font.h"

#include "runtime/support/text.h"

#include <stb/stb_truetype.h>

extern "C" const unsigned char ambFontData[];

namespace amb::picture {
namespace {

const stbtt_fontinfo &font() {
  static const stbtt_fontinfo info = [] {
    stbtt_fontinfo loaded;
    stbtt_InitFont(&loaded, ambFontData, 0);
    return loaded;
  }();
  return info;
}

double scaleFor(double size) { return size * stbtt_ScaleForMappingEmToPixels(&font(), 1); }

double advanceOf(char32_t character, double size) {
  int advance = 0, bearing = 0;
  stbtt_GetCodepointHMetrics(&font(), int(character), &advance, &bearing);
  return advance * scaleFor(size);
}

/// How many of the first characters fit into `width`.
std::size_t numFitting(std::u32string_view text, double size, double width) {
  std::size_t count = 0;
  // Rounding must not cut a text that was measured to fit.
  width += 1e-6;
  while (count < text.size() && (width -= advanceOf(text[count], size)) >= 0)
    ++count;
  return count;
}

bool isControl(char32_t character) {
  return character < 0x20 || (character >= 0x7f && character < 0xa0) || character == 0xfffe ||
         character == 0xffff;
}

} // namespace

std::u32string printableCodePoints(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const char32_t character = takeCharacter(text);
    characters += isControl(character) ? U' ' : character;
  }
  return characters;
}

std::string toUtf8(std::u32string_view text) {
  std::string bytes;
  for (const char32_t character : text)
    appendUtf8(bytes, character);
  return bytes;
}

double widthOf(std::string_view text, double size) {
  double width = 0;
  for (const char32_t character : printableCodePoints(text))
    width += advanceOf(character, size);
  return width;
}

std::string shortened(std::string_view text, double size, double width) {
  const std::u32string all = printableCodePoints(text);
  if (numFitting(all, size, width) == all.size())
    return toUtf8(all);
  return toUtf8(all.substr(0, numFitting(all, size, width - advanceOf(U'…', size))) + U'…');
}

std::vector<std::string> wrapped(std::string_view text, double size, double width,
                                 std::size_t mostLines) {
  const std::u32string all = printableCodePoints(text);
  std::vector<std::string> lines;
  for (std::u32string_view rest = all; !rest.empty();) {
    const std::size_t fitting = std::max<std::size_t>(numFitting(rest, size, width), 1);
    if (fitting == rest.size() || lines.size() + 1 >= mostLines) {
      lines.push_back(shortened(toUtf8(rest), size, width));
      break;
    }
    // A space after a comma that a number follows is inside a node, such as `(3, -1)`.
    std::size_t space = rest.rfind(U' ', fitting);
    if (space != rest.npos && space > 1 && space + 1 < rest.size() && rest[space - 1] == U',' &&
        rest[space + 1] <= U'9' && rest[space + 1] >= U'-')
      space = rest.rfind(U' ', space - 1);
    lines.push_back(toUtf8(rest.substr(0, std::min(space, fitting))));
    rest.remove_prefix(space == rest.npos ? fitting : space + 1);
  }
  return lines;
}

std::vector<GlyphSegment> contoursOf(std::string_view text, double size, Point start) {
  using Kind = GlyphSegment::Kind;
  std::vector<GlyphSegment> segments;
  const auto place = [&](double x, double y) { return start + scaleFor(size) * Point{x, -y}; };
  for (const char32_t character : printableCodePoints(text)) {
    stbtt_vertex *vertices = nullptr;
    const int count = stbtt_GetCodepointShape(&font(), int(character), &vertices);
    for (int index = 0; index < count; ++index) {
      const stbtt_vertex &vertex = vertices[index];
      const Kind kind = vertex.type == STBTT_vmove   ? Kind::Move
                        : vertex.type == STBTT_vline ? Kind::Line
                                                     : Kind::Curve;
      segments.push_back({kind, place(vertex.x, vertex.y), place(vertex.cx, vertex.cy)});
    }
    stbtt_FreeShape(&font(), vertices);
    start.x += advanceOf(character, size);
  }
  return segments;
}

} // namespace amb::picture
