#include "tools/api/io/zstandard.h"

#include "amb/error.h"

#include <fmt/core.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>

namespace amb::io {
namespace {

constexpr std::size_t kMagicBytes = 4;

bool startsFrame(std::span<const char> bytes) {
  if (bytes.size() < kMagicBytes)
    return false;
  std::uint32_t magic = 0;
  for (std::size_t index = 0; index < kMagicBytes; ++index)
    magic |= std::uint32_t(std::uint8_t(bytes[index])) << 8 * index;
  return magic == ZSTD_MAGICNUMBER ||
         (magic & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START;
}

void refuseOtherPacking(std::string_view start, const std::string &path) {
  struct Packing {
    std::string_view magic, name, help;
  };
  static constexpr Packing kPackings[]{
      {"\x1F\x8B", "gzip data", "unpack it with `gunzip`; amb reads only Zstandard"},
      {"\xFD\x37zX", "xz data", "unpack it with `unxz`; amb reads only Zstandard"},
      {"BZh9", "bzip2 data", "unpack it with `bunzip2`; amb reads only Zstandard"},
      {"PK\x03\x04", "a ZIP archive or a workbook", "unpack it, or save the sheet as CSV"},
      {"\x93NUM", "a binary array of NumPy", "write it with `numpy.savetxt`"}};
  for (const Packing &packing : kPackings)
    if (start.starts_with(packing.magic))
      throw Error("io", fmt::format("the file is {}", packing.name), path,
                  std::string(packing.help));
}

void throwIfOutOfMemory(std::size_t result) {
  if (ZSTD_getErrorCode(result) == ZSTD_error_memory_allocation)
    throw std::bad_alloc();
}

class Decompressor : public ByteSource {
public:
  Decompressor(std::unique_ptr<ByteSource> source, std::string path)
      : source_(std::move(source)), path_(std::move(path)), buffer_(ZSTD_DStreamInSize()) {}

  std::size_t read(std::span<char> buffer) override {
    if (!input_.src)
      begin();
    if (context_)
      return decompress(buffer);
    const std::size_t count = std::min(buffer.size(), input_.size - input_.pos);
    std::copy_n(buffer_.data() + input_.pos, count, buffer.data());
    input_.pos += count;
    return count > 0 ? count : readSource(buffer);
  }

private:
  /// A terminal would wait for more after its end.
  std::size_t readSource(std::span<char> buffer) {
    const std::size_t count = ended_ ? 0 : source_->read(buffer);
    ended_ = count == 0;
    return count;
  }

  void begin() {
    input_.src = buffer_.data();
    while (input_.size < kMagicBytes && !ended_)
      input_.size += readSource(std::span(buffer_).subspan(input_.size));
    if (!startsFrame({buffer_.data(), input_.size}))
      return refuseOtherPacking({buffer_.data(), input_.size}, path_);
    context_.reset(ZSTD_createDCtx());
    if (!context_)
      throw std::bad_alloc();
  }

  std::size_t decompress(std::span<char> buffer) {
    ZSTD_outBuffer output{buffer.data(), buffer.size(), 0};
    while (output.pos == 0) {
      if (input_.pos == input_.size)
        input_ = {buffer_.data(), readSource(buffer_), 0};
      if (ended_ && !insideFrame_)
        break;
      const std::size_t result = ZSTD_decompressStream(context_.get(), &output, &input_);
      throwIfOutOfMemory(result);
      if (ZSTD_isError(result))
        throw damaged(result);
      insideFrame_ = result != 0;
      if (ended_ && insideFrame_ && output.pos == 0)
        throw Error("io", "the compressed data is cut short", path_, "write or copy it again");
    }
    return output.pos;
  }

  Error damaged(std::size_t result) const {
    if (ZSTD_getErrorCode(result) == ZSTD_error_frameParameter_windowTooLarge)
      return {"io", "the compressed data needs a window of more than 128 MiB", path_,
              "unpack it with `zstd -d --long=31`"};
    return {"io", fmt::format("the compressed data is damaged ({})", ZSTD_getErrorName(result)),
            path_, "write or copy it again"};
  }

  std::unique_ptr<ByteSource> source_;
  std::string path_;
  std::vector<char> buffer_;
  ZSTD_inBuffer input_{};
  /// Null for data that is not compressed.
  std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx *)> context_{nullptr, ZSTD_freeDCtx};
  bool ended_ = false, insideFrame_ = false;
};

} // namespace

std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source, std::string path) {
  return std::make_unique<Decompressor>(std::move(source), std::move(path));
}

Compressor::Compressor(ByteSink &sink, std::string path)
    : sink_(sink), path_(std::move(path)), context_(ZSTD_createCCtx(), ZSTD_freeCCtx),
      buffer_(ZSTD_CStreamOutSize()) {
  if (!context_)
    throw std::bad_alloc();
  // The fastest level: traces repeat so much that the slower ones gain little.
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, 1);
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
}

void Compressor::compress(std::string_view bytes, bool last) {
  ZSTD_inBuffer input{bytes.data(), bytes.size(), 0};
  std::size_t pending = 0;
  do {
    ZSTD_outBuffer output{buffer_.data(), buffer_.size(), 0};
    pending =
        ZSTD_compressStream2(context_.get(), &output, &input, last ? ZSTD_e_end : ZSTD_e_continue);
    throwIfOutOfMemory(pending);
    if (ZSTD_isError(pending))
      throw Error("io", fmt::format("cannot compress ({})", ZSTD_getErrorName(pending)), path_);
    sink_.write({buffer_.data(), output.pos});
  } while (last ? pending != 0 : input.pos < input.size);
}

} // namespace amb::io
