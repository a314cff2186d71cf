// Reading files, and writing them so that a failure harms nothing. Each function throws `Error`.
#pragma once

#include "runtime/support/limits.h"
#include "runtime/support/stream.h"
#include "tools/io/console.h"

#include <memory>
#include <string>

namespace amb {

/// Whether `path` ends in `extension`, such as `.jsonl.zst`, in either case.
bool hasExtension(std::string_view path, std::string_view extension);

/// The bytes of a file. One that is longer than `limits.*limit` is refused.
std::string readFile(const std::string &path, const Limits &limits, std::uint64_t Limits::*limit);

/// The same for an open source, which errors call `name`.
std::string readAll(ByteSource &source, const std::string &name, const Limits &limits,
                    std::uint64_t Limits::*limit);

/// What messages call the input `path`: itself, or `<stdin>` for `-`.
std::string inputName(const std::string &path);

/// A file, or standard input for `-`. Zstandard data is recognised and decompressed.
std::unique_ptr<ByteSource> openInput(const std::string &path, Console &console);

/// A file that appears under its name, whole, only on `commit`. Until then an existing file is
/// untouched, whatever ends the process. `-` is standard output; `.zst` names are compressed.
/// Symbolic links are followed and a replaced file keeps its mode. Pipes and devices cannot be
/// replaced, so they get the bytes as they come.
class OutputFile : public ByteSink {
public:
  OutputFile(const std::string &path, Console &console);
  OutputFile(const OutputFile &) = delete;
  OutputFile &operator=(const OutputFile &) = delete;
  ~OutputFile() override;

  void write(std::string_view bytes) override;
  void commit();

private:
  struct State;
  std::unique_ptr<State> state_;
};

/// An `OutputFile` in one step.
void writeFile(const std::string &path, std::string_view bytes, Console &console);

/// Whether `path` is `-` or `/dev/stdout`, so that a summary must go elsewhere.
bool isStandardOutput(const std::string &path);

/// Refuses an output path that names the same file as `input`.
void refuseToOverwrite(const std::string &input, const std::string &output);

} // namespace amb
