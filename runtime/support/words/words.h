// Words that people type and read: near misses, the names of limits, and paragraphs.
#pragma once

#include "amb/limits.h"

#include <string>
#include <string_view>
#include <vector>

namespace amb {

inline constexpr std::size_t kPageWidth = 80;

/// The candidate that `name` most likely is a misspelling of; empty if none is close.
std::string_view nearestName(std::string_view name,
                             const std::vector<std::string_view> &candidates);

/// A help line that offers the candidate nearest to `word`; `otherwise` when none is near.
std::string didYouMean(std::string_view word, const std::vector<std::string> &candidates,
                       const std::string &otherwise);

/// Breaks a paragraph into lines. The first starts at column `indent`, where the caller left off.
std::string wrap(std::string_view paragraph, std::size_t indent);

/// Sets the limit that `--limit` calls `name`. Throws a usage `Error` for another name or value.
void setLimit(Limits &limits, std::string_view name, std::string_view text);

} // namespace amb
