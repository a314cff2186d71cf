// From sources and options to the question that a search answers. Each throws what does not fit.
#pragma once

#include "amb/search.h"
#include "runtime/search/question.h"

namespace amb::searching {

struct Inquiry {
  Question question;
  /// For the search of one source.
  std::optional<std::uint64_t> givenRounds;
  /// Whether those rounds keep to the question's conditions.
  bool givenFits = false;
  /// The rounds themselves, if they fit and are within `maxRounds`.
  std::optional<std::vector<Round>> given;
};

void requireValid(const SearchOptions &options);
Inquiry inquiryOf(const Source &from, const Source &to, const SearchOptions &options);
Inquiry inquiryOf(const Source &source, const SearchOptions &options);

} // namespace amb::searching
