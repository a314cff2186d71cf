// One script, run and measured for many values of its parameters.
#pragma once

#include "compiler/driver/script.h"
#include "runtime/stability/meter.h"

namespace amb {

/// What a valid run measures.
struct Figures {
  std::uint64_t amoebots = 0, rounds = 0, moves = 0;
  /// How far the centre of the amoebots has moved, in grid coordinates.
  std::array<Fraction, 2> travel;
  Bounds local;
  std::optional<Bounds> global;

  /// The length of `travel` in the plane, where an edge has length 1.
  double distance() const;
  /// 0 for a run of no rounds.
  double distancePerRound() const;
};

struct SweepFailure {
  /// The error's stable name; for a conflict, its kind.
  std::string name;
  std::string message;
  /// The whole report for a terminal.
  std::string text;
};

struct SweepRow {
  /// The values of the parameters that vary.
  std::vector<Definition> values;
  /// Exactly one of these is set.
  std::optional<Figures> figures;
  std::optional<SweepFailure> failure;
};

struct SweepOptions {
  /// Definitions that all runs share.
  std::vector<Definition> fixed;
  Limits limits;
  StabilityOptions stability;
  unsigned numThreads = 1;
  bool color = false;
  /// Called with the number of finished runs, by one thread at a time.
  std::function<void(std::size_t)> progress;
};

/// A row for each combination, in their order. A run that fails ends no other. Throws `Error` only
/// when the script refuses the definitions of every run alike, as it does an unknown parameter.
std::vector<SweepRow> runSweep(const Script &script,
                               const std::vector<std::vector<Definition>> &combinations,
                               const SweepOptions &options);

} // namespace amb
