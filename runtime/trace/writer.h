// Writes a run as a trace, one round at a time.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/support/stream.h"

namespace amb {

class TraceWriter : public Observer {
public:
  explicit TraceWriter(ByteSink &sink);
  ~TraceWriter() override;

  void onLayout(const Layout &layout, const StartNotes &notes) override;
  void onRound(const Structure &structure, const Round &round, const RoundNotes &notes) override;

  /// Writes the end line and flushes. After a conflict the trace ends with the bad round, and its
  /// end line has no final structure.
  void finish(const Run &run);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
