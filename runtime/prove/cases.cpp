#include "runtime/prove/cases.h"

#include <algorithm>

namespace amb::proving {
namespace {

struct OpenCase {
  std::vector<Progression> progressions;
  /// Of the parameters, not of the counters.
  Set values;
};

OpenCase wholeOf(isl_ctx *context, const std::vector<Range> &ranges) {
  OpenCase whole;
  for (const Range &range : ranges) {
    // All later terms of a geometric range are multiples of any one.
    std::int64_t first = range.first;
    while (range.ratio > 1 && ranges.size() == 1 && first < 16 && range.ratio <= 16)
      first *= range.ratio;
    whole.progressions.push_back({first, range.ratio == 1 ? range.step : first});
  }
  Linears counters = coordinates(ranges.size());
  if (ranges.size() == 1 && ranges[0].ratio == 1)
    for (std::size_t i = 0; i < kFirstValuesToRun; ++i)
      if (std::abs(ranges[0].first) + std::int64_t(i) * std::abs(ranges[0].step) < kSmallSum)
        counters[0] = counters[0] - 1;
  whole.values =
      Set::all(context, ranges.size()).where(counters).image(valueMap(whole.progressions));
  return whole;
}

bool isForTheEngine(const RisingOrder &order, const Set &values) {
  constexpr std::size_t kFew = 64;
  if (!values.isFinite())
    return false;
  const std::vector<Values> some = pointsOf(values, kFew + 1);
  return some.size() <= kFew && std::ranges::all_of(some, [&](const Values &each) {
           return order.sumOf(each) < kSmallSum;
         });
}

/// The last point that is at most some steps beyond the first in each counter.
Set sampleOf(const Set &counters) {
  constexpr int kAhead = 40;
  const Values first = *firstPointOf(counters);
  Linears near, negated;
  for (unsigned i = 0; i < first.size(); ++i) {
    near.push_back(first[i] + kAhead - Linear::coordinate(i));
    negated.push_back(0 - Linear::coordinate(i));
  }
  return counters.where(near).image(negated).least().image(negated);
}

} // namespace

bool mayRefine(const Progression &progression) { return std::abs(progression.step) < 16; }

bool forEachCase(const Workspace &workspace, const std::vector<Range> &ranges,
                 const std::function<void(const SizeCase &)> &attempt) {
  constexpr int kMostAttempts = 400;
  const auto n = unsigned(ranges.size());
  const RisingOrder order(ranges);
  std::vector<OpenCase> open{wholeOf(workspace.context(), ranges)};
  for (int attempts = 0; !open.empty(); ++attempts) {
    if (attempts == kMostAttempts)
      return false;
    // The least values go first, since the engine waits for them.
    const auto least = std::ranges::min_element(open, {}, [&](const OpenCase &each) {
      return order.sumOf(order.next(each.values).value_or(Values(n)));
    });
    const auto [progressions, all] = std::move(*least);
    open.erase(least);
    const Linears map = valueMap(progressions);
    const Set counters = all.at(n, map).where(coordinates(n)).tidy();
    const Set values = counters.image(map).tidy();
    if (isForTheEngine(order, values))
      continue;
    const auto valuesWhere = [&](const Set &condition) {
      return (condition.withoutVariables(n) & counters).image(map);
    };
    try {
      attempt(
          {progressions, Sizes(counters.withVariables(n)), sampleOf(counters).withVariables(n)});
    } catch (const Split &split) {
      open.push_back({progressions, valuesWhere(split.condition)});
      open.push_back({progressions, values - valuesWhere(split.condition)});
    } catch (const Refinement &refinement) {
      const auto [first, step] = progressions[refinement.variable];
      for (const std::int64_t start : {first, first + step})
        open.emplace_back(OpenCase{progressions, values}).progressions[refinement.variable] = {
            start, 2 * step};
    } catch (const Doubt &doubt) {
      open.push_back({progressions, values - valuesWhere(doubt.where)});
    }
  }
  return true;
}

RisingOrder::RisingOrder(const std::vector<Range> &ranges) {
  for (const Range &range : ranges)
    signs_.push_back(range.step < 0 ? -1 : 1);
}

std::int64_t RisingOrder::sumOf(const Values &values) const {
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i)
    sum += signs_[i] * values[i];
  return sum;
}

std::optional<Values> RisingOrder::next(const Set &values,
                                        const std::optional<Values> &last) const {
  const auto n = unsigned(signs_.size());
  Linears key{0};
  for (unsigned i = 0; i < n; ++i) {
    key[0] = key[0] + signs_[i] * Linear::coordinate(i);
    key.push_back(Linear::coordinate(i));
  }
  Set later = last ? Set::none(values.context(), n) : values, level = values;
  for (unsigned i = 0; last && i < n; ++i) {
    const Linear lead = key[i] - (i == 0 ? sumOf(*last) : (*last)[i - 1]);
    later |= level.where({lead - 1});
    level = level.whereZero({lead});
  }
  std::optional<Values> found = firstPointOf(later.image(key));
  if (found)
    found->erase(found->begin());
  return found;
}

std::vector<Values> RisingOrder::first(const Set &values, std::size_t most) const {
  std::vector<Values> found;
  for (std::optional<Values> each; found.size() < most && (each = next(values, each));)
    found.push_back(*each);
  return found;
}

} // namespace amb::proving
