#include "tools/api/sweep/trend.h"

#include "runtime/support/text.h"
#include "runtime/support/words/words.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace amb {
namespace sweeping {
namespace {

/// A figure that tends to a constant still falls a little, like `c + 1/size`. Between these two
/// powers lies, for instance, `1/log(size)`, which a sweep cannot tell from either.
constexpr double kLevelExponent = 0.2, kClearExponent = 0.4;
/// The largest size of a fit is at least this many times its smallest.
constexpr double kLeastSpan = 1.5;

bool hasEnoughSizes(const std::vector<SweepPoint> &points) {
  return points.size() >= 3 && double(points.back().size) >= kLeastSpan * double(points[0].size);
}

/// The upper half of the sizes on a logarithmic scale, since small sizes say little about a limit.
std::span<const SweepPoint> largerSizes(std::span<const SweepPoint> points) {
  const auto largest = double(points.back().size);
  const double middle = std::sqrt(double(points.front().size) * largest);
  std::size_t first = points.size() - 1;
  while (first > 0 && (double(points[first - 1].size) >= middle ||
                       kLeastSpan * double(points[first].size) > largest))
    --first;
  return points.subspan(first);
}

/// The least and the greatest slope of a least-squares line on logarithmic scales.
std::array<double, 2> slopesOf(std::span<const SweepPoint> points) {
  double mean = 0;
  for (const SweepPoint &point : points)
    mean += std::log(double(point.size)) / double(points.size());
  double spread = 0, least = 0, greatest = 0;
  for (const SweepPoint &point : points) {
    const double offset = std::log(double(point.size)) - mean;
    const double low = offset * std::log(point.lower), high = offset * std::log(point.upper);
    spread += offset * offset;
    least += std::min(low, high);
    greatest += std::max(low, high);
  }
  // Adding zero turns a negative zero into a plain one.
  const auto rounded = [&](double sum) { return std::round(10 * sum / spread) / 10 + 0.0; };
  return {rounded(least), rounded(greatest)};
}

/// A figure that has stopped moving at the last size may be about to level off. A stability figure
/// cannot pass 1, and any other that still rises may be a logarithm.
Trend::Kind kindOfTrend(const Trend &trend) {
  const auto [least, greatest] = *trend.exponents;
  const std::array<double, 2> last = slopesOf(std::span(trend.points).last(2));
  if (least >= -kLevelExponent && (isStability(trend.column) || greatest <= 0))
    return Trend::Kind::Level;
  if (greatest <= -kClearExponent && last[0] < -kLevelExponent)
    return Trend::Kind::Decays;
  return least >= kClearExponent && last[1] > kLevelExponent ? Trend::Kind::Grows
                                                             : Trend::Kind::Unclear;
}

std::optional<SweepPoint> pointOf(const Report &report, std::string_view column,
                                  std::int64_t size) {
  if (const std::optional<StabilityFigure> bounds = stabilityOf(report, column))
    return SweepPoint{size, bounds->lower.approximate(), bounds->upper.approximate()};
  if (const Fraction *value = measureOf(report, column))
    return SweepPoint{size, value->approximate(), value->approximate()};
  const std::pair<std::string_view, double> values[]{
      {"amoebots", report.verdict.amoebots},
      {"rounds", report.verdict.rounds},
      {"moves", report.verdict.moves},
      {"distance", report.distance()},
      {"distance_per_round", distancePerRound(report)}};
  for (const auto &[name, value] : values)
    if (name == column)
      return SweepPoint{size, value, value};
  return std::nullopt;
}

/// How many sizes the list has; 0 unless all its values are positive whole numbers.
std::size_t numSizesOf(const ValueList &list) {
  std::set<std::int64_t> sizes;
  for (const std::string &value : list.values)
    sizes.insert(wholeNumberOf(value).value_or(0));
  return !sizes.empty() && *sizes.begin() > 0 ? sizes.size() : 0;
}

std::optional<std::size_t> sizeAmong(const std::vector<ValueList> &lists,
                                     const std::optional<std::string> &name) {
  const auto list = name ? std::ranges::find(lists, *name, &ValueList::name)
                         : std::ranges::max_element(lists, {}, numSizesOf);
  if (list != lists.end() && numSizesOf(*list) >= 2)
    return list - lists.begin();
  if (name)
    throw Error("usage",
                fmt::format("`--size {:.60}` needs a `--for` of that name, with two or more "
                            "positive whole numbers",
                            *name));
  return std::nullopt;
}

} // namespace

double distancePerRound(const Report &report) {
  return report.verdict.rounds == 0 ? 0 : report.distance() / double(report.verdict.rounds);
}

const Fraction *measureOf(const Report &report, std::string_view name) {
  const auto found = std::ranges::find(report.measures, name, &Measure::name);
  return found == report.measures.end() ? nullptr : &found->value;
}

std::optional<StabilityFigure> stabilityOf(const Report &report, std::string_view column) {
  if (!isStability(column) || !report.stability || !report.stability->run)
    return std::nullopt;
  return column == "local" ? report.stability->run->local : report.stability->run->global;
}

Trend trendOf(std::string column, std::vector<SweepPoint> points) {
  std::ranges::stable_sort(points, {}, &SweepPoint::size);
  points.erase(std::ranges::unique(points, {}, &SweepPoint::size).begin(), points.end());
  Trend trend{std::move(column), std::move(points)};
  if (!hasEnoughSizes(trend.points))
    return trend;
  const std::span<const SweepPoint> larger = largerSizes(trend.points);
  const auto isAsFirst = [&](SweepPoint point) {
    return point.lower == larger[0].lower && point.upper == point.lower;
  };
  if (std::ranges::all_of(larger, isAsFirst)) {
    trend.exponents = {0, 0};
    trend.kind = Trend::Kind::Level;
  } else if (std::ranges::all_of(larger, [](SweepPoint point) { return point.lower > 0; })) {
    trend.exponents = slopesOf(larger);
    trend.kind = kindOfTrend(trend);
  }
  return trend;
}

Fitting::Fitting(const SweepSetup &setup, const SweepResults &results)
    : size(sizeAmong(setup.lists, results.size)) {
  std::vector<std::string> known{"rounds", "moves"};
  known.insert(known.end(), setup.measures.begin(), setup.measures.end());
  if (results.fit.empty())
    columns = setup.stability ? std::vector<std::string>{"local", "global"} : known;
  known.insert(known.end(), {"amoebots", "distance", "distance_per_round", "local", "global"});
  for (const std::string &column : results.fit) {
    if (!llvm::is_contained(known, column))
      throw Error("usage", fmt::format("`--fit` names `{:.60}`, which is no column", column), {},
                  didYouMean(column, known, "the columns are " + llvm::join(known, ", ")));
    if (isStability(column) && !setup.stability)
      throw Error("usage", fmt::format("`--fit {}` needs the stability that `--no-stability` skips",
                                       column));
    if (!llvm::is_contained(columns, column))
      columns.push_back(column);
  }
  if (!size && (results.plot || !results.fit.empty()))
    throw Error("usage", fmt::format("`{}` needs a `--for` with two or more positive whole numbers",
                                     results.plot ? "--plot" : "--fit"));
}

void Fitting::apply(SweepReport &report) const {
  if (!size)
    return;
  report.size = report.setup.lists[*size].name;
  std::map<std::string, std::size_t> indexOf;
  for (const SweepRow &row : report.rows) {
    Definitions others = row.values;
    others.erase(others.begin() + std::ptrdiff_t(*size));
    const auto [entry, isNew] = indexOf.emplace(toText(others), report.series.size());
    if (isNew)
      report.series.push_back({others, std::vector<Trend>(columns.size())});
    const std::int64_t at = *wholeNumberOf(row.values[*size].value);
    for (std::size_t i = 0; row.report.valid() && i < columns.size(); ++i)
      if (const std::optional<SweepPoint> point = pointOf(row.report, columns[i], at))
        report.series[entry->second].trends[i].points.push_back(*point);
  }
  for (SweepSeries &series : report.series)
    for (std::size_t i = 0; i < columns.size(); ++i)
      series.trends[i] = trendOf(columns[i], std::move(series.trends[i].points));
}

} // namespace sweeping

