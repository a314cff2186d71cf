// Reading files, and writing them so that a failure harms nothing. Each function throws `Error`.
#pragma once

#include "amb/files.h"
#include "amb/limits.h"

namespace amb {

std::unique_ptr<ByteSource> openInput(const Input &input);

/// All the bytes. More than `limits.*limit` are refused.
std::string readAll(const Input &input, const Limits &limits, std::uint64_t Limits::*limit);

/// The first bytes, up to `count`. An input that can be read only once is changed to give them
/// again.
std::string peek(Input &input, std::size_t count);

/// A file that appears under its name, whole, only on `commit`. Until then an existing file is
/// untouched, whatever ends the process. `.zst` names are compressed. Symbolic links are followed
/// and a replaced file keeps its mode. Pipes and devices cannot be replaced, so they get the bytes
/// as they come.
class OutputFile : public ByteSink {
public:
  /// `inputs` gives the paths that it must not replace. It is asked now and on `commit`.
  explicit OutputFile(const Output &output, std::function<std::vector<std::string>()> inputs = {});
  OutputFile(const OutputFile &) = delete;
  OutputFile &operator=(const OutputFile &) = delete;
  ~OutputFile() override;

  void write(std::string_view bytes) override;
  void commit();

  /// Whether it gets the bytes as they come. `flush` then passes on those that wait.
  bool isStream() const;
  void flush();

private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Refuses an output path that names the same file as `input`.
void refuseToOverwrite(const std::string &input, const std::string &output);

/// Refuses two outputs of one call that lead to the same file, whether it exists or not.
void refuseSameFile(const Output &first, const Output &second);

/// Refuses a name that promises another format than `what`, such as `a trace`, whose own endings
/// are `endings`. A name that promises nothing is allowed, and so is `.zst` after any.
void requireFittingName(const Output &output, std::string_view what,
                        std::initializer_list<std::string_view> endings);
void requireTraceName(const Output &output);

/// `name` if no file has it; otherwise one that is free, with `.word` before its endings.
std::string freeName(const std::string &name, std::string_view word);

/// `name` without a last `.zst`.
std::string_view unpackedName(std::string_view name);

} // namespace amb
