// Zstandard streams. Errors name `path`.
#pragma once

#include "amb/stream.h"

#include <memory>
#include <string>
#include <vector>

struct ZSTD_CCtx_s;

namespace amb::io {

/// The bytes of `source`, decompressed if they are Zstandard data. A stream that is damaged or
/// cut short is an error, at the latest when its end is read.
std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source, std::string path);

/// Writes one frame, with a checksum, to `sink`.
class Compressor : public ByteSink {
public:
  Compressor(ByteSink &sink, std::string path);

  void write(std::string_view bytes) override { compress(bytes, false); }
  void finish() { compress({}, true); }

private:
  void compress(std::string_view bytes, bool last);

  ByteSink &sink_;
  std::string path_;
  std::unique_ptr<ZSTD_CCtx_s, std::size_t (*)(ZSTD_CCtx_s *)> context_;
  std::vector<char> buffer_;
};

} // namespace amb::io
