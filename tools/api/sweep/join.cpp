// The shards of a sweep, put together again.
#include "runtime/support/text.h"
#include "tools/api/origin.h"
#include "tools/api/sweep/json.h"
#include "tools/api/sweep/outputs.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace amb {
namespace sweeping {
namespace {

/// The most combinations that a sweep can have take about a quarter of this.
constexpr std::uint64_t kMostShardBytes = 128 << 20;

Shard shardIn(const Input &input) {
  try {
    return readShard(readAll(input, {.lineBytes = kMostShardBytes}, &Limits::lineBytes),
                     input.name);
  } catch (const Error &error) {
    if (error.name != "limit")
      throw;
    throw Error("limit",
                fmt::format("more than {} bytes in a shard, which is the limit", kMostShardBytes),
                input.name);
  }
}

/// What sets two sweeps apart; empty for shards of one.
std::string differenceOf(const SweepSetup &first, const SweepSetup &second) {
  const auto sameList = [](const ValueList &a, const ValueList &b) {
    return a.name == b.name && a.values == b.values;
  };
  if (first.digest != second.digest || first.measures != second.measures)
    return "the text of the script";
  if (!std::ranges::equal(first.lists, second.lists, sameList))
    return "`--for`";
  if (toText(first.definitions) != toText(second.definitions))
    return "`-D`";
  if (first.stability != second.stability || first.effort != second.effort)
    return "`--no-stability` or `--effort`";
  return first.numShards != second.numShards ? "the number of shards" : "";
}

/// `shard 2/8`, or `shards 2, 5-7 of 8`, where the numbers read as Slurm's `--array` does.
std::string shardsText(const std::set<std::uint64_t> &shards, std::uint64_t numShards) {
  if (shards.size() == 1)
    return fmt::format("shard {}/{}", *shards.begin(), numShards);
  std::string list;
  for (const std::uint64_t shard : shards) {
    if (!shards.contains(shard - 1))
      list += fmt::format("{}{}", list.empty() ? "" : ",", shard);
    else if (!shards.contains(shard + 1))
      list += fmt::format("-{}", shard);
  }
  return fmt::format("shards {} of {}", list, numShards);
}

class Joiner {
public:
  void add(Shard &&shard, const std::string &name) {
    if (given_.empty()) {
      setup_ = shard.setup;
      firstName_ = name;
      numCombinations_ = shard.numCombinations;
    } else if (const std::string difference = differenceOf(setup_, shard.setup);
               !difference.empty()) {
      throw Error(
          "bad-sweep",
          fmt::format("this is another sweep than `{}`: they differ in {}", firstName_, difference),
          name);
    }
    given_.insert(shard.setup.shard);
    for (auto &[index, row] : shard.rows) {
      const auto known = rows_.find(index);
      if (known == rows_.end())
        rows_.emplace(index, std::move(row));
      else if (jsonOf(known->second, setup_) != jsonOf(row, setup_))
        throw Error("bad-sweep",
                    fmt::format("an earlier file has another result for {}", toText(row.values)),
                    name, "leave out the file that is out of date");
    }
  }

  /// Empty if every run is there.
  std::string missingText() const {
    std::set<std::uint64_t> absent, unfinished;
    for (std::size_t index = 0; index < numCombinations_; ++index)
      if (const std::uint64_t shard = index % setup_.numShards + 1; !rows_.contains(index))
        (given_.contains(shard) ? unfinished : absent).insert(shard);
    std::string text;
    for (const auto &[shards, state] :
         {std::pair(&absent, "missing"), std::pair(&unfinished, "unfinished")})
      if (!shards->empty())
        text += fmt::format("{}{} {} {}", text.empty() ? "" : ", and ",
                            shardsText(*shards, setup_.numShards),
                            shards->size() == 1 ? "is" : "are", state);
    return text.empty()
               ? text
               : fmt::format("{}: {} of {} have no row", text, numCombinations_ - rows_.size(),
                             counted(numCombinations_, "run"));
  }

  SweepReport finish() {
    SweepReport report{.setup = setup_, .numMissing = numCombinations_ - rows_.size()};
    report.setup.shard = report.setup.numShards = 1;
    for (auto &[index, row] : rows_)
      report.rows.push_back(std::move(row));
    return report;
  }

private:
  SweepSetup setup_;
  std::string firstName_;
  std::size_t numCombinations_ = 0;
  std::set<std::uint64_t> given_;
  std::map<std::size_t, SweepRow> rows_;
};

} // namespace
} // namespace sweeping

SweepReport joinShards(const std::vector<Input> &shards, const JoinOptions &options) {
  if (shards.empty())
    throw Error("usage", "there is no shard to join");
  sweeping::Joiner joiner;
  ReadLog log;
  for (const Input &input : shards) {
    options.limits.poll();
    log.add(input);
    joiner.add(sweeping::shardIn(input), input.name);
  }
  const std::string missing = joiner.missingText();
  if (!missing.empty() && !options.allowMissing)
    throw Error("bad-sweep", missing, {},
                "run what is missing, or join the rest with `--allow-missing`");
  SweepReport report = joiner.finish();
  if (!missing.empty())
    report.remarks.push_back("note: " + missing);
  sweeping::Fitting(report.setup, options.results).apply(report);
  sweeping::Outputs outputs(report.setup, options.results, [&] { return log.paths(); });
  for (const SweepRow &row : report.rows)
    outputs.add(row);
  outputs.finish(report, false);
  return report;
}

} // namespace amb
