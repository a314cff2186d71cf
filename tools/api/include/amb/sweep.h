// One script, run and measured for many values of its parameters. A trend is evidence, no verdict.
#pragma once

#include "amb/script.h"
#include "amb/values.h"

namespace amb {

struct SweepRow {
  /// Of the parameters that vary.
  Definitions values;
  /// A row that was joined has what the JSON of a sweep holds: the counts, `moved`, the two
  /// stability figures, the measures, and the name and message of a failure.
  Report report;
  /// What the script's `print` said, up to a thousand lines.
  std::vector<std::string> printed;
};

/// A column's value at one size, or proven bounds on it.
struct SweepPoint {
  std::int64_t size = 0;
  double lower = 0, upper = 0;
};

/// How one column changes with the size.
struct Trend {
  enum class Kind : std::uint8_t { Level, Decays, Grows, Unclear };

  std::string column;
  /// Ascending in size.
  std::vector<SweepPoint> points;
  Kind kind = Kind::Unclear;
  /// The least and the greatest power of the size that fit, to one decimal place. Empty when there
  /// are too few sizes, or values that are not positive.
  std::optional<std::array<double, 2>> exponents;

  /// `level`, `decays`, `grows` or `unclear`.
  std::string_view name() const;
  /// Such as `decays like l^-1.0`, for a size called `l`.
  std::string text(std::string_view sizeName) const;
};

/// The valid runs that differ only in their size.
struct SweepSeries {
  /// Of the other parameters that vary.
  Definitions values;
  /// One for each column that is fitted.
  std::vector<Trend> trends;
};

/// What a sweep runs. Its shards agree in all but `shard`.
struct SweepSetup {
  std::string script;
  /// Of the script's text and that of its own imports.
  std::string digest;
  std::vector<ValueList> lists;
  Definitions definitions;
  /// The names of the script's measures, which are columns.
  std::vector<std::string> measures;
  bool stability = true;
  std::int64_t effort = 1;
  /// Counted from 1.
  std::uint64_t shard = 1, numShards = 1;
};

struct SweepReport {
  SweepSetup setup;
  /// The finished runs, in the order of the combinations.
  std::vector<SweepRow> rows;
  /// The runs that have no row: the sweep was cancelled, or shards are missing.
  std::uint64_t numMissing = 0;
  /// The parameter that is the size. Empty, like `series`, if none is, and for a shard or a
  /// cancelled sweep.
  std::string size;
  std::vector<SweepSeries> series;
  /// Which runs are missing, and where the others were written.
  std::vector<std::string> remarks;

  /// Whether each run has a row, and was valid.
  bool valid() const;
};

enum class SweepFormat : std::uint8_t { Table, Csv, Json };

/// What to fit, and where to write.
struct SweepResults {
  /// Of `amoebots`, `rounds`, `moves`, `distance`, `distance_per_round`, `local`, `global` and the
  /// measures. By default the two stability figures, or without those rounds, moves and measures.
  std::vector<std::string> fit;
  /// By default the parameter with the most values that are all positive whole numbers.
  std::optional<std::string> size;
  /// A sink, a pipe or a device gets each row once it and those before it are finished.
  std::optional<Output> output;
  /// By default the name of `output` says; any but `.csv` and `.json` is a table.
  std::optional<SweepFormat> format;
  /// Also receives the table.
  std::optional<Output> table;
  /// Receives an SVG of the fitted columns against the size.
  std::optional<Output> plot;
};

struct SweepOptions {
  std::vector<ValueList> lists;
  /// Those that all runs share.
  Definitions definitions;
  /// `i/n` runs every n-th combination from the i-th on.
  std::string shard = "1/1";
  bool stability = true;
  std::int64_t effort = 1;
  /// Its threads are the number of runs at once.
  Limits limits;
  SweepResults results;
  /// Receives the rows in their order, each before it is written. One thread calls at a time.
  std::function<void(const SweepRow &)> each;
  /// Receives the number of finished runs and of all. One thread calls at a time.
  std::function<void(std::size_t, std::size_t)> progress;
};

/// A run that fails ends no other. A cancelled sweep does not throw: it writes and returns the
/// finished rows, and puts them beside a file that exists, not in its place. Throws `Error` when
/// the script refuses the definitions of every run alike, as it does an unknown parameter.
SweepReport sweep(const Script &script, const SweepOptions &options);

struct JoinOptions {
  /// Otherwise a missing run is an `Error`, which names its shard.
  bool allowMissing = false;
  Limits limits;
  SweepResults results;
};

/// From the JSON of its shards, the report and the outputs of the whole sweep.
SweepReport joinShards(const std::vector<Input> &shards, const JoinOptions &options = {});

/// In whole lines. The table is followed by the trends.
std::string toText(const SweepReport &report, SweepFormat format = SweepFormat::Table);
/// On one line.
std::string toJson(const SweepReport &report);
/// A line for each series, under a heading that calls them evidence; empty if there is none.
std::string trendsText(const SweepReport &report);

} // namespace amb
