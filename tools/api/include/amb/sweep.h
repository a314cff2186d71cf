// One script, run and measured for many values of its parameters. A trend is evidence, no verdict.
#pragma once

#include "amb/script.h"
#include "amb/values.h"

namespace amb {

/// What a valid run measures.
struct Figures {
  std::uint64_t amoebots = 0, rounds = 0, moves = 0;
  /// How far the centre of the amoebots has moved, in grid coordinates.
  std::array<Fraction, 2> travel;
  StabilityFigure local;
  std::optional<StabilityFigure> global;

  /// The length of `travel` in the plane, where an edge has length 1.
  double distance() const;
  /// 0 for a run of no rounds.
  double distancePerRound() const;
};

struct SweepRow {
  /// The values of the parameters that vary.
  std::vector<Definition> values;
  /// Exactly one of these is set.
  std::optional<Figures> figures;
  std::optional<Failure> failure;
};

struct SizedFigure {
  std::int64_t size;
  StabilityFigure bounds;
};

struct Trend {
  enum class Kind : std::uint8_t { Level, Decays, Unclear };
  Kind kind = Kind::Unclear;
  /// The least and the greatest power of the size that fit the bounds, to one decimal place. Empty
  /// when there are too few sizes.
  std::optional<std::array<double, 2>> exponents;

  /// `level`, `decays` or `unclear`.
  std::string_view name() const;
  /// Such as `decays like l^-1.0`, for a size called `l`.
  std::string text(std::string_view sizeName) const;
};

/// Fits a power of the size to the larger sizes. `figures` must be ascending in size.
Trend trendOf(const std::vector<SizedFigure> &figures);

/// The valid runs of a sweep that differ only in their size.
struct Series {
  /// The values of the other parameters.
  std::vector<Definition> others;
  std::vector<SizedFigure> local, global;
};

/// A sweep's figures against one parameter.
struct Growth {
  std::string sizeName;
  std::vector<Series> series;
};

enum class SweepFormat : std::uint8_t { Table, Csv, Json };

struct SweepOptions {
  std::vector<ValueList> lists;
  /// Definitions that all runs share.
  Definitions definitions;
  /// `i/n` runs every n-th combination from the i-th on, and gives no trends.
  std::string shard = "1/1";
  /// Its threads are the number of runs at once.
  Limits limits;
  std::int64_t effort = 1;
  /// Receive the results in `format`, and an SVG of the growth.
  std::optional<Output> results, plot;
  SweepFormat format = SweepFormat::Table;
  /// Called with the number of finished runs and of all, by one thread at a time.
  std::function<void(std::size_t, std::size_t)> progress;
};

struct SweepReport {
  /// The parameters that vary.
  std::vector<std::string> names;
  std::vector<SweepRow> rows;
  std::optional<Growth> growth;
};

/// A row for each combination, in their order. A run that fails ends no other. Throws `Error` when
/// the script refuses the definitions of every run alike, as it does an unknown parameter.
SweepReport sweep(const Script &script, const SweepOptions &options);

std::string toText(const SweepReport &report, SweepFormat format = SweepFormat::Table);

/// A line for each series, under a heading that calls them evidence.
std::string trendsText(const Growth &growth);

} // namespace amb
