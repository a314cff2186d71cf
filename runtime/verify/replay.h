// The verdict on a whole trace.
#pragma once

#include "amb/verdict.h"
#include "runtime/trace/reader.h"

#include <functional>

namespace amb {

struct Replay {
  Verdict verdict;
  /// For a fault: its line of the trace as `file:line`, and where that says its round comes from.
  std::string place;
  std::vector<SourceRef> source;
};

/// Sees each line after the verifier, with its verdict, up to the first invalid one.
struct ReplayListener {
  std::function<void(Layout, const StartNotes &)> onLayout;
  std::function<void(const Round &, const RoundNotes &, bool valid)> onRound;
};

/// Reads the trace to its end, also past an invalid round, so that a damaged file is an `Error`
/// and never a verdict.
Replay verifyTrace(TraceReader &reader, const ReplayListener &listener = {});

} // namespace amb
