// The reading half of files.h.
#include "runtime/support/descriptor.h"
#include "tools/api/io/files.h"
#include "tools/api/io/zstandard.h"

#include <algorithm>
#include <cctype>
#include <fcntl.h>
#include <sys/stat.h>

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

/// Some bytes, and then those of a stream if there is one.
class JoinedSource : public ByteSource {
public:
  JoinedSource(std::shared_ptr<const std::string> first, std::shared_ptr<ByteSource> rest)
      : first_(std::move(first)), rest_(std::move(rest)) {}
  std::size_t read(std::span<char> buffer) override {
    if (!first_ || numRead_ == first_->size())
      return rest_ ? rest_->read(buffer) : 0;
    const std::size_t count = first_->copy(buffer.data(), buffer.size(), numRead_);
    numRead_ += count;
    return count;
  }

private:
  std::shared_ptr<const std::string> first_;
  std::shared_ptr<ByteSource> rest_;
  std::size_t numRead_ = 0;
};

bool canBeReadAgain(const Input &input) {
  struct stat status {};
  return input.isFile() ? stat(input.name.c_str(), &status) == 0 && S_ISREG(status.st_mode)
                        : !input.stream;
}

} // namespace

bool hasExtension(std::string_view path, std::string_view extension) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  return path.size() >= extension.size() &&
         std::ranges::equal(path.substr(path.size() - extension.size()), extension, {}, lower,
                            lower);
}

Input Input::ofBytes(std::string bytes, std::string name) {
  Input input(std::move(name));
  input.bytes = std::make_shared<const std::string>(std::move(bytes));
  return input;
}

Input Input::ofStream(std::shared_ptr<ByteSource> stream, std::string name) {
  Input input(std::move(name));
  input.stream = std::move(stream);
  return input;
}

std::unique_ptr<ByteSource> openInput(const Input &input) {
  if (input.isFile())
    return io::decompressed(std::make_unique<FileSource>(input.name), input.name);
  return io::decompressed(std::make_unique<JoinedSource>(input.bytes, input.stream), input.name);
}

std::string readAll(const Input &input, const Limits &limits, std::uint64_t Limits::*limit) {
  const std::unique_ptr<ByteSource> source = openInput(input);
  std::string bytes;
  char buffer[1 << 16];
  while (const std::size_t count = source->read(buffer)) {
    if (bytes.size() + count > limits.*limit)
      throw limitError(limits, limit, input.name);
    bytes.append(buffer, count);
  }
  return bytes;
}

std::string peek(Input &input, std::size_t count) {
  std::shared_ptr<ByteSource> source = openInput(input);
  std::string head;
  char buffer[1 << 16];
  for (std::size_t more = 1; more > 0 && head.size() < count; head.append(buffer, more))
    more = source->read({buffer, std::min(sizeof buffer, count - head.size())});
  if (!canBeReadAgain(input))
    input.stream = std::make_shared<JoinedSource>(std::make_shared<const std::string>(head),
                                                  std::move(source));
  return head;
}

} // namespace amb
