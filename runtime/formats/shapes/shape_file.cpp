#include "runtime/formats/shapes/shape_file.h"

#include "runtime/formats/shapes/formats.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace amb {
namespace shapes {

Error Text::error(const std::string &message, std::string help) const {
  return {"bad-shape", message, name, std::move(help)};
}

Error Text::errorAt(std::size_t offset, const std::string &message, std::string help) const {
  const std::string_view before = content.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto column = std::ranges::count_if(line, [](char byte) { return (byte & 0xC0) != 0x80; });
  return {"bad-shape", message,
          fmt::format("{}:{}:{}", name, std::ranges::count(before, '\n') + 1, column + 1),
          std::move(help)};
}

std::string Text::typographyHelp(std::size_t offset) const {
  struct Fix {
    std::string_view found, name, wanted;
  };
  static constexpr Fix kFixes[] = {{"“", "curly quote", "\""},  {"”", "curly quote", "\""},
                                   {"‘", "curly quote", "\""},  {"’", "curly quote", "\""},
                                   {"−", "Unicode minus", "-"}, {"–", "dash", "-"},
                                   {"…", "ellipsis", "..."}};
  const std::string_view rest = content.substr(std::min(offset, content.size()));
  if (rest.starts_with("```"))
    return "remove the lines of the Markdown fence";
  for (const Fix &fix : kFixes)
    if (rest.starts_with(fix.found))
      return fmt::format("replace the {} `{}` with `{}`", fix.name, fix.found, fix.wanted);
  return {};
}

void Text::requireRoom(std::uint64_t numCells) const {
  if (numCells > limits.nodes)
    throw limitError(limits, &Limits::nodes, name);
}

std::optional<std::int32_t> coordinateOf(double value) {
  if (std::abs(value) <= kMaxCoordinate && value == std::floor(value))
    return std::int32_t(value);
  return std::nullopt;
}

std::optional<std::size_t> firstOffPlane(const std::vector<Position> &positions, std::size_t axis) {
  for (std::size_t i = 1; i < positions.size(); ++i)
    if (positions[i][axis] != positions[0][axis])
      return i;
  return std::nullopt;
}

std::vector<Node> projected(const std::vector<Position> &positions, std::size_t axis) {
  std::vector<Node> cells;
  cells.reserve(positions.size());
  for (const Position &position : positions)
    cells.push_back({position[axis == 0 ? 1 : 0], position[axis == 2 ? 1 : 2]});
  return cells;
}

} // namespace shapes

namespace {

/// Makes a plain space of each blank that an editor or a web page may have put in its place.
std::string withPlainSpaces(std::string_view text) {
  static constexpr std::string_view kBlanks[] = {"\u00A0", "\u2007", "\u2009", "\u200B",
                                                 "\u202F", "\u3000", "\uFEFF", "\x1A"};
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const auto *blank =
        text.front() >= ' ' && text.front() <= '~'
            ? std::end(kBlanks)
            : std::ranges::find_if(kBlanks, [&](auto other) { return text.starts_with(other); });
    plain += blank == std::end(kBlanks) ? text.front() : ' ';
    text.remove_prefix(blank == std::end(kBlanks) ? 1 : blank->size());
  }
  return plain;
}

/// Skips blanks and `//` comments.
std::string_view afterComments(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    if (!text.starts_with("//"))
      return text;
    text.remove_prefix(std::min(text.find('\n'), text.size()));
  }
}

void restoreFixed(ShapeFile &file, const ShapeFile &other) {
  if (file.fixed && file.fixed->empty() && other.fixed &&
      file.cells.size() + other.fixed->size() == other.cells.size())
    file.cells.insert(file.cells.end(), other.fixed->begin(), other.fixed->end());
}

void requireChoice(std::string_view option, const std::optional<std::string> &value,
                   std::string_view first, std::string_view second) {
  if (value && value != first && value != second)
    throw Error("usage", fmt::format("`{}` takes `{}` or `{}`, not `{:.60}`", option, first, second,
                                     *value));
}

ShapeFile readAnyFormat(const shapes::Text &text) {
  const std::string_view rest = afterComments(text.content);
  if (rest.starts_with('{') || rest.starts_with('[') || rest.starts_with("/*"))
    return shapes::readJson(text);
  if (rest.starts_with('<'))
    return shapes::readVisibleSim(text);
  const std::size_t offset = text.content.size() - rest.size();
  if (rest.starts_with("```"))
    throw text.errorAt(offset, "the file starts with a Markdown fence",
                       text.typographyHelp(offset));
  if (shapes::isDelimited(rest))
    return shapes::readDelimited(text);
  if (!rest.empty() && rest.find('#') == std::string_view::npos && !rest.starts_with('.'))
    throw text.errorAt(
        offset, "no line has two coordinates, and none has the `#` of a picture",
        "list x and y on each line, or draw `#` for a module and `.` for an empty cell");
  return shapes::readPicture(text);
}

} // namespace

void checkOptions(const ShapeOptions &options) {
  requireChoice("--spaces", options.spaces, "empty", "ignored");
  requireChoice("--lattice", options.lattice, "square", "hexagonal");
  if (options.axes && options.axes != "rows" && options.axes != "mask" &&
      std::ranges::count(*options.axes, ',') != 1)
    throw Error(
        "usage",
        fmt::format("`--axes` takes two columns, `rows` or `mask`, not `{:.60}`", *options.axes),
        {}, "name the columns or count them from 1, as in `--axes 2,3`");
}

ShapeFile readShapeFile(std::string_view bytes, const std::string &name, const Limits &limits,
                        const ShapeOptions &options) {
  checkOptions(options);
  const std::string content = withPlainSpaces(decodeText(bytes));
  const shapes::Text text{content, name, limits, options};
  ShapeFile file = readAnyFormat(text);
  text.requireRoom(file.cells.size());
  file.name = name;
  if (options.readTarget && file.target)
    file.cells = targetOf(file);
  return file;
}

bool hasShapeLines(std::string_view text) {
  const std::string content = withPlainSpaces(text);
  const std::string_view rest = afterComments(content);
  return rest.starts_with('#') || rest.starts_with("```") || rest.starts_with('.') ||
         shapes::isDelimited(rest);
}

const std::vector<Node> &targetOf(const ShapeFile &file) {
  if (file.targetFault)
    throw Error(*file.targetFault);
  return file.target ? *file.target : file.cells;
}

std::array<std::vector<Node>, 2> pairShapes(ShapeFile from, ShapeFile to) {
  for (const ShapeFile *file : {&from, &to})
    if (!file->otherEnds.empty())
      throw Error("bad-shape", "the table has expanded amoebots, and a module has one cell",
                  file->name);
  if (to.target)
    return {std::move(from.cells), targetOf(to)};
  restoreFixed(to, from);
  restoreFixed(from, to);
  return {std::move(from.cells), std::move(to.cells)};
}

} // namespace amb
