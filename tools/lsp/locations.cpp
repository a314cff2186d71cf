#include "tools/lsp/locations.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>
#include <nlohmann/json.hpp>

namespace amb::lsp {
namespace {

/// The UTF-16 units of the code point that `byte` starts; 0 when it starts none.
int unitsOf(char byte) {
  if (!startsCodePoint(byte))
    return 0;
  return static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}

Json positionOf(const SourceFile &file, std::uint32_t offset) {
  const std::uint32_t line = file.position(offset).line;
  std::int64_t units = 0;
  for (std::uint32_t at = file.lineStart(line); at < offset; ++at)
    units += unitsOf(file.text()[at]);
  return Json{{"line", line - 1}, {"character", units}};
}

} // namespace

std::string pathOf(std::string_view uri) {
  llvm::StringRef rest = uri;
  if (!rest.consume_front("file:"))
    return std::string(uri);
  if (rest.consume_front("//"))
    rest = rest.substr(rest.find('/'));
  std::string path;
  for (std::size_t at = 0; at < rest.size(); ++at) {
    std::uint8_t byte = rest[at];
    if (byte == '%' && at + 2 < rest.size() &&
        llvm::tryGetHexFromNibbles(rest[at + 1], rest[at + 2], byte))
      at += 2;
    path += char(byte);
  }
  return path;
}

std::string uriOf(std::string_view path) {
  std::string uri = "file://";
  for (const char byte : path) {
    if (llvm::isAlnum(byte) || llvm::StringRef("/-._~").contains(byte))
      uri += byte;
    else
      uri += '%' + llvm::toHex(llvm::StringRef(&byte, 1));
  }
  return uri;
}

bool isSamePath(std::string_view first, std::string_view second) {
  llvm::SmallString<128> one(first), other(second);
  llvm::sys::path::remove_dots(one, true);
  llvm::sys::path::remove_dots(other, true);
  return one == other;
}

std::uint32_t offsetOf(const SourceFile &file, const Json &position) {
  const auto end = std::uint32_t(file.text().size());
  const std::int64_t line = std::max<std::int64_t>(position.at("line").get<std::int64_t>(), 0);
  if (line >= file.position(end).line)
    return end;
  std::int64_t units = std::max<std::int64_t>(position.at("character").get<std::int64_t>(), 0);
  std::uint32_t offset = file.lineStart(line + 1);
  for (const char byte : file.lineText(line + 1)) {
    units -= unitsOf(byte);
    if (units < 0)
      break;
    ++offset;
  }
  return offset;
}

Json rangeOf(const Sources &sources, Span span) {
  const SourceFile &file = sources[span.file];
  return Json{{"start", positionOf(file, span.begin)}, {"end", positionOf(file, span.end)}};
}

} // namespace amb::lsp
