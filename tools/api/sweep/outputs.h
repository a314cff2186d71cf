// Where the rows, the trends and the plot of a sweep go.
#pragma once

#include "tools/api/io/files.h"
#include "tools/api/sweep/formats.h"

#include <deque>

namespace amb::sweeping {

class Outputs {
public:
  /// Opens the files, so that a bad path wastes no run. None may replace one of `inputs`.
  Outputs(const SweepSetup &setup, const SweepResults &results,
          const std::function<std::vector<std::string>()> &inputs);

  /// The next row, for the outputs that are streams.
  void add(const SweepRow &row);
  /// Writes the rest. The rows of a report that was cut off replace no file; a remark says where
  /// they are.
  void finish(SweepReport &report, bool wasCutOff);

private:
  struct Listing {
    Listing(const SweepSetup &setup, const Output &output, SweepFormat format,
            const std::function<std::vector<std::string>()> &inputs)
        : name(output.name), format(format), formatter(setup, format), file(output, inputs) {}

    std::string name;
    SweepFormat format;
    Formatter formatter;
    OutputFile file;
    bool hasBegun = false;
  };

  std::deque<Listing> listings_;
  std::optional<OutputFile> plot_;
};

} // namespace amb::sweeping
