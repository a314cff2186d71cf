#include "amb/run.h"
#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/script.h"
#include "tools/api/sweep/outputs.h"

#include <fmt/core.h>
#include <llvm/Support/xxhash.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>

namespace amb {
namespace sweeping {
namespace {

constexpr std::size_t kMostPrinted = 1000;

std::string digestOf(const Script &script) {
  const Sources &sources = script.state().compilation.sources;
  std::string texts;
  for (std::size_t file = 0; file < sources.size(); ++file)
    if (file == 0 || !sources[FileId(file)].isLibrary())
      texts += sources[FileId(file)].text();
  return fmt::format("{:016x}", llvm::xxHash64(texts));
}

SweepSetup setupOf(const Script &script, const SweepOptions &options) {
  requireRange("--effort", options.effort, 0, StabilityOptions::kMaxEffort);
  const std::string &shard = options.shard;
  const std::size_t slash = std::min(shard.find('/'), shard.size());
  const std::optional<std::int64_t> index = wholeNumberOf(shard.substr(0, slash));
  const std::optional<std::int64_t> count =
      wholeNumberOf(shard.substr(std::min(slash + 1, shard.size())));
  if (!index || !count || *index < 1 || *index > *count)
    throw Error("usage", fmt::format("`--shard {}` is not `i/n` with i from 1 to n", shard), {},
                "the four parts of a sweep are `1/4`, `2/4`, `3/4` and `4/4`");
  return {.script = script.name(),
          .digest = digestOf(script),
          .lists = options.lists,
          .definitions = options.definitions,
          .measures = script.measureNames(),
          .stability = options.stability,
          .effort = options.effort,
          .shard = std::uint64_t(*index),
          .numShards = std::uint64_t(*count)};
}

/// Calls `work` on this thread and on others, `count` in all. If the system refuses a thread, those
/// before it have taken the memory that the work needs, so it starts again with a quarter as many.
/// Passes on the first exception once all have ended.
void onThreads(std::size_t count, const std::function<void()> &work) {
  std::mutex gate;
  std::exception_ptr thrown;
  const auto guarded = [&](const bool &allStarted) {
    try {
      if (const std::lock_guard lock(gate); !allStarted)
        return;
      work();
    } catch (...) {
      const std::lock_guard lock(gate);
      thrown = thrown ? thrown : std::current_exception();
    }
  };
  for (bool allStarted = false; !allStarted;) {
    std::vector<std::jthread> threads;
    try {
      const std::lock_guard lock(gate);
      while (threads.size() + 1 < count)
        threads.emplace_back(guarded, std::cref(allStarted));
      allStarted = true;
    } catch (const std::exception &) {
      count = threads.size() / 4;
    }
    guarded(allStarted);
  }
  if (thrown)
    std::rethrow_exception(thrown);
}

/// Does the runs, and passes their rows on in order.
class Sweeper {
public:
  Sweeper(const Script &script, const SweepOptions &options, std::vector<Definitions> combinations,
          Outputs &outputs)
      : script_(script), options_(options), outputs_(outputs),
        combinations_(std::move(combinations)), results_(combinations_.size()) {}

  /// A run that found too little memory beside others gets a second try alone.
  std::vector<SweepRow> run() {
    const std::size_t numJobs =
        std::min<std::size_t>(options_.limits.numThreads(), results_.size());
    if (numJobs > 1)
      onThreads(numJobs, [&] { takeRuns(false); });
    numTaken_ = 0;
    takeRuns(true);
    if (!results_.empty() && numRefused() == results_.size())
      throw Error(*results_[0]->refusal);
    std::vector<SweepRow> rows;
    for (std::size_t i = 0; i < results_.size(); ++i) {
      if (results_[i] && i >= numPassed_)
        pass(results_[i]->row);
      if (results_[i])
        rows.push_back(std::move(results_[i]->row));
    }
    return rows;
  }

private:
  struct Result {
    SweepRow row;
    /// What the run threw, unless it met a limit.
    std::optional<Error> refusal;
  };

  bool isStopped() const {
    return failed_ || (options_.limits.cancelled && options_.limits.cancelled());
  }

