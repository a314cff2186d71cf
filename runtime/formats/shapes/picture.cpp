// A text picture: `#` is a module, `.` is none, and the last line is row 0.
#include "runtime/formats/shapes/formats.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::shapes {
namespace {

/// The smallest module has this many nodes.
constexpr std::uint64_t kFewestNodes = 4;

Error strayCharacter(const Text &text, std::size_t offset) {
  const auto byte = std::uint8_t(text.content[offset]);
  std::size_t end = offset + 1;
  while (end < text.content.size() && (text.content[end] & 0xC0) == 0x80)
    ++end;
  const std::string shown = byte < ' ' || byte == 0x7F
                                ? fmt::format("the control character U+{:04X}", byte)
                                : fmt::format("`{}`", text.content.substr(offset, end - offset));
  const std::string help = text.typographyHelp(offset);
  return text.errorAt(offset, shown + " is no part of a shape's picture",
                      help.empty() ? "draw `#` for a module and `.` for an empty cell" : help);
}

} // namespace

ShapeFile readPicture(const Text &text) {
  const std::string_view content = text.content;
  ShapeFile file;
  Node next;
  const auto endLine = [&] { next = {0, next.x == 0 ? next.y : next.y - 1}; };
  for (std::size_t i = 0; i < content.size(); ++i) {
    if (content[i] == '#' || content[i] == '.') {
      if (content[i] == '#')
        file.cells.push_back(next);
      ++next.x;
    } else if (content[i] == '\n') {
      endLine();
    } else if (content.substr(i).starts_with("//")) {
      i = std::min(content.find('\n', i), content.size()) - 1;
    } else if (content[i] != ' ' && content[i] != '\t') {
      throw strayCharacter(text, i);
    }
    if (kFewestNodes * file.cells.size() > text.limits.nodes)
      throw limitError(text.limits, &Limits::nodes, text.name);
  }
  endLine();
  for (Node &cell : file.cells)
    cell.y -= next.y + 1;
  return file;
}

} // namespace amb::shapes
