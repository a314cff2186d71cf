#include "compiler/source/source.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {

SourceFile::SourceFile(std::string path, std::string text, bool isLibrary)
    : path_(std::move(path)), text_(std::move(text)), isLibrary_(isLibrary), lineStarts_{0} {
  for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1))
    lineStarts_.push_back(std::uint32_t(at + 1));
}

std::uint32_t SourceFile::lineOf(std::uint32_t offset) const {
  return std::uint32_t(std::ranges::upper_bound(lineStarts_, offset) - lineStarts_.begin());
}

LineColumn SourceFile::position(std::uint32_t offset) const {
  const std::uint32_t line = lineOf(offset);
  const auto before = std::string_view(text_).substr(lineStart(line), offset - lineStart(line));
  return {line, 1 + std::uint32_t(std::ranges::count_if(before, startsCodePoint))};
}

std::string_view SourceFile::lineText(std::uint32_t line) const {
  const std::string_view rest = std::string_view(text_).substr(lineStart(line));
  return rest.substr(0, rest.find('\n'));
}

FileId Sources::add(SourceFile file) {
  files_.push_back(std::move(file));
  return FileId(files_.size() - 1);
}

std::string_view Sources::text(Span span) const {
  return std::string_view((*this)[span.file].text()).substr(span.begin, span.end - span.begin);
}

std::string Sources::place(Span span) const {
  const SourceFile &file = (*this)[span.file];
  const auto [line, column] = file.position(span.begin);
  return fmt::format("{}:{}:{}", file.path(), line, column);
}

std::string abridged(std::string_view text, std::size_t bytes) {
  std::size_t size = std::min({text.size(), text.find('\n'), bytes});
  if (size == text.size())
    return std::string(text);
  while (size > 0 && !startsCodePoint(text[size]))
    --size;
  return std::string(text.substr(0, size)) + "…";
}

} // namespace amb
