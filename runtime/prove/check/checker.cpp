#include "runtime/prove/check/checker.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::proving {
namespace {

class WrittenAdvice : public Advice {
public:
  explicit WrittenAdvice(std::span<const Joining> joinings) : joinings_(joinings) {}

  void beginGraph() override { left_ = joinings_[numGraphs_++]; }
  bool sweep(unsigned) override { return left_.sweeps-- > 0; }
  std::optional<Graph::Merge> merge(const Graph &) override {
    if (left_.merges.empty())
      return std::nullopt;
    Graph::Merge next = left_.merges.front();
    left_.merges.erase(left_.merges.begin());
    return next;
  }

private:
  std::span<const Joining> joinings_;
  std::size_t numGraphs_ = 0;
  Joining left_;
};

Set valuesOf(isl_ctx *context, const Range &range) {
  const Linear k = Linear::coordinate(0);
  const Set line = Set::all(context, 1), counters = line.where({k});
  if (range.ratio == 1)
    return counters.image({range.first + range.step * k});
  Set values = Set::none(context, 1);
  std::int64_t value = range.first;
  for (; value <= kLargestValue / range.ratio; value *= range.ratio)
    values |= line.whereZero({k - value});
  return values | counters.image({value + value * k});
}

} // namespace

Set valuesOf(isl_ctx *context, const std::vector<Range> &ranges) {
  const auto n = unsigned(ranges.size());
  Set values = Set::all(context, n);
  for (unsigned i = 0; i < n; ++i)
    values = values & valuesOf(context, ranges[i]).at(n, coordinates(1, i));
  return values;
}

Linears valueMap(const std::vector<Progression> &progressions) {
  Linears map;
  for (const auto &[first, step] : progressions)
    map.push_back(first + step * Linear::coordinate(map.size()));
  return map;
}

Set valuesOf(isl_ctx *context, const Certificate::Case &one) {
  return setOf(context, one.sizes, 0).image(valueMap(one.progressions));
}

History checkCase(isl_ctx *context, const Certificate::Case &one) {
  const auto n = unsigned(one.progressions.size());
  const Sizes sizes(setOf(context, one.sizes, n));
  const auto read = [&](const Table &table) {
    return setOf(context, table, n).given(sizes.hull());
  };

  Bodies start{.contracted = read(one.start.contracted)};
  std::ranges::transform(one.start.expanded, start.expanded.begin(), read);
  std::ranges::transform(one.start.objects, std::back_inserter(start.objects), read);
  std::ranges::transform(one.start.obstacles, std::back_inserter(start.obstacles), read);
  WrittenAdvice first(one.start.joinings);
  History history{checkStart(sizes, std::move(start), first)};

  for (const Certificate::Step &round : one.rounds) {
    Change change(context);
    change.moves = read(round.moves);
    std::ranges::transform(round.expansions, change.expansions.begin(), read);
    std::ranges::transform(round.releases, change.releases.begin(), read);
    std::ranges::transform(round.handovers, change.handovers.begin(), read);
    WrittenAdvice advice({&round.joining, 1});
    const std::size_t time = history.rounds.size();
    try {
      history.rounds.push_back(checkRound(sizes, history.at(time), change, advice));
    } catch (const Doubt &doubt) {
      throw Doubt{fmt::format("in round {}, {}", time + 1, doubt.reason), doubt.where};
    }
  }
  return history;
}

void checkCoverage(isl_ctx *context, const Certificate::Claim &claim) {
  Set rest = valuesOf(context, claim.ranges);
  for (const Certificate::Case &one : claim.cases)
    rest = (rest - valuesOf(context, one)).tidy();
  std::vector<Values> listed = claim.listed;
  std::ranges::sort(listed);
  const std::vector<Values> left =
      rest.isFinite() ? pointsOf(rest, listed.size() + 1) : std::vector<Values>();
  if (!rest.isFinite() || !std::ranges::all_of(left, [&](const Values &values) {
        return std::ranges::binary_search(listed, values);
      }))
    throw Doubt{"some values are in no case, and are not listed", Set::all(context, 0)};
}

} // namespace amb::proving
