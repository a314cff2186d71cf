// Writes a run as a trace, one round at a time.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/trace/printer.h"

namespace amb {

class TraceWriter : public Observer {
public:
  explicit TraceWriter(ByteSink &sink, bool threaded = false) : printer_(sink, threaded) {}

  void onLayout(const Layout &layout, const StartNotes &notes) override;
  void onRound(const Structure &structure, const Round &round, const RoundNotes &notes) override;
  void onLastMarks(const std::vector<Mark> &marks) override { lastMarks_ = marks; }

  /// Writes the end line and flushes. After a conflict the trace ends with the bad round, and its
  /// end line has no final structure.
  void finish(const Run &run);

private:
  TracePrinter printer_;
  std::vector<Mark> lastMarks_;
};

} // namespace amb
