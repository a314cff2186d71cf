// A PDF of one page. It is written here, since Cairo needs a dozen shared libraries, which would
// slow every start of the program.
#include "runtime/draw/coding.h"
#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/markup.h"

#include <fmt/core.h>

#include <map>

namespace amb::picture {
namespace {

/// Numbers its objects from 1, in the order in which they are added.
class PdfFile {
public:
  /// Returns a reference to the object.
  std::string add(const std::string &object) {
    offsets_ += fmt::format("{:010} 00000 n \n", bytes_.size());
    bytes_ += fmt::format("{} 0 obj\n{}\nendobj\n", ++count_, object);
    return upcoming(0);
  }
  std::string addStream(const std::string &content, const std::string &entries = {}) {
    const std::string packed = deflated(content);
    return add(fmt::format("<</Length {}/Filter/FlateDecode{}>>\nstream\n{}\nendstream",
                           packed.size(), entries, packed));
  }
  /// A reference to the object that is added `ahead` objects from now.
  std::string upcoming(int ahead) const { return fmt::format("{} 0 R", count_ + ahead); }

  std::string finish(const std::string &entries) const {
    return fmt::format("{0}xref\n0 {1}\n0000000000 65535 f \n{2}trailer\n<</Size {1}{3}>>\n"
                       "startxref\n{4}\n%%EOF\n",
                       bytes_, count_ + 1, offsets_, entries, bytes_.size());
  }

private:
  std::string bytes_ = "%PDF-1.4\n%\xe2\xe3\xcf\xd3\n", offsets_;
  int count_ = 0;
};

std::string utf16Hex(std::u32string_view text) {
  std::string hex;
  for (const std::uint32_t character : text)
    hex += character < 0x10000 ? fmt::format("{:04X}", character)
                               : fmt::format("{:04X}{:04X}", 0xd7c0 + (character >> 10),
                                             0xdc00 + (character & 0x3ff));
  return hex;
}

/// The characters of a page. The code of each is its number in the embedded font.
class PdfFont {
public:
  std::string encode(std::string_view text) {
    std::string hex;
    for (char32_t character : printableCodePoints(text)) {
      if (characters_.size() >= kMostGlyphs && !codes_.contains(character))
        character = characters_.back();
      const auto [entry, isNew] = codes_.try_emplace(character, characters_.size() + 1);
      if (isNew)
        characters_ += character;
      hex += fmt::format("{:04X}", entry->second);
    }
    return hex;
  }

  std::string addTo(PdfFile &file) const {
    const std::string program = subsetOf(characters_), name = tag() + "+DejaVuSans";
    const std::string descriptor = file.add(fmt::format(
        "<</Type/FontDescriptor/FontName/{}/Flags 4/FontBBox[-1021 -463 1794 1233]/ItalicAngle 0"
        "/Ascent 928/Descent -236/CapHeight 729/StemV 80/FontFile2 {}>>",
        name, file.addStream(program, fmt::format("/Length1 {}", program.size()))));
    std::string widths;
    for (const char32_t character : characters_)
      widths += fmt::format("{} ", rounded(widthOf(toUtf8({&character, 1}), 1000)));
    const std::string glyphs = file.add(fmt::format(
        "<</Type/Font/Subtype/CIDFontType2/BaseFont/{}/CIDSystemInfo<</Registry(Adobe)"
        "/Ordering(Identity)/Supplement 0>>/FontDescriptor {}/CIDToGIDMap/Identity/W[1[{}]]>>",
        name, descriptor, widths));
    return file.add(fmt::format("<</Type/Font/Subtype/Type0/BaseFont/{}/Encoding/Identity-H"
                                "/DescendantFonts[{}]/ToUnicode {}>>",
                                name, glyphs, file.addStream(unicodeMap())));
  }

private:
  static constexpr std::size_t kMostGlyphs = 0xfffe;

  /// Six letters that tell the subsets of several figures apart in one paper.
  std::string tag() const {
    std::uint32_t hash = 0;
    for (const char32_t character : characters_)
      hash = (hash ^ character) * 16'777'619;
    std::string letters;
    for (; letters.size() < 6; hash /= 26)
      letters += char('A' + hash % 26);
    return letters;
  }

  /// Lets a reader search and copy the text.
  std::string unicodeMap() const {
    std::string entries;
    for (const auto &[character, code] : codes_)
      entries +=
          fmt::format("1 beginbfchar <{:04X}> <{}> endbfchar\n", code, utf16Hex({&character, 1}));
    return "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
           "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
           "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
           "1 begincodespacerange <0000> <FFFF> endcodespacerange\n" +
           entries + "endcmap CMapName currentdict /CMap defineresource pop end end\n";
  }

  std::u32string characters_;
  std::map<char32_t, std::size_t> codes_;
};

/// Four Bézier curves.
std::string pdfCircle(const Paper &paper, Point middle, double radius) {
  constexpr double kReach = 0.5523;
  Point from{radius, 0};
  std::string out = paper.place(middle + from) + " m";
  for (int quarter = 0; quarter < 4; ++quarter) {
    const Point to{-from.y, from.x};
    out += fmt::format(" {} {} {} c", paper.place(middle + from + kReach * to),
                       paper.place(middle + to + kReach * from), paper.place(middle + to));
    from = to;
  }
  return out;
}

std::string pdfShapes(const Layer &layer, const Paper &paper) {
  std::string out =
      fmt::format("{0} RG {0} rg {1} w\n", sharesOf(layer.color), Paper::length(layer.width));
  for (const Line &line : layer.lines)
    out += paper.path({&line, 1}) + "S\n";
  for (const Point dot : layer.dots)
    out += pdfCircle(paper, dot, layer.dotSize / 2) + " f\n";
  for (const Ring &ring : layer.rings)
    out += pdfCircle(paper, ring.middle, ring.radius) + " s\n";
  for (const std::vector<Point> &area : layer.areas)
    out += paper.polygon(area) + "f\n";
  return out;
}

} // namespace

std::string toPdf(const Page &page) {
  const Paper paper(page);
  PdfFont font;
  std::string content = "1 J 1 j\n";
  for (const Layer &layer : page.scene.layers)
    content += pdfShapes(layer, paper);
  for (const Text &text : page.scene.texts) {
    const Point start =
        text.middle + Point{-widthOf(text.text, text.size) / 2, kMiddleHeight * text.size};
    content += fmt::format("BT /F {} Tf {} rg {} Td <{}> Tj ET\n", Paper::length(text.size),
                           sharesOf(text.color), paper.place(start), font.encode(text.text));
  }
  PdfFile file;
  const std::string fonts =
      page.scene.texts.empty() ? "" : fmt::format("/Font<</F {}>>", font.addTo(file));
  const std::string contents = file.addStream(content);
  const std::string sheet = file.add(fmt::format(
      "<</Type/Page/Parent {}/MediaBox[0 0 {} {}]/Resources<<{}>>/Contents {}>>", file.upcoming(2),
      Paper::length(page.width), Paper::length(page.height), fonts, contents));
  const std::string sheets = file.add(fmt::format("<</Type/Pages/Kids[{}]/Count 1>>", sheet));
  const std::string root = file.add(fmt::format("<</Type/Catalog/Pages {}>>", sheets));
  const std::string info = file.add(
      fmt::format("<</Title<FEFF{}>/Producer(amb)>>", utf16Hex(printableCodePoints(page.title))));
  return file.finish(fmt::format("/Root {}/Info {}", root, info));
}

} // namespace amb::picture
