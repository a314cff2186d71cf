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

/// A file, or standard input for `-`. Zstandard data is recognised and decompressed.
std::unique_ptr<ByteSource> openInput(const std::string &path, Console &console);

/// A file that appears under its name, whole, only on `commit`. Until then an existing file is
/// untouched, whatever ends the process. `-` is standard output; `.zst` names are compressed.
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

/// Refuses an output path that names the same file as `input`.
void refuseToOverwrite(const std::string &input, const std::string &output);

} // namespace amb
