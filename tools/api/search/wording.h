// What a search has found out, as facts and in words.
#pragma once

#include "tools/api/search/inquiry.h"

namespace amb::searching {

/// Fills in the facts and the remarks of `result`, whose move has `rounds` if there is one.
void describe(SearchResult &result, std::optional<std::uint64_t> rounds, const Inquiry &inquiry,
              const std::string &name);

/// The refusal of a formula for `rounds` rounds.
Error tooLarge(const Question &question, int rounds, std::uint64_t numClauses, const Limits &limits,
               const std::string &name);

} // namespace amb::searching
