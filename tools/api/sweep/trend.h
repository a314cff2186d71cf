// Whether a figure levels off, decays or grows with a size. A trend is evidence, and no verdict.
#pragma once

#include "amb/sweep.h"

namespace amb::sweeping {

constexpr bool isStability(std::string_view column) {
  return column == "local" || column == "global";
}

double distancePerRound(const Report &report);
/// Null if the run did not reach its statement.
const Fraction *measureOf(const Report &report, std::string_view name);
/// Of `local` or `global`; empty where it is undefined or was not measured.
std::optional<StabilityFigure> stabilityOf(const Report &report, std::string_view column);

/// Fits a power of the size to the larger sizes.
Trend trendOf(std::string column, std::vector<SweepPoint> points);

/// The options with their defaults. Throws a usage `Error` for what the sweep does not have.
struct Fitting {
  Fitting(const SweepSetup &setup, const SweepResults &results);

  /// Sets the size and the series, if there is a size.
  void apply(SweepReport &report) const;

  /// An index into the lists.
  std::optional<std::size_t> size;
  std::vector<std::string> columns;
};

} // namespace amb::sweeping