  void takeRuns(bool alone) {
    try {
      for (std::size_t i = 0; !isStopped() && (i = numTaken_++) < results_.size();)
        if (std::unique_ptr<Result> result = alone && results_[i] ? nullptr : measure(i, alone))
          finish(i, std::move(result));
    } catch (...) {
      failed_ = true;
      throw;
    }
  }

  Report play(SweepRow &row, bool alone) const {
    Definitions definitions = options_.definitions;
    definitions.insert(definitions.end(), row.values.begin(), row.values.end());
    RunOptions run{.limits = options_.limits,
                   .stability = options_.stability ? Measuring::Always : Measuring::Never,
                   .effort = options_.effort};
    run.limits.threads = alone ? run.limits.threads : 1;
    run.limits.cancelled = [this] { return isStopped(); };
    run.print = [&row](std::string_view line) {
      if (row.printed.size() <= kMostPrinted)
        row.printed.emplace_back(row.printed.size() < kMostPrinted ? line : "…");
    };
    return amb::run(script_.with(definitions), run);
  }

  /// Null for a run that is not finished.
  std::unique_ptr<Result> measure(std::size_t index, bool alone) const {
    auto result = std::make_unique<Result>(Result{{combinations_[index]}});
    Report &report = result->row.report;
    try {
      report = play(result->row, alone);
    } catch (const std::bad_alloc &) {
      if (!alone)
        return nullptr;
      report.failure = failureOf(currentError());
    } catch (const Error &error) {
      report.failure = failureOf(error);
      if (error.name != "limit")
        result->refusal = error;
    }
    return report.failure && report.failure->name == "cancelled" ? nullptr : std::move(result);
  }

  /// How many of the first runs threw the same error. While all did, it may be one of usage.
  std::size_t numRefused() {
    const auto isLikeFirst = [&](const std::unique_ptr<Result> &result) {
      return result && result->refusal &&
             std::string_view(result->refusal->what()) == results_[0]->refusal->what();
    };
    while (numRefused_ < results_.size() && isLikeFirst(results_[numRefused_]))
      ++numRefused_;
    return numRefused_;
  }

  void finish(std::size_t index, std::unique_ptr<Result> result) {
    const std::lock_guard lock(mutex_);
    results_[index] = std::move(result);
    if (numRefused() < results_.size() && results_[numRefused_])
      for (; numPassed_ < results_.size() && results_[numPassed_]; ++numPassed_)
        pass(results_[numPassed_]->row);
    if (options_.progress)
      options_.progress(++numFinished_, results_.size());
  }

  void pass(const SweepRow &row) {
    if (options_.each)
      options_.each(row);
    outputs_.add(row);
  }

  const Script &script_;
  const SweepOptions &options_;
  Outputs &outputs_;
  std::vector<Definitions> combinations_;
  std::vector<std::unique_ptr<Result>> results_;
  std::atomic<std::size_t> numTaken_ = 0;
  std::atomic<bool> failed_ = false;
  std::mutex mutex_;
  std::size_t numFinished_ = 0, numPassed_ = 0, numRefused_ = 0;
};

} // namespace
} // namespace sweeping

SweepReport sweep(const Script &script, const SweepOptions &options) {
  SweepReport report{sweeping::setupOf(script, options)};
  std::vector<Definitions> all = combinationsOf(options.lists, options.definitions), own;
  // Every n-th, so that each shard gets small and large sizes.
  for (std::uint64_t i = report.setup.shard - 1; i < all.size(); i += report.setup.numShards)
    own.push_back(std::move(all[i]));
  // A shard sees only some of the sizes, and a trend from those would mislead.
  const std::size_t numRuns = own.size();
  if (options.results.plot && numRuns < all.size())
    throw Error("usage", "`--plot` needs the whole sweep, not a shard", {},
                "plot when you join the shards with `--join`");
  const sweeping::Fitting fitting(report.setup, options.results);
  sweeping::Outputs outputs(report.setup, options.results, [&] { return script.with().files(); });

  report.rows = sweeping::Sweeper(script, options, std::move(own), outputs).run();
  report.numMissing = numRuns - report.rows.size();
  if (report.rows.size() == all.size())
    fitting.apply(report);
  outputs.finish(report, report.numMissing > 0);
  return report;
}

} // namespace amb
