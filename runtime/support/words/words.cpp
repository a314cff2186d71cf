#include "runtime/support/words/words.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>

namespace amb {

std::string_view nearestName(std::string_view name,
                             const std::vector<std::string_view> &candidates) {
  const std::string lower = llvm::StringRef(name).lower();
  unsigned best = unsigned(std::min<std::size_t>((name.size() + 1) / 3, 3)) + 1;
  std::string_view nearest;
  for (const std::string_view candidate : candidates) {
    const std::string other = llvm::StringRef(candidate).lower();
    if (other.size() + best <= lower.size() || lower.size() + best <= other.size())
      continue;
    unsigned distance = llvm::StringRef(lower).edit_distance(other, true, best);
    if (distance == 2 && lower.size() > 2 && std::ranges::is_permutation(lower, other))
      distance = 0;
    if (distance < best && distance < name.size() && candidate != name) {
      best = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::string didYouMean(std::string_view word, const std::vector<std::string> &candidates,
                       const std::string &otherwise) {
  const std::string_view nearest = nearestName(word, {candidates.begin(), candidates.end()});
  return nearest.empty() ? otherwise : fmt::format("did you mean `{}`?", nearest);
}

std::string wrap(std::string_view paragraph, std::size_t indent) {
  llvm::SmallVector<llvm::StringRef> words;
  llvm::SplitString(paragraph, words);
  std::string text;
  std::size_t column = indent;
  for (const llvm::StringRef word : words) {
    if (column > indent && column + 1 + word.size() > kPageWidth) {
      text += '\n' + std::string(indent, ' ');
      column = indent;
    } else if (column > indent) {
      text += ' ';
      ++column;
    }
    text += word;
    column += word.size();
  }
  return text + '\n';
}

void setLimit(Limits &limits, std::string_view name, std::string_view text) {
  std::vector<std::string> names;
  for (const LimitInfo &info : limitTable()) {
    names.emplace_back(info.name);
    if (name != names.back())
      continue;
    std::int64_t value = 0;
    if (llvm::StringRef(text).getAsInteger(10, value) || value < 1)
      throw Error("usage",
                  fmt::format("the limit `{}` takes a whole number from 1 to {}, not `{}`",
                              info.name, INT64_MAX, text),
                  {}, fmt::format("write it as --limit {}={}", info.name, limits.*info.field));
    limits.*info.field = value;
    return;
  }
  throw Error("usage", fmt::format("there is no limit `{}`", name), {},
              didYouMean(name, names, "the limits are " + llvm::join(names, ", ")));
}

} // namespace amb
