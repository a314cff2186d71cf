// The outcome of a run on the command line: its trace, and its verdict as a summary or as JSON.
#pragma once

#include "runtime/support/text.h"
#include "runtime/trace/writer.h"
#include "tools/cli/input.h"
#include "tools/cli/progress.h"
#include "tools/cli/stability_report.h"
#include "tools/io/files.h"

namespace amb {

/// One line without its end: `valid: 2 rounds, 3 amoebots, 4 moves`, or `invalid: …`.
std::string summaryOf(const Run &run, const std::optional<Failure> &failure, bool color);

/// The JSON verdict up to its closing brace.
std::string openJsonOf(const Run &run, const std::optional<Failure> &failure);

/// What `run` and `plan` share. Construct it before the run starts.
class RunReport {
public:
  /// `-o`, `--keep-invalid`, `--json`, `--stability` and `--effort`.
  static std::vector<Option> options();

  RunReport(const Arguments &arguments, Console &console, Run &run,
            StabilityReport::Unasked unasked = StabilityReport::Unasked::Silent);

  const StabilityMeter *meter() const { return stability_.meter(); }
  ProgressBar &progress() { return progress_; }

  /// Commits the trace if it is to be kept, and prints the verdict. `moreJson` is further members,
  /// each after a comma. Without a `failure`, a conflict of the run is still reported.
  Status finish(std::optional<Failure> failure, std::string_view moreJson = {});

private:
  const Arguments &arguments_;
  Console &console_;
  Run &run_;
  std::optional<OutputFile> file_;
  std::optional<TraceWriter> writer_;
  StabilityReport stability_;
  ProgressBar progress_;
};

} // namespace amb
