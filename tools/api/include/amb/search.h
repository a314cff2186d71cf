// Finds the fewest rounds between two structures, and proves that fewer are impossible.
#pragma once

#include "amb/run.h"

namespace amb {

/// The nodes whose x and y lie between those of two corners; one node if they are the same.
struct RestArea {
  Node corner, opposite;
};

/// The formula that says "there is a move of `lowerBound - 1` rounds", and the proof that it has no
/// solution.
struct RefutationFiles {
  Output dimacs, drat;
};

struct SearchProgress {
  /// Every count of rounds below it is refuted.
  std::uint64_t lowerBound = 0;
  /// The rounds of the best move so far.
  std::optional<std::uint64_t> best;
};

struct SearchOptions {
  /// Insists that the goal matches in place. It does so anyway when an object or an amoebot rests,
  /// and this is refused when none does.
  bool fixed = false;
  /// Each amoebot of the start with a node in one of these neither moves nor hands over.
  std::vector<RestArea> resting;
  bool handovers = true;
  std::int64_t maxRounds = 64;
  /// On the clock.
  double seconds = 600;
  /// Receives the move: as a script if its name ends in `.amb`, and otherwise as a trace.
  std::optional<Output> output;
  std::optional<RefutationFiles> refutation;
  /// For the report on the move, as in `RunOptions`.
  Measuring stability = Measuring::IfSmall;
  std::int64_t effort = 1;
  /// When `limits.cancelled` says so, the search returns what it has, and does not throw.
  Limits limits;
  /// Called about ten times a second, on the caller's thread.
  std::function<void(const SearchProgress &)> progress;
};

enum class SearchEnd : std::uint8_t {
  /// The move is optimal, or there is none within `maxRounds`.
  Decided,
  OutOfTime,
  Cancelled,
  /// There is a move, and the formulas for a shorter one pass the limit `clauses`.
  TooLarge
};

struct SearchResult {
  SearchEnd end = SearchEnd::Decided;
  /// The shortest move found, with the facts `optimal` and `lower_bound`.
  std::optional<Source> move;
  /// The runtime's report on `move`; set exactly when that is.
  std::optional<Report> report;
  bool optimal = false;
  /// No move has fewer rounds.
  std::uint64_t lowerBound = 0;
  /// For the search of one source: its own rounds, and whether fewer will do, if that is known.
  std::optional<std::uint64_t> givenRounds;
  std::optional<bool> beaten;
  /// What the JSON says beyond the report, and the same in words. `move` has them too.
  std::vector<Fact> facts;
  std::vector<std::string> remarks;
};

/// From the start of `from` to the start of `to`, whose amoebots may come in any order. Objects and
/// obstacles are those of `from`; `to` has the same, or none. Unless time runs out, the result is
/// the same on every call and for any number of threads.
SearchResult search(const Source &from, const Source &to, const SearchOptions &options = {});
/// From the start of a script or a trace to its end. If it is proven optimal, it is the move.
SearchResult search(const Source &source, const SearchOptions &options = {});

/// The JSON verdict on the move and the facts; without a move, `"valid":false` and the facts.
std::string toJson(const SearchResult &result);
std::string toText(const SearchResult &result, bool color = false);

} // namespace amb
