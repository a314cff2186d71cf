#include "runtime/trace/fields.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace amb::trace {
namespace {

constexpr std::array<std::string_view, std::size_t(Field::Other)> kFieldNames{
    "round",  "anchor",   "release", "expand",    "contract", "handover", "end",
    "rounds", "amoebots", "objects", "obstacles", "format",   "version"};
/// A longer name is near none of them.
constexpr std::size_t kLongestKey = 24;

std::string_view nameOf(Field field) { return kFieldNames[std::size_t(field)]; }

/// Small letters and digits alone.
std::string plainOf(std::string_view key) {
  std::string plain;
  for (const unsigned char letter : key)
    if (std::isalnum(letter) != 0)
      plain += char(std::tolower(letter));
  return plain;
}

std::string_view singularOf(std::string_view word) {
  return word.substr(0, word.size() - (word.ends_with('s') ? 1 : 0));
}

/// Whether at most `most` letters are added, dropped, changed or swapped with the next.
bool withinEdits(std::string_view a, std::string_view b, int most) {
  const auto [restA, restB] = std::ranges::mismatch(a, b);
  a = {restA, a.end()};
  b = {restB, b.end()};
  if (a.empty() || b.empty() || most == 0)
    return a.size() + b.size() <= std::size_t(most);
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return withinEdits(a.substr(1), b, most - 1) || withinEdits(a, b.substr(1), most - 1) ||
         withinEdits(a.substr(1), b.substr(1), most - 1) ||
         (swapped && withinEdits(a.substr(2), b.substr(2), most - 1));
}

/// `released`, `expansion`, `contracting`
bool isFormOf(std::string_view word, std::string_view verb) {
  const std::string_view stem = verb.substr(0, verb.size() - 1);
  if (!word.starts_with(stem))
    return false;
  word.remove_prefix(word.starts_with(verb) && !verb.ends_with('e') ? verb.size() : stem.size());
  return word == "ed" || word == "ing" || word == "ion" || word == "sion";
}

/// The farther a word is from a field's name, the more its value must look like that field's: this
/// many lists must open. Empty if it is not near at all.
std::optional<int> depthNeeded(std::string_view word, std::string_view name) {
  const std::string_view one = singularOf(word), known = singularOf(name);
  if (one == known)
    return 0;
  if (withinEdits(word, name, 1) || withinEdits(one, known, 1) || isFormOf(one, known))
    return 1;
  const bool akin = one.starts_with(known.substr(0, 3)) || std::ranges::is_permutation(one, known);
  if (known.size() > 5 && akin && withinEdits(one, known, 2))
    return 2;
  return std::nullopt;
}

} // namespace

int listDepth(Json json, int most) {
  int depth = 0;
  while (depth < most && json.take('['))
    ++depth;
  return depth;
}

Field Fields::add(std::string_view key, Json &json) {
  const auto field = Field(std::ranges::find(kFieldNames, key) - kFieldNames.begin());
  if (field != Field::Other && has(field))
    throw Mistake{json.position(), fmt::format("the field `{}` appears twice", key),
                  "keep one, or join the two lists"};
  bits_ |= 1U << int(field);
  const bool isCommonNote = key == "source" || key == "calls";
  if ((field == Field::Other && !isCommonNote && key.size() <= kLongestKey) ||
      field == Field::Rounds)
    noteNearMisses(key, json);
  return field;
}

void Fields::noteNearMisses(std::string_view key, Json &json) {
  const std::string word = plainOf(key);
  for (std::size_t index = 0; index < kFieldNames.size(); ++index) {
    const std::optional<int> depth = depthNeeded(word, kFieldNames[index]);
    if (!depth)
      continue;
    NearMiss miss{Field(index), std::string(key), json.position(),
                  listDepth(json, *depth) == *depth};
    std::ranges::replace_if(
        miss.key, [](unsigned char letter) { return letter < ' '; }, ' ');
    const auto earlier = std::ranges::find(misses_, miss.meant, &NearMiss::meant);
    if (earlier == misses_.end())
      misses_.push_back(std::move(miss));
    else if (!earlier->fits && miss.fits)
      *earlier = std::move(miss);
  }
}

Mistake Fields::refusal(const NearMiss &miss) {
  return {miss.at,
          fmt::format("the field `{}` is unknown here, and close to `{}`", miss.key,
                      nameOf(miss.meant)),
          fmt::format("write `{}`; a field of your own needs a name that is less alike",
                      nameOf(miss.meant))};
}

void Fields::require(Field field, std::string_view line) const {
  refuseStandIn(field);
  if (!has(field))
    throw Mistake{nullptr, fmt::format("{} has no `{}`", line, nameOf(field))};
}

void Fields::refuseStandIn(Field field) const {
  for (const NearMiss &miss : misses_)
    if (miss.meant == field && !has(field))
      throw refusal(miss);
}

void Fields::refuseNearMisses(std::initializer_list<Field> lists) const {
  for (const NearMiss &miss : misses_)
    if (miss.fits && std::ranges::count(lists, miss.meant) > 0)
      throw refusal(miss);
}

} // namespace amb::trace
