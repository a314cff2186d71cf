#include "tools/cli/report.h"

namespace amb {
namespace {

Status run(const Arguments &arguments, Console &console) {
  const std::string path = *arguments.get("FILE");
  if (const std::optional<std::string> output = arguments.get("--output"))
    refuseToOverwrite(path, *output);
  ExecuteOptions options = executeOptions(definitionsOf(arguments), console);
  const Script script = loadScript(path, arguments.limits, console);
  Run run(arguments.limits);
  RunReport report(arguments, console, run, StabilityReport::Unasked::SmallRuns);
  options.meter = report.meter();
  return report.finish(playScript(script, options, console, run));
}

} // namespace

Command runCommand() {
  std::vector<Option> options{
      {.names = "FILE", .help = "The script, or `-` for standard input", .required = true},
      defineOption()};
  for (Option &option : RunReport::options())
    options.push_back(std::move(option));
  return {
      .name = "run",
      .summary = "Run a script, check every round, and write its trace",
      .description =
          "Prints the verdict, the rounds and moves, and how far the centre of the amoebots moved. "
          "Without `-o` no trace is written. With `-o -` the trace goes to standard output, and "
          "the "
          "verdict to standard error.\n\n"
          "The trace appears under its name only when it is complete. An invalid run, a full disk "
          "or an "
          "interrupt leaves an existing file as it was.",
      .options = std::move(options),
      .examples = {"amb run worm.amb", "amb run worm.amb -D n=1000 -o worm.jsonl.zst",
                   "amb run slide.amb --stability --json"},
      .run = run};
}

} // namespace amb
