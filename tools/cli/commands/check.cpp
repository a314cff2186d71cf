#include "amb/check.h"

#include "tools/cli/progress.h"
#include "tools/cli/translate.h"

#include <fmt/core.h>

#include <ostream>
#include <set>

namespace amb {
namespace {

Status runCheck(const Arguments &arguments, Console &console) {
  const std::vector<std::string> files = scriptFiles(arguments.all("FILE"));
  if (files.empty())
    throw Error("usage", "there is no `.amb` file to check");
  const bool asJson = arguments.has("--json");
  ProgressBar progress(console);
  Status status = Status::Valid;
  std::vector<Checked> runs;
  std::set<std::string> warned;
  CheckOptions options{valueListsOf(arguments), definitionsOf(arguments),
                       runOptionsOf(arguments, console)};
  options.run.progress = progress.following();
  options.each = [&](const Checked &run) {
    progress.erase();
    runs.push_back(run);
    for (const Problem &warning : run.report.warnings)
      if (warned.insert(warning.text).second)
        printWarnings({warning}, console);
    status = std::max(status, printFailure(run.report.failure, console));
    if (!asJson)
      console.out << fmt::format("{}{}: {}\n", run.file,
                                 run.values.empty() ? "" : " with " + toText(run.values),
                                 summaryOf(run.report, console.colorOut))
                  << std::flush;
  };
  for (const std::string &path : files) {
    try {
      check(scriptOf(path, arguments, console), options);
    } catch (const Error &error) {
      if (files.size() == 1)
        throw;
      printError(error, console);
      runs.push_back({path, {}, {.failure = Failure{error.name, error.what()}}});
      status = Status::Trouble;
      console.out << (asJson ? "" : path + ": not checked\n");
    }
  }
  if (asJson)
    console.out << toJson(runs) << '\n';
  return status;
}

} // namespace

Command checkCommand() {
  return {.name = "check",
          .summary = "Check scripts for errors and conflicts, and write nothing",
          .description = "Checks names, types and placement in every definition, then evaluates "
                         "the script and checks "
                         "every round for illegal actions, connectivity conflicts, structural "
                         "conflicts and collisions.\n\n"
                         "A verdict holds for the values that were checked, and says nothing about "
                         "others. `--for` checks "
                         "each value in turn, and names the first that fails.",
          .options = {{.names = "FILE",
                       .help = "Scripts, or folders of scripts",
                       .required = true,
                       .repeats = true},
                      defineOption(),
                      forOption(),
                      {"--json", "", "Print the verdict as one JSON object"}},
          .examples = {"amb check worm.amb",
                       "amb check slide.amb --for l=2,4,...,16 --for stable=false,true"},
          .run = runCheck};
}

} // namespace amb
