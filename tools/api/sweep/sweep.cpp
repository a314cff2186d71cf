#include "tools/api/failure.h"
#include "tools/api/playing.h"
#include "tools/api/sweep/formats.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <thread>

namespace amb {
namespace {

using Combinations = std::vector<Definitions>;

/// Every n-th combination, from the i-th on, so that each shard gets small and large sizes.
Combinations shardOf(const Combinations &all, const std::string &shard) {
  const std::size_t slash = std::min(shard.find('/'), shard.size());
  const std::optional<std::int64_t> index = wholeNumberOf(shard.substr(0, slash));
  const std::optional<std::int64_t> count =
      wholeNumberOf(shard.substr(std::min(slash + 1, shard.size())));
  if (!index || !count || *index < 1 || *index > *count)
    throw Error("usage", fmt::format("`--shard {}` is not `i/n` with i from 1 to n", shard), {},
                "the four parts of a sweep are `1/4`, `2/4`, `3/4` and `4/4`");
  Combinations part;
  for (std::size_t i = *index - 1; i < all.size(); i += *count)
    part.push_back(all[i]);
  return part;
}

Failure plainFailure(ErrorName name, const std::string &message) {
  const std::string text = "error: " + message + " [" + name.text() + "]\n";
  return {name, message, text, text};
}

/// Fills in `row`, and returns the error if the script threw one.
std::optional<Error> measure(const Script &script, const SweepOptions &options, SweepRow &row) {
  try {
    Definitions definitions = options.definitions;
    definitions.insert(definitions.end(), row.values.begin(), row.values.end());
    Report report =
        run(script.with(definitions),
            {.limits = options.limits, .stability = Measuring::Always, .effort = options.effort});
    if (report.valid())
      row.figures = {report.verdict.amoebots,      report.verdict.rounds,
                     report.verdict.moves,         *report.moved,
                     report.stability->run->local, report.stability->run->global};
    row.failure = std::move(report.failure);
  } catch (const Error &error) {
    options.limits.poll();
    row.failure = plainFailure(error.name, error.what());
    return error;
  } catch (const std::bad_alloc &) {
    row.failure = plainFailure("limit", "out of memory; fewer `--jobs` need less");
  }
  return std::nullopt;
}

/// Calls `work` for each index, from the last, since later values tend to take longer. Passes on
/// the first exception once all threads have ended.
void forEachInParallel(std::size_t count, unsigned numThreads,
                       const std::function<void(std::size_t)> &work) {
  std::atomic<std::size_t> numTaken = 0;
  std::exception_ptr thrown;
  std::once_flag first;
  const auto takeAll = [&] {
    try {
      for (std::size_t taken = numTaken++; taken < count; taken = numTaken++)
        work(count - 1 - taken);
    } catch (...) {
      numTaken = count;
      std::call_once(first, [&] { thrown = std::current_exception(); });
    }
  };
  {
    std::vector<std::jthread> threads;
    while (threads.size() + 1 < std::min<std::size_t>(numThreads, count))
      threads.emplace_back(takeAll);
    takeAll();
  }
  if (thrown)
    std::rethrow_exception(thrown);
}

std::vector<SweepRow> measureAll(const Script &script,
                                 const std::vector<std::vector<Definition>> &combinations,
                                 const SweepOptions &options) {
  std::vector<SweepRow> rows(combinations.size());
  std::vector<std::optional<Error>> errors(rows.size());
  std::mutex progressMutex;
  std::size_t numDone = 0;
  forEachInParallel(rows.size(), options.limits.numThreads(), [&](std::size_t i) {
    rows[i].values = combinations[i];
    errors[i] = measure(script, options, rows[i]);
    const std::lock_guard lock(progressMutex);
    if (options.progress)
      options.progress(++numDone, rows.size());
  });
  const auto likeTheFirst = [&](const std::optional<Error> &error) {
    return error && error->name != "limit" && std::string_view(error->what()) == errors[0]->what();
  };
  if (!errors.empty() && std::all_of(errors.begin(), errors.end(), likeTheFirst))
    throw *errors[0];
  return rows;
}

} // namespace

double Figures::distance() const {
  const double x = travel[0].approximate(), y = travel[1].approximate();
  return std::sqrt(x * x + x * y + y * y);
}

double Figures::distancePerRound() const { return rounds == 0 ? 0 : distance() / double(rounds); }

SweepReport sweep(const Script &script, const SweepOptions &options) {
  const Combinations all = combinationsOf(options.lists, options.definitions);
  const Combinations combinations = shardOf(all, options.shard);
  // A shard sees only some of the sizes, and a trend from those would mislead.
  const bool whole = combinations.size() == all.size();
  const std::optional<std::size_t> size = whole ? sizeParameter(all) : std::nullopt;
  if (options.plot && !size)
    throw Error("usage", whole ? "`--plot` needs a `--for` with two or more positive whole numbers"
                               : "`--plot` needs the whole sweep, not a shard");
  if (options.plot && !hasExtension(options.plot->name, ".svg"))
    throw Error("usage", fmt::format("`--plot {}` must name an `.svg` file", options.plot->name));
  if (options.plot && options.results && options.plot->name == options.results->name)
    throw Error("usage", fmt::format("`--plot` and `--output` both name `{}`", options.plot->name));
  // Opened first, so that a bad path wastes no run.
  std::optional<OutputOf> results, plot;
  if (options.results)
    results.emplace(script.with(), *options.results);
  if (options.plot)
    plot.emplace(script.with(), *options.plot);

  SweepReport report{.rows = measureAll(script, combinations, options)};
  for (const ValueList &list : options.lists)
    report.names.push_back(list.name);
  if (size)
    report.growth = growthOf(report.rows, *size);
  if (results) {
    results->write(toText(report, options.format));
    results->commit();
  }
  if (plot) {
    const Definitions &fixed = options.definitions;
    plot->write(
        sweepSvg(*report.growth, script.name() + (fixed.empty() ? "" : " ") + toText(fixed)));
    plot->commit();
  }
  return report;
}

std::string toText(const SweepReport &report, SweepFormat format) {
  if (format == SweepFormat::Table)
    return sweepTable(report.names, report.rows) +
           (report.growth ? "\n" + trendsText(*report.growth) : "");
  return format == SweepFormat::Csv ? sweepCsv(report.names, report.rows)
                                    : sweepJson(report.rows, report.growth);
}

} // namespace amb
