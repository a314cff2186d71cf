#include "tools/sweep/sweep.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <thread>

namespace amb {
namespace {

SweepFailure failureOf(const std::string &name, const std::string &message) {
  return {name, message, "error: " + message + " [" + name + "]\n"};
}

/// Fills in `row`, and returns the error if the script threw one.
std::optional<Error> measure(const Script &script, const SweepOptions &options, SweepRow &row) {
  try {
    StabilityMeter meter(options.stability);
    Run run(options.limits);
    run.watch(meter);
    ExecuteOptions execution{.definitions = options.fixed, .meter = &meter};
    execution.definitions.insert(execution.definitions.end(), row.values.begin(), row.values.end());
    if (const std::optional<Diagnostic> stop = execute(script, run, execution)) {
      row.failure = {stop->name, stop->message, render(*stop, script.sources, options.color)};
    } else {
      const Verdict &verdict = run.verdict();
      row.figures = {verdict.amoebots, verdict.rounds,
                     verdict.moves,    run.started() ? run.travel() : std::array<Fraction, 2>(),
                     meter.local(),    meter.global()};
    }
  } catch (const Error &error) {
    row.failure = failureOf(error.name, error.what());
    return error;
  } catch (const std::bad_alloc &) {
    row.failure = failureOf("limit", "out of memory; fewer `--jobs` need less");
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

} // namespace

double Figures::distance() const {
  const double x = travel[0].approximate(), y = travel[1].approximate();
  return std::sqrt(x * x + x * y + y * y);
}

double Figures::distancePerRound() const { return rounds == 0 ? 0 : distance() / double(rounds); }

std::vector<SweepRow> runSweep(const Script &script,
                               const std::vector<std::vector<Definition>> &combinations,
                               const SweepOptions &options) {
  std::vector<SweepRow> rows(combinations.size());
  std::vector<std::optional<Error>> errors(rows.size());
  std::mutex progressMutex;
  std::size_t numDone = 0;
  forEachInParallel(rows.size(), options.numThreads, [&](std::size_t i) {
    rows[i].values = combinations[i];
    errors[i] = measure(script, options, rows[i]);
    const std::lock_guard lock(progressMutex);
    if (options.progress)
      options.progress(++numDone);
  });
  const auto likeTheFirst = [&](const std::optional<Error> &error) {
    return error && error->name != "limit" && std::string_view(error->what()) == errors[0]->what();
  };
  if (!errors.empty() && std::all_of(errors.begin(), errors.end(), likeTheFirst))
    throw *errors[0];
  return rows;
}

} // namespace amb
