// A map of a script. It keeps its entries in the order in which their keys came.
#pragma once

#include "compiler/eval/value.h"

namespace amb::eval {

class Context;

/// Each look-up is given the type of the keys.
class Map {
public:
  struct Entry {
    Value key, value;
    std::uint64_t hash;
    /// The entry before it with the same hash, counted from 1.
    std::uint32_t next;
    bool isGone = false;
  };

  std::size_t size() const { return size_; }
  std::uint64_t bytes() const { return entries_.size() * (sizeof(Entry) + 32); }
  auto entries() const {
    return llvm::make_filter_range(entries_, [](const Entry &entry) { return !entry.isGone; });
  }

  /// Null if there is no such key.
  const Value *find(Context &context, const Value &key, Type type) const;
  /// Adds the key if it is new.
  Value &at(Context &context, const Value &key, Type type);
  void erase(Context &context, const Value &key, Type type);

private:
  /// Counted from 1; 0 if there is none.
  std::uint32_t positionOf(Context &context, const Value &key, std::uint64_t hash, Type type) const;

  std::vector<Entry> entries_;
  /// For each hash, its last entry.
  llvm::DenseMap<std::uint64_t, std::uint32_t> heads_;
  std::size_t size_ = 0;
};

} // namespace amb::eval
