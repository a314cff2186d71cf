// What `run`, `verify` and `plan` say about stability.
#pragma once

#include "runtime/stability/meter.h"
#include "tools/cli/command.h"

namespace amb {

/// `--stability`
Option stabilityOption();
/// `--effort N`
Option effortOption();
/// The options of a meter, from `--effort`.
StabilityOptions stabilityOptionsOf(const Arguments &arguments);

class StabilityReport {
public:
  /// What to do without `--stability`: nothing, or report both figures if the run stays small.
  enum class Unasked : std::uint8_t { Silent, SmallRuns };

  /// Watches `run`, so construct it before the run starts.
  StabilityReport(const Arguments &arguments, Run &run, Unasked unasked = Unasked::Silent);
  ~StabilityReport();

  /// For `ExecuteOptions::meter`; null without `--stability`.
  const StabilityMeter *meter() const;

  /// Call these when the run is over. Each writes nothing when there is nothing to say.
  /// Whole lines, to follow the summary: the table and the figures, or the name of the flag.
  void writeText(std::ostream &out);
  /// `,"stability":{…}` with its leading comma, to go before the verdict's closing brace.
  void writeJson(std::ostream &out);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
