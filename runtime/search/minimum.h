// The search for the fewest rounds.
#pragma once

#include "amb/limits.h"
#include "runtime/search/question.h"

namespace amb::searching {

struct MinimumOptions {
  int maxRounds = 0;
  double seconds = 0;
  /// Cancelling ends the search with what it has.
  Limits limits;
  /// Receives the lower bound, and the rounds of the best move.
  std::function<void(int, std::optional<int>)> progress;
};

struct Minimum {
  enum class End : std::uint8_t { Decided, OutOfTime, Cancelled, TooLarge };
  End end = End::Decided;
  /// The engine has played it to the goal.
  std::optional<std::vector<Round>> move;
  /// Each smaller count is refuted without a guess.
  int lowerBound = 0;
  /// For `TooLarge`: the estimate for a move of `lowerBound` rounds, or a part of it.
  std::uint64_t numClauses = 0;
};

/// Unless it is cut off, the result depends neither on the threads nor on the machine's speed.
Minimum findMinimum(const Question &question, const MinimumOptions &options);

} // namespace amb::searching
