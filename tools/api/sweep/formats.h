// A sweep's results as text.
#pragma once

#include "tools/api/sweep/trend.h"

namespace amb::sweeping {

/// Gives the text of a format piece by piece: `head`, each `row`, and `tail`.
class Formatter {
public:
  Formatter(const SweepSetup &setup, SweepFormat format);

  /// Makes a table's columns wide enough for a row that is still to come.
  void makeRoom(const SweepRow &row);
  std::string head() const;
  std::string row(const SweepRow &row);
  std::string tail(const SweepReport &report) const;

private:
  const SweepSetup &setup_;
  SweepFormat format_;
  std::vector<std::size_t> widths_;
  bool hasRows_ = false;
};

/// The fitted columns against the size, on logarithmic scales.
std::string toSvg(const SweepReport &report);

} // namespace amb::sweeping
