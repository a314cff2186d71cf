// The engine's part in a proof: it runs what is not proved, and plays beside what is.
#pragma once

#include "tools/api/prove/claims.h"

#include <atomic>
#include <mutex>

namespace amb::proving {

/// Whether a run failed for a reason that says nothing about the script, such as a limit.
bool isInconclusive(const Report &report);

/// A run whose errors, but for a bad definition, are its failure.
Report runOnce(const Source &source, const Limits &limits, bool withVerifier = false);

/// Runs the values that are not proved, in rising order over all claims.
class Scout {
public:
  struct Place {
    std::size_t claim = 0;
    Values values;
  };
  struct ValidRun {
    Values values;
    std::uint64_t rounds = 0, amoebots = 0;
  };

  Scout(const Script &script, const std::vector<Claim> &claims, const Deadline &deadline);

  /// Goes on while `wanted` says so for the next sum, until nothing is left, a run fails, or the
  /// deadline stops it. Only one thread may call it at a time.
  void run(const std::function<bool(std::int64_t)> &wanted);
  /// For any thread.
  void addProved(std::size_t claim, Table values);
  bool foundInvalid() const { return invalid_; }

  /// The least values that are neither proved nor found valid, and what stopped their run.
  const std::optional<Place> &open() const { return open_; }
  const std::optional<Report> &failure() const { return failure_; }
  const std::vector<ValidRun> &runsOf(std::size_t claim) const { return tracks_[claim].runs; }

private:
  struct Track {
    RisingOrder order;
    std::int64_t fixedSum = 0;
    Set rest;
    std::optional<Values> next;
    std::vector<ValidRun> runs;
  };

  void advance(Track &track);
  /// Takes in what was proved meanwhile, and picks `open_`. Returns its sum.
  std::int64_t pickNext();

  const Script &script_;
  const std::vector<Claim> &claims_;
  const Deadline &deadline_;
  Workspace workspace_;
  std::vector<Track> tracks_;
  std::optional<Report> failure_;
  std::atomic<bool> invalid_ = false, overtaken_ = false;

  std::mutex mutex_;
  std::vector<std::pair<std::size_t, Table>> news_;
  std::optional<Place> open_;
};

struct Agreement {
  /// The values at which the engine plays the case's rounds, and one at which it does not.
  std::vector<Values> agreed;
  std::optional<Values> differs;
};

/// Plays the script at the first values of a case and at a large one, as far as that costs little.
Agreement compareWithEngine(const Script &script, const Claim &claim, const Certificate::Case &one,
                            const History &history, Limits limits);

} // namespace amb::proving
