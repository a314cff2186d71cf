#include "tools/cli/report.h"
#include "tools/cli/values.h"
#include "tools/io/files.h"
#include "tools/sweep/formats.h"

#include <algorithm>
#include <fmt/core.h>
#include <ostream>
#include <sched.h>

namespace amb {
namespace {

using Combinations = std::vector<std::vector<Definition>>;

enum class Format : std::uint8_t { Table, Csv, Json };

Format formatOf(const Arguments &arguments) {
  if (arguments.has("--csv") && arguments.has("--json"))
    throw Error("usage", "`--csv` and `--json` exclude each other");
  if (arguments.has("--csv") || arguments.has("--json"))
    return arguments.has("--csv") ? Format::Csv : Format::Json;
  const std::string output = arguments.get("--output").value_or("");
  if (hasExtension(output, ".csv"))
    return Format::Csv;
  return hasExtension(output, ".json") ? Format::Json : Format::Table;
}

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

/// The cores that this process may use, which a batch system sets below those of the machine.
unsigned numCores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

SweepOptions optionsOf(const Arguments &arguments, Console &console, std::size_t numRuns) {
  SweepOptions options{definitionsOf(arguments), arguments.limits, stabilityOptionsOf(arguments),
                       unsigned(arguments.integer("--jobs", 1, 1024).value_or(numCores())),
                       console.colorErr};
  if (console.interactive)
    options.progress = [&console, numRuns](std::size_t numDone) {
      console.err << "\r\x1b[K"
                  << (numDone < numRuns ? fmt::format("{} of {} runs", numDone, numRuns) : "")
                  << std::flush;
    };
  return options;
}

/// The files that a sweep writes, opened first so that a bad path wastes no run.
struct Outputs {
  std::optional<OutputFile> results, plot;

  Outputs(const Arguments &arguments, Console &console) {
    const std::string input = *arguments.get("FILE");
    const std::string resultsPath = arguments.get("--output").value_or("-");
    if (resultsPath != "-") {
      refuseToOverwrite(input, resultsPath);
      results.emplace(resultsPath, console);
    }
    if (const std::optional<std::string> path = arguments.get("--plot")) {
      if (!hasExtension(*path, ".svg"))
        throw Error("usage", fmt::format("`--plot {}` must name an `.svg` file", *path));
      if (*path == resultsPath)
        throw Error("usage", fmt::format("`--plot` and `--output` both name `{}`", *path));
      refuseToOverwrite(input, *path);
      plot.emplace(*path, console);
    }
  }
};

void writeAll(OutputFile &file, std::string_view bytes) {
  file.write(bytes);
  file.commit();
}

/// The first failure in full; the rows name the others.
Status reportFailures(const std::vector<SweepRow> &rows, Console &console) {
  const auto failed = [](const SweepRow &row) { return row.failure.has_value(); };
  const auto first = std::find_if(rows.begin(), rows.end(), failed);
  if (first == rows.end())
    return Status::Valid;
  console.err << fmt::format("{} of {} runs failed, the first with {}:\n{}",
                             std::count_if(rows.begin(), rows.end(), failed), rows.size(),
                             toText(first->values), first->failure->text);
  return Status::Wrong;
}

void writeResults(const std::vector<ValueList> &lists, const std::vector<SweepRow> &rows,
                  const std::optional<Growth> &growth, Format format, Outputs &outputs,
                  Console &console) {
  std::vector<std::string> names(lists.size());
  std::transform(lists.begin(), lists.end(), names.begin(), std::mem_fn(&ValueList::name));
  const std::string trends = growth ? trendsText(*growth) : "";
  const std::string table = sweepTable(names, rows) + (growth ? "\n" : "") + trends;
  const std::string results = format == Format::Table ? table
                              : format == Format::Csv ? sweepCsv(names, rows)
                                                      : sweepJson(rows, growth);
  if (outputs.results)
    writeAll(*outputs.results, results);
  console.out << (outputs.results ? table : results);
  if (!outputs.results && format == Format::Csv)
    console.err << trends;
}

/// Prints the errors of a script that does not compile.
Status refuse(const Script &script, Format format, Console &console) {
  const Failure failure = failureOf(script.diagnostics, script.sources, console);
  if (format == Format::Json)
    console.out << openJsonOf(Run(), failure) << "}\n";
  console.err << failure.text;
  return failure.status;
}

Status sweep(const Arguments &arguments, Console &console) {
  const Format format = formatOf(arguments);
  const std::vector<ValueList> lists = valueListsOf(arguments, definitionsOf(arguments));
  const Combinations all = combinationsOf(lists);
  const Combinations combinations = shardOf(all, arguments.get("--shard").value_or("1/1"));
  // A shard sees only some of the sizes, and a trend from those would mislead.
  const bool whole = combinations.size() == all.size();
  const std::optional<std::size_t> size = whole ? sizeParameter(all) : std::nullopt;
  if (arguments.has("--plot") && !size)
    throw Error("usage", whole ? "`--plot` needs a `--for` with two or more positive whole numbers"
                               : "`--plot` needs the whole sweep, not a shard");
  const SweepOptions options = optionsOf(arguments, console, combinations.size());

  const std::string path = *arguments.get("FILE");
  const Script script = loadScript(path, arguments.limits, console);
  if (!script.program)
    return refuse(script, format, console);
  Outputs outputs(arguments, console);
  const std::vector<SweepRow> rows = runSweep(script, combinations, options);
  const std::optional<Growth> growth = size ? std::optional(growthOf(rows, *size)) : std::nullopt;
  writeResults(lists, rows, growth, format, outputs, console);
  if (outputs.plot)
    writeAll(*outputs.plot,
             sweepSvg(*growth, path + (options.fixed.empty() ? "" : " ") + toText(options.fixed)));
  return reportFailures(rows, console);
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
      .run = sweep};
}

} // namespace amb
