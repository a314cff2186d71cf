// A stack of bytes that overflows into a temporary file.
#pragma once

#include "runtime/support/descriptor.h"

#include <optional>
#include <type_traits>

namespace amb {

/// The file is in `TMPDIR`, or else `/tmp`, and has no name. Methods throw `Error`.
class Spool {
public:
  explicit Spool(std::size_t memoryBytes = 8 << 20) : memoryBytes_(memoryBytes) {}

  bool empty() const { return top_.empty() && numFileBytes_ == 0; }
  void push(std::span<const char> bytes);
  /// Removes the last `bytes.size()` bytes, and gives them in the order in which they were pushed.
  void pop(std::span<char> bytes);

  template <typename Value> void pushValue(const Value &value) {
    static_assert(std::is_trivially_copyable_v<Value>);
    push({reinterpret_cast<const char *>(&value), sizeof value});
  }
  template <typename Value> Value popValue() {
    Value value{};
    pop({reinterpret_cast<char *>(&value), sizeof value});
    return value;
  }

  /// For a vector or a string.
  template <typename List> void pushList(const List &list) {
    static_assert(std::is_trivially_copyable_v<typename List::value_type>);
    push({reinterpret_cast<const char *>(list.data()), list.size() * sizeof list[0]});
    pushValue(list.size());
  }
  template <typename List> void popList(List &list) {
    list.resize(popValue<std::size_t>());
    pop({reinterpret_cast<char *>(list.data()), list.size() * sizeof list[0]});
  }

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
