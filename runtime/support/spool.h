// A stack of bytes that overflows into a temporary file.
#pragma once

#include "runtime/support/descriptor.h"

#include <optional>

namespace amb {

/// The file is in `TMPDIR`, or else `/tmp`, and has no name. Methods throw `Error`.
class Spool {
public:
  explicit Spool(std::size_t memoryBytes = 8 << 20) : memoryBytes_(memoryBytes) {}

  bool empty() const { return top_.empty() && numFileBytes_ == 0; }
  void push(std::span<const char> bytes);
  /// Removes the last `bytes.size()` bytes, and gives them in the order in which they were pushed.
  void pop(std::span<char> bytes);

private:
  void store(std::string_view bytes);
  void load(std::span<char> bytes);
  void seek() const;

  std::size_t memoryBytes_;
  std::string top_, folder_;
  std::optional<io::Descriptor> file_;
  std::size_t numFileBytes_ = 0;
};

} // namespace amb
