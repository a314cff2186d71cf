// A TrueType font of a few characters, with the tables that a PDF needs.
#include "runtime/draw/font.h"

#include <map>

namespace amb::picture {
namespace {

constexpr int kUnitsPerEm = 2048;

/// Big-endian numbers of 16 bits.
void putWords(std::string &bytes, std::initializer_list<std::int64_t> values) {
  for (const std::int64_t value : values)
    bytes += {char(value >> 8), char(value)};
}

void putLong(std::string &bytes, std::int64_t value) { putWords(bytes, {value >> 16, value}); }

std::string padded(std::string bytes) {
  bytes.resize((bytes.size() + 3) / 4 * 4);
  return bytes;
}

std::uint32_t checksumOf(const std::string &bytes) {
  std::uint32_t sum = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at)
    sum += std::uint32_t(std::uint8_t(bytes[at])) << (24 - 8 * (at % 4));
  return sum;
}

/// An entry of the table `glyf`, without hints.
struct SimpleGlyph {
  std::string ends, flags, xs, ys;
  PlaneBox box;
  Point last;

  explicit SimpleGlyph(const std::string &character) {
    for (const auto &[kind, to, control] : contoursOf(character, kUnitsPerEm, {})) {
      if (kind == GlyphSegment::Kind::Move)
        endContour();
      if (kind == GlyphSegment::Kind::Curve)
        add(control, false);
      add(to, true);
    }
    endContour();
  }

  void add(Point downwards, bool isOnCurve) {
    const Point point{std::round(downwards.x), std::round(-downwards.y)};
    flags += char(isOnCurve);
    putWords(xs, {std::llround(point.x - last.x)});
    putWords(ys, {std::llround(point.y - last.y)});
    box.add(last = point);
  }
  void endContour() {
    if (!flags.empty())
      putWords(ends, {std::ssize(flags) - 1});
  }

  std::int64_t left() const { return flags.empty() ? 0 : std::llround(box.low.x); }
  std::string bytes() const {
    if (flags.empty())
      return {};
    std::string head;
    putWords(head, {std::ssize(ends) / 2, left(), std::llround(box.low.y), std::llround(box.high.x),
                    std::llround(box.high.y)});
    return padded(head + ends + std::string(2, '\0') + flags + xs + ys);
  }
};

using FontTables = std::map<std::string_view, std::string>;

std::string fontFileOf(const FontTables &tables) {
  std::string directory, body;
  putWords(directory, {1, 0, std::ssize(tables), 64, 2, 16 * std::ssize(tables) - 64});
  const std::int64_t start = 12 + 16 * std::ssize(tables);
  for (const auto &[name, table] : tables) {
    directory += name;
    putLong(directory, checksumOf(table));
    putLong(directory, start + std::ssize(body));
    putLong(directory, std::ssize(table));
    body += padded(table);
  }
  return directory + body;
}

} // namespace

std::string subsetOf(std::u32string_view characters) {
  FontTables tables;
  std::int64_t mostPoints = 0, mostContours = 0;
  const std::u32string all = U' ' + std::u32string(characters);
  for (const char32_t character : all) {
    const std::string text = toUtf8({&character, 1});
    const SimpleGlyph glyph(text);
    putLong(tables["loca"], std::ssize(tables["glyf"]));
    tables["glyf"] += glyph.bytes();
    putWords(tables["hmtx"], {std::llround(widthOf(text, kUnitsPerEm)), glyph.left()});
    mostPoints = std::max(mostPoints, std::ssize(glyph.flags));
    mostContours = std::max(mostContours, std::ssize(glyph.ends) / 2);
  }
  putLong(tables["loca"], std::ssize(tables["glyf"]));
  // Version, revision, checksum, magic number, flags and em; two dates; the box, and the formats.
  putWords(tables["head"], {1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, kUnitsPerEm});
  tables["head"].append(16, '\0');
  putWords(tables["head"], {-2090, -948, 3673, 2524, 0, 8, 2, 1, 0});
  // Version, the font's extremes, an upright caret, and the number of metrics.
  putWords(tables["hhea"], {1, 0, 1901, -483, 0, 3838, -2090, -1455, 3673, 1, 0, 0, 0, 0, 0, 0, 0,
                            std::ssize(all)});
  putWords(tables["maxp"],
           {1, 0, std::ssize(all), mostPoints, mostContours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0});
  return fontFileOf(tables);
}

} // namespace amb::picture
