// One pass of a source through the engine, with all that watches it. Every call plays through this.
#pragma once

#include "amb/run.h"
#include "runtime/trace_writer/trace_writer.h"
#include "tools/api/io/files.h"
#include "tools/api/origin.h"
#include "tools/api/stability_watch.h"

namespace amb {

/// An output of a call that reads `source`, which it may not replace.
class OutputOf : public OutputFile {
public:
  OutputOf(const Source &source, const Output &output)
      : OutputFile(output, [source] { return source.files(); }) {}
};

/// Whether a trace for `output` may be written by a second thread. A caller's sink never is.
bool mayWriteAside(const Output &output, const Limits &limits);

class Playing {
public:
  /// Starts the run. The observers must outlive this; `feedOptions` gets its meter and `print`
  /// here.
  Playing(const Source &source, const RunOptions &options,
          const std::vector<Observer *> &observers = {}, FeedOptions feedOptions = {});

  /// False if there was no round, or it was not valid.
  bool step();
  /// Plays what is left. Call it once.
  Report finish();
  const Run &run() const { return run_; }

private:
  struct Counter : Observer {
    void onRound(const Structure &, const Round &round, const RoundNotes &) override;
    std::vector<RoundCounts> rounds;
  };

  bool advance(bool starts);

  Source source_;
  RunOptions options_;
  std::optional<OutputOf> file_;
  std::optional<TraceWriter> writer_;
  Counter counter_;
  StabilityWatch stability_;
  Run run_;
  std::unique_ptr<Feed> feed_;
  bool over_ = false;
};

} // namespace amb
