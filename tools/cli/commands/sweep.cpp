#include "amb/sweep.h"

#include "tools/cli/translate.h"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

namespace amb {
namespace {

SweepFormat formatOf(const Arguments &arguments) {
  if (arguments.has("--csv") && arguments.has("--json"))
    throw Error("usage", "`--csv` and `--json` exclude each other");
  if (arguments.has("--csv") || arguments.has("--json"))
    return arguments.has("--csv") ? SweepFormat::Csv : SweepFormat::Json;
  const std::string output = arguments.get("--output").value_or("");
  if (hasExtension(output, ".csv"))
    return SweepFormat::Csv;
  return hasExtension(output, ".json") ? SweepFormat::Json : SweepFormat::Table;
}

SweepOptions sweepOptionsOf(const Arguments &arguments, Console &console) {
  SweepOptions options{.lists = valueListsOf(arguments),
                       .definitions = definitionsOf(arguments),
                       .shard = arguments.get("--shard").value_or("1/1"),
                       .limits = arguments.limits,
                       .effort = arguments.integer("--effort").value_or(1),
                       .format = formatOf(arguments)};
  options.limits.threads = unsigned(arguments.integer("--jobs", 1, 1024).value_or(0));
  if (const std::string path = arguments.get("--output").value_or("-"); path != "-")
    options.results = outputOf(path, console);
  if (const std::optional<std::string> path = arguments.get("--plot"))
    options.plot = outputOf(*path, console);
  if (console.interactive)
    options.progress = [&console](std::size_t numDone, std::size_t numRuns) {
      console.err << "\r\x1b[K"
                  << (numDone < numRuns ? fmt::format("{} of {} runs", numDone, numRuns) : "")
                  << std::flush;
    };
  return options;
}

/// The first failure in full; the rows name the others.
Status reportFailures(const std::vector<SweepRow> &rows, Console &console) {
  const auto failed = [](const SweepRow &row) { return row.failure.has_value(); };
  const auto first = std::find_if(rows.begin(), rows.end(), failed);
  if (first == rows.end())
    return Status::Valid;
  console.err << fmt::format("{} of {} runs failed, the first with {}:\n",
                             std::count_if(rows.begin(), rows.end(), failed), rows.size(),
                             toText(first->values));
  return printFailure(first->failure, console);
}

Status runSweep(const Arguments &arguments, Console &console) {
  const SweepOptions options = sweepOptionsOf(arguments, console);
  const Script script = scriptOf(*arguments.get("FILE"), arguments, console);
  if (script.failure()) {
    if (options.format == SweepFormat::Json)
      console.out << toJson(Report{.failure = script.failure()}) << '\n';
    return printFailure(script.failure(), console);
  }
  const SweepReport report = sweep(script, options);
  console.out << toText(report, options.results ? SweepFormat::Table : options.format);
  if (!options.results && options.format == SweepFormat::Csv && report.growth)
    console.err << trendsText(*report.growth);
  return reportFailures(report.rows, console);
}

} // namespace

Command sweepCommand() {
  Option values = forOption();
  values.required = true;
  return {
      .name = "sweep",
      .summary = "Run a script over many sizes, and see how its stability grows",
      .description =
          "Runs the script once for every combination of the `--for` values, on all cores, and "
          "prints the rounds, moves, distance per round and both stability measures of each "
          "run.\n\n"
          "It then says whether each measure levels off or decays, and like what power of the "
          "size. The size is the parameter with the most values that are all positive whole "
          "numbers. A trend is evidence, not proof.\n\n"
          "A run that fails gets a row that says why and does not end the sweep; the exit status "
          "is then 1.",
      .options = {{.names = "FILE", .help = "The script", .required = true},
                  values,
                  defineOption(),
                  {.names = "--csv", .help = "Give the results as CSV"},
                  {.names = "--json", .help = "Give the results and the trends as JSON"},
                  {.names = "-o,--output",
                   .value = "FILE",
                   .help = "Write the results to a file, as CSV or JSON if its name ends in `.csv` "
                           "or `.json`, and print the table"},
                  {.names = "--plot", .value = "FILE", .help = "Draw both measures to an SVG file"},
                  {.names = "--shard",
                   .value = "I/N",
                   .help = "Run only part I of N, counted from 1, and give no trends"},
                  {.names = "-j,--jobs",
                   .value = "N",
                   .help = "Do this many runs at once; by default one for each core"},
                  effortOption()},
      .examples =
          {"amb sweep examples/rhombus/slide.amb --for l=4,8,...,32 --for stable=false,true",
           "amb sweep examples/locomotion/worm.amb --for n=2,4,8,...,256 --plot worm.svg",
           "amb sweep examples/rhombus/tunnel.amb --for l=4,8,...,32 --shard 1/4 --csv"},
      .run = runSweep};
}

} // namespace amb
