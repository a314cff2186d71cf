// Streams of bytes in memory.
#pragma once

#include "amb/stream.h"

#include <algorithm>
#include <string>

namespace amb::test {

/// Gives at most `pieceBytes` at a time.
class StringSource : public ByteSource {
public:
  explicit StringSource(std::string bytes, std::size_t pieceBytes = std::string::npos)
      : bytes_(std::move(bytes)), pieceBytes_(pieceBytes) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = bytes_.copy(buffer.data(), std::min(buffer.size(), pieceBytes_), at_);
    at_ += count;
    return count;
  }

private:
  std::string bytes_;
  std::size_t pieceBytes_, at_ = 0;
};

struct StringSink : ByteSink {
  void write(std::string_view more) override { bytes += more; }
  std::string bytes;
};

} // namespace amb::test
