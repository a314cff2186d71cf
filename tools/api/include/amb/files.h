// Where a call reads and where it writes.
#pragma once

#include "amb/stream.h"

#include <memory>
#include <string>
#include <vector>

namespace amb {

/// A file, or bytes that stand for one. Zstandard data is recognised and decompressed.
struct Input {
  Input(std::string path) : name(std::move(path)) {}
  Input(const char *path) : name(path) {}
  static Input ofBytes(std::string bytes, std::string name);
  /// The stream is read once.
  static Input ofStream(std::shared_ptr<ByteSource> stream, std::string name);

  bool isFile() const { return !bytes && !stream; }

  /// What messages call it. Its ending says what it holds; imports are found beside it.
  std::string name;
  std::shared_ptr<const std::string> bytes;
  std::shared_ptr<ByteSource> stream;
  /// A path to the file that the stream may come from, such as `/dev/stdin`. No output replaces it.
  std::string streamPath;
};

/// A file, or a sink that stands for one. A file appears under its name only when it is whole, and
/// never replaces one that the same call read. A sink, a pipe or a device gets bytes as they come.
struct Output {
  Output(std::string path) : name(std::move(path)) {}
  Output(const char *path) : name(path) {}
  /// The sink must outlive the call.
  Output(ByteSink &sink, std::string name) : name(std::move(name)), sink(&sink) {}

  /// Its ending picks the format; `.zst` compresses.
  std::string name;
  ByteSink *sink = nullptr;
};

struct StringSink : ByteSink {
  void write(std::string_view more) override { bytes += more; }

  std::string bytes;
};

void writeFile(const Output &output, std::string_view bytes);

/// Whether `path` ends in `extension`, such as `.jsonl.zst`, in either case.
bool hasExtension(std::string_view path, std::string_view extension);

/// Whether `path` is `-`, or leads to `/dev/stdout`.
bool isStandardOutput(const std::string &path);

/// The paths, with each folder replaced by the `.amb` files below it, in order of their names.
std::vector<std::string> scriptFiles(const std::vector<std::string> &paths);

/// Where a file system cannot hold a file without a name, an unfinished output has a hidden one.
/// This takes over the fatal signals that have no handler, to remove it. Only `main` should call
/// it.
void removeUnfinishedFilesOnSignals();

} // namespace amb
