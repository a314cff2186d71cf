// Source files, and places in them.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace amb {

enum class FileId : std::uint32_t {};

/// A range of bytes in a file's decoded text.
struct Span {
  FileId file{};
  std::uint32_t begin = 0, end = 0;
  friend bool operator==(Span, Span) = default;
};

/// From the start of `first` to the end of `last`.
constexpr Span join(Span first, Span last) { return {first.file, first.begin, last.end}; }

/// Both count from 1, and the column counts code points.
struct LineColumn {
  std::uint32_t line = 1, column = 1;
};

class SourceFile {
public:
  /// `text` is the result of `decodeText`.
  SourceFile(std::string path, std::string text, bool isLibrary);

  /// As shown to the user. A file of the standard library is `stdlib/NAME.amb`.
  const std::string &path() const { return path_; }
  const std::string &text() const { return text_; }
  /// Whether the file was imported from the standard library.
  bool isLibrary() const { return isLibrary_; }

  LineColumn position(std::uint32_t offset) const;
  std::uint32_t lineOf(std::uint32_t offset) const;
  std::uint32_t lineStart(std::uint32_t line) const { return lineStarts_[line - 1]; }
  /// Without its line end.
  std::string_view lineText(std::uint32_t line) const;

private:
  std::string path_, text_;
  bool isLibrary_;
  std::vector<std::uint32_t> lineStarts_;
};

/// The files of one compilation. The script itself is the first.
class Sources {
public:
  FileId add(SourceFile file);
  std::size_t size() const { return files_.size(); }
  const SourceFile &operator[](FileId id) const { return files_[std::size_t(id)]; }
  std::string_view text(Span span) const;
  /// `path:line:column`
  std::string place(Span span) const;

private:
  std::deque<SourceFile> files_;
};

/// Whether this byte of UTF-8 text is the first of a character.
constexpr bool startsCodePoint(char byte) { return (byte & 0xC0) != 0x80; }

/// The first line of `text`, cut to about `bytes` with an ellipsis.
std::string abridged(std::string_view text, std::size_t bytes = 60);

} // namespace amb
