#include "tools/api/prove/engine_runs.h"

#include "amb/verify.h"
#include "compiler/prove/number.h"
#include "runtime/prove/instance.h"
#include "runtime/support/text.h"
#include "tools/api/failure.h"

#include <algorithm>

namespace amb::proving {
namespace {

/// In nodes times structures: what a case's first value may cost to compare, and each other one.
constexpr std::uint64_t kWorkForFirst = 4'000'000, kWorkForOthers = 150'000;

/// Empty if the engine cannot tell.
std::optional<bool> playsAlike(const Source &source, const History &history, const Values &counters,
                               const Limits &limits) {
  const Instance instance(history, counters);
  Execution execution(source, {.limits = limits});
  Layout before = execution.layout();
  if (execution.started() && !instance.startsAs(before))
    return false;
  std::size_t round = 0;
  for (; execution.step(); ++round) {
    Layout after = execution.layout();
    if (!instance.plays(round, before, after))
      return false;
    before = std::move(after);
  }
  const Report &report = execution.finish();
  limits.poll();
  if (isInconclusive(report))
    return std::nullopt;
  return report.valid() && round == history.rounds.size();
}

/// The first two, and the largest that is cheap.
std::vector<Values> countersToCompare(const Set &counters, const History &history) {
  constexpr std::int64_t kFarthest = 4096;
  const std::uint64_t numStructures = history.rounds.size() + 1;
  const auto fits = [&](const Values &point, std::uint64_t work) {
    return Instance(history, point).numNodes(work / numStructures) <= work / numStructures;
  };
  std::vector<Values> points =
      RisingOrder(std::vector<Range>(counters.dimensions())).first(counters, 2);
  if (points.empty() || !fits(points[0], kWorkForFirst))
    return {};
  if (points.size() > 1 && !fits(points[1], kWorkForOthers))
    return {points[0]};
  std::optional<Values> large;
  for (std::int64_t ahead = 3; ahead < kFarthest; ahead += ahead / 2 + 1) {
    Set far = counters;
    for (unsigned i = 0; i < counters.dimensions(); ++i)
      if (const Set farther = far.where({Linear::coordinate(i) - points[0][i] - ahead});
          !farther.isEmpty())
        far = farther;
    const Values next = *firstPointOf(far);
    if (!fits(next, kWorkForOthers))
      break;
    large = std::max(next, large.value_or(next));
  }
  if (large && std::ranges::count(points, *large) == 0)
    points.push_back(*large);
  return points;
}

} // namespace

bool isInconclusive(const Report &report) {
  constexpr std::array<ErrorName, 6> kNames{"limit",     "overflow", "undecided",
                                            "cancelled", "internal", "io"};
  return report.failure && std::ranges::count(kNames, report.failure->name) > 0;
}

Report runOnce(const Source &source, const Limits &limits, bool withVerifier) {
  try {
    return withVerifier ? verify(source, {.limits = limits}) : run(source, {.limits = limits});
  } catch (const std::exception &) {
    const Error error = currentError();
    Report report{.failure = failureOf(error)};
    if (!isInconclusive(report))
      throw;
    return report;
  }
}

Scout::Scout(const Script &script, const std::vector<Claim> &claims, const Deadline &deadline)
    : script_(script), claims_(claims), deadline_(deadline) {
  for (const Claim &claim : claims) {
    Track &track = tracks_.emplace_back(
        Track{RisingOrder(claim.ranges), 0, valuesOf(workspace_.context(), claim.ranges)});
    for (const auto &[name, value] : claim.fixed)
      track.fixedSum += std::clamp(wholeNumberOf(value).value_or(0), -kLargestValue, kLargestValue);
    advance(track);
  }
  pickNext();
}

void Scout::advance(Track &track) {
  track.next = track.order.next(
      track.rest, track.runs.empty() ? std::nullopt : std::optional(track.runs.back().values));
}

void Scout::addProved(std::size_t claim, Table values) {
  const std::lock_guard lock(mutex_);
  if (open_ && open_->claim == claim && values.contains(open_->values))
    overtaken_ = true;
  news_.emplace_back(claim, std::move(values));
}

std::int64_t Scout::pickNext() {
  const std::lock_guard lock(mutex_);
  for (const auto &[claim, values] : std::exchange(news_, {})) {
    Track &track = tracks_[claim];
    track.rest = (track.rest - setOf(workspace_.context(), values, 0)).tidy();
    advance(track);
  }
  if (overtaken_.exchange(false) && !invalid_)
    failure_.reset();
  if (failure_)
    return 0;
  open_.reset();
  std::int64_t least = 0;
  for (std::size_t claim = 0; claim < tracks_.size(); ++claim)
    if (const Track &track = tracks_[claim]; track.next)
      if (const std::int64_t sum = track.fixedSum + track.order.sumOf(*track.next);
          !open_ || sum < least) {
        open_ = {claim, *track.next};
        least = sum;
      }
  return least;
}

void Scout::run(const std::function<bool(std::int64_t)> &wanted) {
  Limits limits = deadline_.limits();
  limits.threads = 1;
  limits.cancelled = [&] { return overtaken_ || deadline_.stops(); };
  for (std::int64_t sum = pickNext(); open_ && !failure_; sum = pickNext()) {
    // Beyond this bound, a range with a ratio has points that are none of its values.
    const bool isNamed = std::ranges::all_of(
        open_->values, [](std::int64_t value) { return std::abs(value) <= kLargestValue / 1024; });
    if (deadline_.stops() || !isNamed || !wanted(sum))
      return;
    Report report =
        runOnce(script_.with(definitionsOf(claims_[open_->claim], open_->values)), limits);
    if (report.valid()) {
      Track &track = tracks_[open_->claim];
      track.runs.push_back({open_->values, report.verdict.rounds, report.verdict.amoebots});
      advance(track);
    } else if (report.failure->name != ErrorName("cancelled")) {
      invalid_ = !isInconclusive(report);
      failure_ = std::move(report);
    }
  }
}

Agreement compareWithEngine(const Script &script, const Claim &claim, const Certificate::Case &one,
                            const History &history, Limits limits) {
  limits.nodes = std::min(limits.nodes, 2 * kWorkForFirst);
  limits.steps = std::min(limits.steps, 100 * kWorkForFirst);
  limits.threads = 1;
  Agreement agreement;
  const Set counters = setOf(history.start.nodes.context(), one.sizes, 0);
  for (const Values &point : countersToCompare(counters, history)) {
    Values values;
    for (const auto &[first, step] : one.progressions)
      values.push_back(*(Number(step) * point[values.size()] + first).constant());
    const std::optional<bool> alike =
        playsAlike(script.with(definitionsOf(claim, values)), history, point, limits);
    if (alike == false)
      return {agreement.agreed, values};
    if (alike)
      agreement.agreed.push_back(values);
  }
  return agreement;
}

} // namespace amb::proving
