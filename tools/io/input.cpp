// The reading half of files.h.
#include "tools/io/descriptor.h"
#include "tools/io/files.h"
#include "tools/io/zstandard.h"

#include <algorithm>
#include <cctype>
#include <fcntl.h>
#include <istream>

namespace amb {
namespace {

class FileSource : public ByteSource {
public:
  explicit FileSource(const std::string &path)
      : file_(open(path.c_str(), O_RDONLY | O_CLOEXEC), path) {
    if (!file_)
      throw io::systemError("read the file", path);
  }
  std::size_t read(std::span<char> buffer) override { return file_.read(buffer); }

private:
  io::Descriptor file_;
};

class StreamSource : public ByteSource {
public:
  explicit StreamSource(std::istream &stream) : stream_(stream) {}
  std::size_t read(std::span<char> buffer) override {
    if (stream_.read(buffer.data(), std::streamsize(buffer.size())).bad())
      throw Error("io", "cannot read standard input");
    return stream_.gcount();
  }

private:
  std::istream &stream_;
};

} // namespace

bool hasExtension(std::string_view path, std::string_view extension) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  return path.size() >= extension.size() &&
         std::ranges::equal(path.substr(path.size() - extension.size()), extension, {}, lower,
                            lower);
}

std::string inputName(const std::string &path) { return path == "-" ? "<stdin>" : path; }

std::string readAll(ByteSource &source, const std::string &name, const Limits &limits,
                    std::uint64_t Limits::*limit) {
  std::string bytes;
  char buffer[1 << 16];
  while (const std::size_t count = source.read(buffer)) {
    if (bytes.size() + count > limits.*limit)
      throw limitError(limits, limit, name);
    bytes.append(buffer, count);
  }
  return bytes;
}

std::string readFile(const std::string &path, const Limits &limits, std::uint64_t Limits::*limit) {
  FileSource source(path);
  return readAll(source, path, limits, limit);
}

std::unique_ptr<ByteSource> openInput(const std::string &path, Console &console) {
  if (path == "-")
    return io::decompressed(std::make_unique<StreamSource>(console.in), inputName(path));
  return io::decompressed(std::make_unique<FileSource>(path), path);
}

} // namespace amb
