// The run of one case: it takes a start and rounds, has the checker's rules pass each, and keeps
// what a certificate needs.
#pragma once

#include "runtime/prove/check/checker.h"

namespace amb::proving {

/// A set of values for which a script is evaluated at once. Variable `i` counts the values of
/// progression `i`.
struct SizeCase {
  std::vector<Progression> progressions;
  Sizes sizes;
  /// One of the sizes, not among the first.
  Set sample;
};

class Course {
public:
  explicit Course(const SizeCase &sizeCase) : case_(sizeCase) {}

  /// Each throws a `Doubt` unless it is valid at all sizes.
  void start(const Bodies &bodies);
  void play(const Change &change);

  const SizeCase &sizeCase() const { return case_; }
  bool started() const { return history_.start.nodes.get() != nullptr; }
  std::size_t numRounds() const { return history_.rounds.size(); }
  const Bodies &now() const { return history_.at(numRounds()); }
  const History &history() const { return history_; }
  const std::vector<Change> &changes() const { return changes_; }
  const Certificate::Case &record() const { return record_; }

private:
  /// Writes `set` into `table`, and returns what the checker reads there.
  Set written(const Set &set, Table &table) const;

  const SizeCase &case_;
  History history_;
  std::vector<Change> changes_;
  Certificate::Case record_;
};

} // namespace amb::proving
