// Splits a stream into lines of UTF-8, whichever way it was saved.
#pragma once

#include "amb/limits.h"
#include "amb/stream.h"
#include "runtime/support/text.h"

#include <cstdlib>
#include <memory>

namespace amb::trace {

/// The first byte from `at` on that starts no white space, be it no-break or of zero width.
const char *skipBlanks(const char *at);

class Lines {
public:
  Lines(ByteSource &source, std::string name, const Limits &limits);

  /// Moves to the next line that is not blank; false at the end. Blank lines count towards the
  /// length of the line after them, so that an endless run of them meets that limit.
  bool next();
  /// The line without its line end. A NUL follows it.
  std::string_view text() const { return text_; }
  /// `file:line`
  std::string place() const;
  const std::string &name() const { return name_; }

private:
  std::size_t findLineEnd();
  void skipEmptyLines();
  bool fill();
  void detectEncoding();
  std::size_t readRaw(std::span<char> buffer);
  std::size_t readText(std::span<char> buffer);

  ByteSource &source_;
  std::string name_;
  Limits limits_;
  std::optional<Encoding> encoding_;
  /// Bytes that were read and are not yet in `buffer_`.
  std::string raw_;
  bool ended_ = false, afterReturn_ = false;

  /// Grown by `realloc`, which moves a large block without holding it twice.
  std::unique_ptr<char, void (*)(void *)> buffer_{nullptr, std::free};
  std::size_t capacity_ = 0, begin_ = 0, end_ = 0;
  std::string_view text_;
  std::uint64_t number_ = 0, numBytes_ = 0, numBlankBytes_ = 0;
};

} // namespace amb::trace