std::string_view Trend::name() const {
  constexpr std::string_view kNames[]{"level", "decays", "grows", "unclear"};
  return kNames[std::size_t(kind)];
}

std::string Trend::text(std::string_view sizeName) const {
  if (!exponents)
    return sweeping::hasEnoughSizes(points) ? "is not always positive, so no power fits"
                                            : "has too few sizes for a trend";
  if (kind == Kind::Level)
    return "levels off";
  const auto [least, greatest] = *exponents;
  std::string power = fmt::format("{}^{:.1f}", sizeName, greatest);
  if (least != greatest)
    power += fmt::format(" to {}^{:.1f}", sizeName, least);
  return fmt::format("{} like {}", kind == Kind::Unclear ? "is unclear," : name(), power);
}

std::string trendsText(const SweepReport &report) {
  if (report.series.empty())
    return {};
  std::string text = fmt::format("evidence, not proof, as {} grows:\n", report.size);
  for (const SweepSeries &series : report.series) {
    text += "  " + toText(series.values) + (series.values.empty() ? "" : ": ");
    for (const Trend &trend : series.trends)
      text += fmt::format("{} {}{}", trend.column, trend.text(report.size),
                          &trend == &series.trends.back() ? "\n" : "; ");
  }
  return text;
}

} // namespace amb
