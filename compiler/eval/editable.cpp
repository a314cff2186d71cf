#include "compiler/eval/editable.h"

#include <algorithm>
#include <bit>

namespace amb::eval {
namespace {

template <class Set> constexpr bool kIsRegion = std::is_same_v<Set, Region>;

void addRuns(Region::Builder &builder, Node word, std::uint64_t bits) {
  for (std::int32_t x = word.x; bits != 0;) {
    const int gap = std::countr_zero(bits), length = std::countr_one(bits >> gap);
    builder.add({word.y, x + gap, x + gap + length});
    x += gap + length;
    bits = gap + length == 64 ? 0 : bits >> (gap + length);
  }
}

Region changed(const Region &region, const Region &gone, const Region &come) {
  return (region - gone) | come;
}

Group changed(Group group, const Region &gone, const Region &come) {
  std::erase_if(group, [&](AmoebotId amoebot) { return gone.contains(memberOf(amoebot)); });
  const auto numOld = std::ptrdiff_t(group.size());
  come.forEach([&](Node member) { group.push_back(AmoebotId(member.x)); });
  std::inplace_merge(group.begin(), group.begin() + numOld, group.end());
  return group;
}

/// The first of a region is at the end of a run, in every frame.
std::vector<Node> extremesOf(const Region &region) {
  std::vector<Node> ends;
  for (const Region::Run &run : region.runs())
    ends.insert(ends.end(), {{run.begin, run.y}, {run.end - 1, run.y}});
  return ends;
}

std::vector<Node> extremesOf(const Group &group) {
  std::vector<Node> members(group.size());
  std::ranges::transform(group, members.begin(), memberOf);
  return members;
}

} // namespace

template <class Set> std::uint64_t Editable<Set>::extent() const {
  if constexpr (kIsRegion<Set>)
    return settled_.runs().size() + words_.size();
  else
    return std::max<std::uint64_t>(settled_.size(), size_);
}

template <class Set> std::uint64_t Editable<Set>::bytes() const {
  return extent() * (kIsRegion<Set> ? sizeof(Region::Run) : sizeof(AmoebotId)) +
         words_.getMemorySize() + recent_.size() * sizeof(Word) +
         (candidates_ ? candidates_->heap.size() * 32 : 0);
}

template <class Set> [[gnu::noinline]] bool Editable<Set>::lookUp(Node member) const {
  const auto edited = words_.find(wordOf(member));
  if (recent_.empty() && (++numLookUps_ < kNumRecent || extent() < 8))
    return edited == words_.end() ? isSettledIn(member) : hasBit(edited->second, member);
  recent_.resize(kNumRecent);
  Word &word = recentSlot(member);
  word = {wordOf(member), edited == words_.end() ? settledWord(wordOf(member)) : edited->second};
  return hasBit(word.bits, member);
}

template <class Set> bool Editable<Set>::isSettledIn(Node member) const {
  if constexpr (kIsRegion<Set>)
    return settled_.contains(member);
  else
    return std::ranges::binary_search(settled_, AmoebotId(member.x));
}

template <class Set> std::uint64_t Editable<Set>::settledWord(Node word) const {
  if constexpr (kIsRegion<Set>) {
    return settled_.bitsFrom(word);
  } else {
    std::uint64_t bits = 0;
    for (auto id = std::ranges::lower_bound(settled_, AmoebotId(word.x));
         id != settled_.end() && wordOf(memberOf(*id)) == word; ++id)
      bits |= std::uint64_t(1) << (std::uint32_t(*id) & 63);
    return bits;
  }
}

template <class Set> void Editable<Set>::set(Node member, bool present) {
  const auto [entry, isNew] = words_.try_emplace(wordOf(member));
  if (isNew)
    entry->second = settledWord(entry->first);
  const std::uint64_t bit = std::uint64_t(1) << (member.x & 63);
  if (((entry->second & bit) != 0) == present)
    return;
  entry->second ^= bit;
  if (!recent_.empty())
    recentSlot(member) = {entry->first, entry->second};
  size_ = present ? size_ + 1 : size_ - 1;
  wasEdited_ = true;
  if (!candidates_)
    return;
  std::vector<Node> &waiting = candidates_->waiting;
  if (present)
    waiting.push_back(member);
  else if (kIsRegion<Set>)
    waiting.insert(waiting.end(), {member + step(Dir::W), member + step(Dir::E)});
  if (waiting.size() + candidates_->heap.size() > 4 * size_ + 64)
    candidates_.reset();
}

template <class Set> void Editable<Set>::settle() const {
  Region::Builder gone, come;
  for (const auto &[word, bits] : words_) {
    const std::uint64_t before = settledWord(word);
    addRuns(gone, word, before & ~bits);
    addRuns(come, word, bits & ~before);
  }
  settled_ = changed(std::move(settled_), gone.finish(), come.finish());
  words_ = decltype(words_)();
}

template <class Set>
Node Editable<Set>::first(std::uint64_t stamp, llvm::function_ref<Vec(Node)> place) const {
  const auto later = [](const std::pair<Vec, Node> &a, const std::pair<Vec, Node> &b) {
    return a.first.y != b.first.y ? a.first.y > b.first.y : a.first.x > b.first.x;
  };
  if (!candidates_ || candidates_->stamp != stamp) {
    Candidates all{stamp};
    for (const Node member : extremesOf(settled()))
      all.heap.emplace_back(place(member), member);
    std::ranges::make_heap(all.heap, later);
    candidates_ = std::move(all);
  }
  auto &[ignored, heap, waiting] = *candidates_;
  for (const Node member : waiting)
    if (contains(member)) {
      heap.emplace_back(place(member), member);
      std::ranges::push_heap(heap, later);
    }
  waiting.clear();
  while (!contains(heap.front().second)) {
    std::ranges::pop_heap(heap, later);
    heap.pop_back();
  }
  const Node member = heap.front().second;
  if (!wasEdited_)
    candidates_.reset();
  return member;
}

template class Editable<Region>;
template class Editable<Group>;

} // namespace amb::eval
