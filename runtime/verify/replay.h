// The verdict on a whole trace.
#pragma once

#include "amb/verdict.h"
#include "runtime/trace/reader.h"
#include "runtime/verify/verifier.h"

namespace amb {

struct Replay {
  Verdict verdict;
  /// For a fault: its line of the trace as `file:line`, and where that says its round comes from.
  std::string place;
  std::vector<SourceRef> source;
};

/// Puts a trace through the verifier, one line at a time.
class Replayer {
public:
  explicit Replayer(TraceReader &reader) : reader_(reader), verifier_(reader.limits()) {}

  /// Call first.
  Layout start(StartNotes &notes);
  /// Checks the next round. False if there is none, or an earlier line was not valid.
  bool next();
  const Round &round() const { return round_; }
  const RoundNotes &notes() const { return notes_; }
  bool valid() const { return verifier_.verdict().valid(); }
  /// Reads the trace to its end, also past an invalid round, so that a damaged file is an `Error`
  /// and never a verdict.
  Replay finish();

private:
  template <class Work> void placingLimits(Work work);

  TraceReader &reader_;
  Verifier verifier_;
  Round round_;
  RoundNotes notes_;
  bool ended_ = false;
};

Replay verifyTrace(TraceReader &reader);

} // namespace amb
