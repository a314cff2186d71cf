// Bytes in and out, so that the libraries need not know about files.
#pragma once

#include <span>
#include <string_view>

namespace amb {

class ByteSource {
public:
  virtual ~ByteSource() = default;
  /// Fills a prefix of `buffer` and returns its size; 0 at the end. Throws `Error` on failure.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

class ByteSink {
public:
  virtual ~ByteSink() = default;
  /// Throws `Error` on failure.
  virtual void write(std::string_view bytes) = 0;
};

} // namespace amb
