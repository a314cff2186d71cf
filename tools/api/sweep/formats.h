// A sweep's results as text. `names` are the parameters that vary.
#pragma once

#include "tools/api/sweep/trend.h"

namespace amb {

std::string sweepTable(const std::vector<std::string> &names, const std::vector<SweepRow> &rows);
/// A spreadsheet reads no cell as a formula.
std::string sweepCsv(const std::vector<std::string> &names, const std::vector<SweepRow> &rows);
std::string sweepJson(const std::vector<SweepRow> &rows, const std::optional<Growth> &growth);

/// Both measures against the size, on logarithmic scales.
std::string sweepSvg(const Growth &growth, std::string_view title);

} // namespace amb
