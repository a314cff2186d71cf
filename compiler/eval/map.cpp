#include "compiler/eval/map.h"

#include "compiler/eval/compare.h"

#include <utility>

namespace amb::eval {

std::uint32_t Map::positionOf(Context &context, const Value &key, std::uint64_t hash,
                              Type type) const {
  std::uint32_t position = heads_.lookup(hash);
  while (position != 0 && !equal(context, entries_[position - 1].key, key, type))
    position = entries_[position - 1].next;
  return position;
}

const Value *Map::find(Context &context, const Value &key, Type type) const {
  const std::uint32_t position = positionOf(context, key, hashOf(context, key, type), type);
  return position == 0 ? nullptr : &entries_[position - 1].value;
}

Value &Map::at(Context &context, const Value &key, Type type) {
  const std::uint64_t hash = hashOf(context, key, type);
  if (const std::uint32_t position = positionOf(context, key, hash, type))
    return entries_[position - 1].value;
  ++size_;
  const std::uint32_t next = std::exchange(heads_[hash], std::uint32_t(entries_.size() + 1));
  return entries_.emplace_back(Entry{stored(key, type), {}, hash, next}).value;
}

void Map::erase(Context &context, const Value &key, Type type) {
  const std::uint64_t hash = hashOf(context, key, type);
  const std::uint32_t position = positionOf(context, key, hash, type);
  if (position == 0)
    return;
  std::uint32_t *link = &heads_[hash];
  while (*link != position)
    link = &entries_[*link - 1].next;
  *link = entries_[position - 1].next;
  entries_[position - 1] = {.isGone = true};
  if (2 * --size_ > entries_.size())
    return;
  std::erase_if(entries_, [](const Entry &entry) { return entry.isGone; });
  heads_.shrink_and_clear();
  for (std::uint32_t i = 0; i < entries_.size(); ++i)
    entries_[i].next = std::exchange(heads_[entries_[i].hash], i + 1);
}

} // namespace amb::eval
