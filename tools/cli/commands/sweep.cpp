#include "amb/sweep.h"

#include "runtime/support/text.h"
#include "tools/cli/interrupt.h"
#include "tools/cli/translate.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <ostream>
#include <set>

namespace amb {
namespace {

SweepResults sweepResultsOf(const Arguments &arguments, Console &console) {
  if (arguments.has("--csv") && arguments.has("--json"))
    throw Error("usage", "`--csv` and `--json` exclude each other");
  SweepResults results{.size = arguments.get("--size"),
                       .output = outputOf(arguments.get("--output").value_or("-"), console)};
  for (const std::string &columns : arguments.all("--fit"))
    for (const llvm::StringRef column : llvm::split(columns, ','))
      results.fit.emplace_back(column.trim());
  if (arguments.has("--csv") || arguments.has("--json"))
    results.format = arguments.has("--csv") ? SweepFormat::Csv : SweepFormat::Json;
  if (!results.output->sink)
    results.table = outputOf("-", console);
  if (const std::optional<std::string> path = arguments.get("--plot"))
    results.plot = outputOf(*path, console);
  return results;
}

/// What the rows do not say: the trends of CSV, the remarks, and the first failure in full.
Status concludeSweep(const SweepReport &report, const SweepResults &results, Console &console) {
  if (!results.table && results.format == SweepFormat::Csv)
    console.err << trendsText(report);
  for (const std::string &remark : report.remarks)
    console.err << remark << '\n';
  const auto failed = [](const SweepRow &row) { return !row.report.valid(); };
  const auto first = std::ranges::find_if(report.rows, failed);
  if (first == report.rows.end())
    return Status::Valid;
  console.err << fmt::format("{} of {} runs failed, the first with {}:\n",
                             std::ranges::count_if(report.rows, failed), report.rows.size(),
                             toText(first->values));
  return printFailure(first->report.failure, console);
}

Status runJoin(const Arguments &arguments, Console &console) {
  for (const char *option :
       {"--for", "--define", "--shard", "--jobs", "--effort", "--no-stability"})
    if (arguments.has(option))
      throw Error("usage", fmt::format("`--join` runs nothing, so it cannot take `{}`", option));
  std::vector<Input> shards;
  for (const std::string &path : arguments.all("FILE"))
    shards.push_back(inputOf(path, console));
  const JoinOptions options{arguments.has("--allow-missing"), arguments.limits,
                            sweepResultsOf(arguments, console)};
  return concludeSweep(joinShards(shards, options), options.results, console);
}

SweepOptions sweepOptionsOf(const Arguments &arguments, Console &console) {
  SweepOptions options{.lists = valueListsOf(arguments),
                       .definitions = definitionsOf(arguments),
                       .shard = arguments.get("--shard").value_or("1/1"),
                       .stability = !arguments.has("--no-stability"),
                       .effort = arguments.integer("--effort").value_or(1),
                       .limits = arguments.limits,
                       .results = sweepResultsOf(arguments, console)};
  // Rows of JSON leave their line open, which a count would overwrite.
  const bool counts = console.interactive && (options.results.table || !arguments.has("--json"));
  const char *erase = counts ? "\r\x1b[K" : "";
  options.each = [&console, erase, shown = std::set<std::string>()](const SweepRow &row) mutable {
    console.err << erase;
    for (const std::string &line : row.printed)
      console.err << toText(row.values) << ": " << line << '\n';
    for (const Problem &warning : row.report.warnings)
      if (shown.insert(warning.text).second)
        console.err << (console.colorErr ? warning.coloredText : warning.text);
    console.err.flush();
  };
  if (counts)
    options.progress = [&console, erase](std::size_t numDone, std::size_t numRuns) {
      console.err << erase
                  << (numDone < numRuns ? fmt::format("{} of {} runs", numDone, numRuns) : "")
                  << std::flush;
    };
  return options;
}

Status runSweep(const Arguments &arguments, Console &console) {
  if (arguments.has("--join"))
    return runJoin(arguments, console);
  if (!arguments.has("--for") || arguments.all("FILE").size() > 1 ||
      arguments.has("--allow-missing"))
    throw Error("usage",
                "`amb sweep` needs one script and `--for NAME=VALUES`, or shards and `--join`");
  SweepOptions options = sweepOptionsOf(arguments, console);
  const Script script = scriptOf(*arguments.get("FILE"), arguments, console);
  if (script.failure()) {
    if (arguments.has("--json") || hasExtension(options.results.output->name, ".json"))
      console.out << toJson(Report{.failure = script.failure()}) << '\n';
    return printFailure(script.failure(), console);
  }
  const Interrupt interrupt(options.limits);
  const SweepReport report = sweep(script, options);
  if (report.numMissing == 0)
    return concludeSweep(report, options.results, console);
  console.err << (console.interactive ? "\r\x1b[K" : "");
  printError({"cancelled", fmt::format("the sweep was stopped after {} of {}", report.rows.size(),
                                       counted(report.rows.size() + report.numMissing, "run"))},
             console);
  concludeSweep(report, options.results, console);
  return Status::Trouble;
}

} // namespace

Command sweepCommand() {
  return {
      .name = "sweep",
      .summary = "Run a script over many sizes, and see how its figures grow",
      .description =
          "Runs the script once for every combination of the `--for` values, on all cores, and "
          "prints the rounds, moves, distance per round, both stability figures and the script's "
          "measures of each run. It then says whether a column levels off, decays or grows, and "
          "like what power of the size. A trend is evidence, not proof.\n\n"
          "A run that fails gets a row that says why and does not end the sweep; the exit status "
          "is then 1. A sweep that is stopped keeps its finished rows; the exit status is then 2.",
      .options =
          {{.names = "FILE",
            .help = "The script, or with `--join` the shards",
            .required = true,
            .repeats = true},
           forOption(),
           defineOption(),
           {.names = "--fit",
            .value = "COLUMNS",
            .help = "Fit and plot these columns, as in `rounds,moves`; by default `local,global`",
            .repeats = true},
           {"--size", "NAME",
            "The parameter that is the size; by default the one with the most positive whole "
            "numbers"},
           {"--no-stability", "", "Skip the stability figures, which take most of the time"},
           {"--csv", "", "Give the results as CSV"},
           {"--json", "", "Give the results and the trends as JSON"},
           {"-o,--output", "FILE",
            "Write the results to a file, as CSV or JSON if its name ends in `.csv` or `.json`, "
            "and print the table"},
           {"--plot", "FILE", "Draw the fitted columns to an SVG file"},
           {"--shard", "I/N", "Run only part I of N, counted from 1, and give no trends"},
           {"--join", "", "Run nothing, and put the JSON of shards together"},
           {"--allow-missing", "", "With `--join`: go on without the runs that are missing"},
           effortOption()},
      .examples =
          {"amb sweep examples/rhombus/slide.amb --for l=4,8,...,32 --for stable=false,true",
           "amb sweep examples/locomotion/worm.amb --for n=2,4,8,...,256 --fit moves "
           "--no-stability",
           "amb sweep examples/rhombus/tunnel.amb --for l=4,8,...,32 --shard 1/4 -o part1.json",
           "amb sweep --join part1.json part2.json part3.json part4.json --plot tunnel.svg"},
      .run = runSweep};
}

} // namespace amb
