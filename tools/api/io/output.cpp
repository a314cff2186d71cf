// The writing half of files.h.
#include "tools/api/io/draft.h"
#include "tools/api/io/files.h"
#include "tools/api/io/zstandard.h"

#include <fmt/core.h>

#include <cerrno>
#include <charconv>
#include <climits>
#include <fcntl.h>
#include <optional>
#include <sys/stat.h>
#include <unistd.h>

namespace amb {
namespace {

using FileStatus = struct stat;

constexpr std::size_t kBufferBytes = 1 << 16;
constexpr int kMaxLinks = 40;

/// The descriptor that `-`, `/dev/stderr` or `/dev/fd/3` stands for.
std::optional<int> descriptorNamed(std::string_view path) {
  if (path == "-" || path == "/dev/stdout")
    return STDOUT_FILENO;
  if (path == "/dev/stderr")
    return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    int number = 0;
    if (path.starts_with(folder) && path.size() > folder.size() &&
        std::from_chars(path.begin() + folder.size(), path.end(), number).ptr == path.end())
      return number;
  }
  return std::nullopt;
}

std::string folderOf(const std::string &path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

/// The name at the end of the symbolic links, which need not exist.
std::string followLinks(std::string path) {
  char target[PATH_MAX];
  for (int count = 0; count < kMaxLinks && !descriptorNamed(path); ++count) {
    const ssize_t length = readlink(path.c_str(), target, sizeof target);
    if (length <= 0)
      break;
    path = (target[0] == '/' ? "" : folderOf(path)).append(target, length);
  }
  return path;
}

class Destination : public ByteSink {
public:
  virtual void commit() = 0;
};

class CallersSink : public Destination {
public:
  explicit CallersSink(ByteSink &sink) : sink_(sink) {}
  void write(std::string_view bytes) override { sink_.write(bytes); }
  void commit() override {}

private:
  ByteSink &sink_;
};

/// A pipe, a device or an inherited descriptor, which cannot be replaced.
class Device : public Destination {
public:
  Device(int number, const std::string &path) : file_(number, path) {
    if (!file_)
      throw io::systemError("write the file", path);
  }
  void write(std::string_view bytes) override { file_.write(bytes); }
  void commit() override { file_.settle(); }

private:
  io::Descriptor file_;
};

class RegularFile : public Destination {
public:
  RegularFile(std::string target, const std::string &path, const FileStatus *replaced)
      : target_(std::move(target)), draft_(folderOf(target_), path) {
    if (!replaced)
      return;
    // Few users may give a file away, and some file systems have no modes; neither is a failure.
    const int number = draft_.file().number();
    if (fchown(number, replaced->st_uid, replaced->st_gid) != 0)
      std::ignore = fchown(number, uid_t(-1), replaced->st_gid);
    fchmod(number, replaced->st_mode & 0777);
  }
  void write(std::string_view bytes) override { draft_.file().write(bytes); }
  void commit() override { draft_.publish(target_); }

private:
  std::string target_;
  io::Draft draft_;
};

std::unique_ptr<Destination> openDestination(const Output &output) {
  const std::string &path = output.name;
  if (output.sink)
    return std::make_unique<CallersSink>(*output.sink);
  if (path.empty())
    throw Error("usage", "the name of the output file is empty");
  const std::string target = followLinks(path);
  if (const std::optional<int> number = descriptorNamed(target))
    return std::make_unique<Device>(fcntl(*number, F_DUPFD_CLOEXEC, 0), path);
  FileStatus status{};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (exists && !S_ISREG(status.st_mode))
    return std::make_unique<Device>(open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY), path);
  if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT)
    throw io::systemError("write the file", path);
  return std::make_unique<RegularFile>(target, path, exists ? &status : nullptr);
}

} // namespace

struct OutputFile::State {
  std::unique_ptr<Destination> destination;
  std::unique_ptr<io::Compressor> compressor;
  std::string buffer;
  /// Set while a write is under way, so that nobody can commit a file with a hole in it.
  bool damaged = false;

  std::string path;
  std::function<std::vector<std::string>()> inputs;

  void protectInputs() const {
    if (inputs)
      for (const std::string &input : inputs())
        refuseToOverwrite(input, path);
  }
  void pass(std::string_view bytes) {
    if (std::exchange(damaged, true))
      throw Error("io", "cannot go on writing after a failed write");
    (compressor ? static_cast<ByteSink &>(*compressor) : *destination).write(bytes);
    damaged = false;
  }
  void flush() {
    pass(buffer);
    buffer.clear();
  }
};

OutputFile::OutputFile(const Output &output, std::function<std::vector<std::string>()> inputs)
    : state_(std::make_unique<State>()) {
  state_->path = output.name;
  if (!output.sink)
    state_->inputs = std::move(inputs);
  state_->protectInputs();
  for (const char *packing : {".gz", ".bz2", ".xz", ".lz4", ".zip", ".7z", ".zstd"})
    if (hasExtension(output.name, packing))
      throw Error("usage", fmt::format("amb writes no `{}` files", packing), output.name,
                  "end the name in `.zst` to compress it");
  state_->destination = openDestination(output);
  if (hasExtension(output.name, ".zst"))
    state_->compressor = std::make_unique<io::Compressor>(*state_->destination, output.name);
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
  if (state_->buffer.size() + bytes.size() > kBufferBytes)
    state_->flush();
  if (bytes.size() > kBufferBytes)
    state_->pass(bytes);
  else
    state_->buffer += bytes;
}

void OutputFile::commit() {
  state_->protectInputs();
  state_->flush();
  if (state_->compressor)
    state_->compressor->finish();
  state_->destination->commit();
}

bool OutputFile::isStream() const {
  return dynamic_cast<const RegularFile *>(state_->destination.get()) == nullptr;
}

void OutputFile::flush() { state_->flush(); }

void writeFile(const Output &output, std::string_view bytes) {
  OutputFile file(output);
  file.write(bytes);
  file.commit();
}

bool isStandardOutput(const std::string &path) {
  return descriptorNamed(followLinks(path)) == STDOUT_FILENO;
}

void refuseSameFile(const Output &first, const Output &second) {
  const auto placeOf = [](const std::string &path) {
    const std::string target = followLinks(path);
    FileStatus folder{};
    stat(folderOf(target).c_str(), &folder);
    return std::tuple(folder.st_dev, folder.st_ino, target.substr(target.rfind('/') + 1));
  };
  if (first.sink || second.sink ? first.sink == second.sink
                                : placeOf(first.name) == placeOf(second.name))
    throw Error("usage",
                fmt::format("two outputs would go to this file; the other is `{}`", first.name),
                second.name, "choose another name for one of them");
}

void refuseToOverwrite(const std::string &input, const std::string &output) {
  FileStatus from{}, to{};
  if (output == "-" || stat(input.c_str(), &from) != 0 || stat(output.c_str(), &to) != 0)
    return;
  if (S_ISREG(from.st_mode) && from.st_dev == to.st_dev && from.st_ino == to.st_ino)
    throw Error("usage", fmt::format("the output would replace the input `{}`", input), output,
                "choose another name for the output");
}

} // namespace amb
