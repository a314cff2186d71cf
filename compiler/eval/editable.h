// A region or a group that takes single changes in constant time, and is sorted again on demand.
#pragma once

#include "compiler/eval/region.h"
#include "compiler/eval/view.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLFunctionalExtras.h>

namespace amb::eval {

/// Ascending.
using Group = std::vector<AmoebotId>;

/// A group's members go by nodes here, as if they were a row.
inline Node memberOf(AmoebotId amoebot) { return {std::int32_t(amoebot), 0}; }

template <class Set> class Editable {
public:
  Editable(Set set) : settled_(std::move(set)), size_(settled_.size()) {}

  /// Takes time for its size if there were changes.
  const Set &settled() const {
    if (!words_.empty())
      settle();
    return settled_;
  }
  std::uint64_t size() const { return size_; }
  /// About how many steps it takes to go through it.
  std::uint64_t extent() const;
  std::uint64_t bytes() const;

  bool contains(Node member) const {
    if (!recent_.empty())
      if (const Word &word = recentSlot(member); word.start == wordOf(member))
        return hasBit(word.bits, member);
    return lookUp(member);
  }
  void set(Node member, bool present);

  /// The member whose `place` is in the lowest row, and there the leftmost; there must be one.
  /// While `stamp` stays the same, so must the places, and between changes this takes logarithmic
  /// time.
  Node first(std::uint64_t stamp, llvm::function_ref<Vec(Node)> place) const;

private:
  /// A word stands for 64 neighbours in a row, and goes by the first.
  static Node wordOf(Node member) { return {member.x & ~63, member.y}; }
  static bool hasBit(std::uint64_t bits, Node member) { return (bits >> (member.x & 63) & 1) != 0; }
  struct Word {
    Node start = {1, 0};
    std::uint64_t bits = 0;
  };
  struct WordInfo {
    static Node getEmptyKey() { return {1, 0}; }
    static Node getTombstoneKey() { return {2, 0}; }
    static unsigned getHashValue(Node word) {
      return unsigned(word.x >> 6) * 0x9E3779B1U + unsigned(word.y) * 0x85EBCA77U;
    }
    static bool isEqual(Node a, Node b) { return a == b; }
  };

  /// Holds every member that could be the first, among others that have left.
  struct Candidates {
    std::uint64_t stamp;
    std::vector<std::pair<Vec, Node>> heap;
    /// Not in the heap yet.
    std::vector<Node> waiting;
  };

  static constexpr std::size_t kNumRecent = 256;
  Word &recentSlot(Node member) const {
    return recent_[unsigned(member.y + 97 * (member.x >> 6)) % kNumRecent];
  }
  bool lookUp(Node member) const;
  bool isSettledIn(Node member) const;
  std::uint64_t settledWord(Node word) const;
  void settle() const;

  mutable Set settled_;
  /// The words that were changed, which overrule `settled_`.
  mutable llvm::DenseMap<Node, std::uint64_t, WordInfo> words_;
  mutable std::optional<Candidates> candidates_;
  /// A search asks about neighbours again and again, so a set that is asked often keeps their
  /// words.
  mutable std::vector<Word> recent_;
  mutable std::uint32_t numLookUps_ = 0;
  std::uint64_t size_;
  bool wasEdited_ = false;
};

extern template class Editable<Region>;
extern template class Editable<Group>;

} // namespace amb::eval
