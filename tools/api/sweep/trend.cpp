#include "tools/api/sweep/trend.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <map>
#include <set>

namespace amb {
namespace {

/// A figure that tends to a constant still falls a little, like `c + 1/size`. Between these two
/// powers lies, for instance, `1/log(size)`, which a sweep cannot tell from either.
constexpr double kLevelExponent = -0.2, kDecayExponent = -0.4;
/// The largest size of a fit is at least this many times its smallest.
constexpr double kLeastSpan = 1.5;

/// The upper half of the sizes on a logarithmic scale, since small sizes say little about a limit.
std::span<const SizedFigure> largerSizes(std::span<const SizedFigure> figures) {
  const auto largest = double(figures.back().size);
  const double middle = std::sqrt(double(figures.front().size) * largest);
  std::size_t first = figures.size() - 1;
  while (first > 0 && (double(figures[first - 1].size) >= middle ||
                       kLeastSpan * double(figures[first].size) > largest))
    --first;
  return figures.subspan(first);
}

/// The least and the greatest slope of a least-squares line on logarithmic scales.
std::array<double, 2> slopesOf(std::span<const SizedFigure> figures) {
  double mean = 0;
  for (const SizedFigure &figure : figures)
    mean += std::log(double(figure.size)) / double(figures.size());
  double spread = 0, least = 0, greatest = 0;
  for (const SizedFigure &figure : figures) {
    const double offset = std::log(double(figure.size)) - mean;
    const double low = offset * std::log(figure.bounds.lower.approximate());
    const double high = offset * std::log(figure.bounds.upper.approximate());
    spread += offset * offset;
    least += std::min(low, high);
    greatest += std::max(low, high);
  }
  // Adding zero turns a negative zero into a plain one.
  const auto rounded = [&](double sum) { return std::round(10 * sum / spread) / 10 + 0.0; };
  return {rounded(least), rounded(greatest)};
}

void sortBySize(std::vector<SizedFigure> &figures) {
  std::stable_sort(figures.begin(), figures.end(),
                   [](const SizedFigure &a, const SizedFigure &b) { return a.size < b.size; });
  const auto sameSize = [](const SizedFigure &a, const SizedFigure &b) { return a.size == b.size; };
  figures.erase(std::unique(figures.begin(), figures.end(), sameSize), figures.end());
}

} // namespace

std::string_view Trend::name() const {
  return kind == Kind::Level ? "level" : kind == Kind::Decays ? "decays" : "unclear";
}

std::string Trend::text(std::string_view sizeName) const {
  if (!exponents)
    return "has too few sizes for a trend";
  if (kind == Kind::Level)
    return "levels off";
  const auto [least, greatest] = *exponents;
  std::string power = fmt::format("{}^{:.1f}", sizeName, greatest);
  if (least != greatest)
    power += fmt::format(" to {}^{:.1f}", sizeName, least);
  return kind == Kind::Decays ? "decays like " + power : "is unclear, like " + power;
}

Trend trendOf(const std::vector<SizedFigure> &figures) {
  if (figures.size() < 3 || double(figures.back().size) < kLeastSpan * double(figures[0].size))
    return {};
  const std::array<double, 2> exponents = slopesOf(largerSizes(figures));
  if (exponents[0] >= kLevelExponent)
    return {Trend::Kind::Level, exponents};
  // A figure that has stopped falling at the last size may be about to level off.
  const bool decays =
      exponents[1] <= kDecayExponent && slopesOf(std::span(figures).last(2))[0] < kLevelExponent;
  return {decays ? Trend::Kind::Decays : Trend::Kind::Unclear, exponents};
}

std::optional<std::size_t> sizeParameter(const std::vector<std::vector<Definition>> &combinations) {
  std::optional<std::size_t> best;
  std::size_t mostSizes = 1;
  for (std::size_t i = 0; !combinations.empty() && i < combinations.front().size(); ++i) {
    std::set<std::int64_t> sizes;
    for (const std::vector<Definition> &combination : combinations)
      sizes.insert(wholeNumberOf(combination[i].value).value_or(0));
    if (*sizes.begin() > 0 && sizes.size() > mostSizes) {
      best = i;
      mostSizes = sizes.size();
    }
  }
  return best;
}

Growth growthOf(const std::vector<SweepRow> &rows, std::size_t sizeParameter) {
  Growth growth;
  std::map<std::vector<std::string>, std::size_t> seriesOf;
  for (const SweepRow &row : rows) {
    growth.sizeName = row.values[sizeParameter].name;
    std::vector<Definition> others = row.values;
    others.erase(others.begin() + std::ptrdiff_t(sizeParameter));
    std::vector<std::string> key(others.size());
    std::transform(others.begin(), others.end(), key.begin(), std::mem_fn(&Definition::value));
    const auto [entry, isNew] = seriesOf.emplace(key, growth.series.size());
    if (isNew)
      growth.series.push_back({others, {}, {}});
    if (!row.figures)
      continue;
    const std::int64_t size = *wholeNumberOf(row.values[sizeParameter].value);
    growth.series[entry->second].local.push_back({size, row.figures->local});
    if (row.figures->global)
      growth.series[entry->second].global.push_back({size, *row.figures->global});
  }
  for (Series &series : growth.series) {
    sortBySize(series.local);
    sortBySize(series.global);
  }
  return growth;
}

} // namespace amb
