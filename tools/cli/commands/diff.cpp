#include "amb/review.h"
#include "tools/cli/translate.h"

#include <ostream>

namespace amb {
namespace {

Status runDiff(const Arguments &arguments, Console &console) {
  const std::vector<Source> runs =
      sourcesOf({*arguments.get("A"), *arguments.get("B")}, arguments, console);
  const Comparison comparison =
      diff(runs[0], runs[1], {.bonds = arguments.has("--bonds"), .limits = arguments.limits});
  for (const Report &report : comparison.reports)
    printProblems(report, console);
  console.out << (arguments.has("--json") ? toJson(comparison) + '\n' : toText(comparison));
  return comparison.same() ? Status::Valid : Status::Wrong;
}

} // namespace

Command diffCommand() {
  return {
      .name = "diff",
      .summary = "Compare the movements of two runs",
      .description =
          "Plays both, and names the first body that they move differently. How the actions are "
          "written, the order of the amoebots, and all notes make no difference. Other released "
          "bonds get a note.\n\n"
          "The exit status is 0 for the same movements, and 1 for a difference or an invalid run.",
      .options = withShapeOptions(
          {{.names = "A", .help = "A trace, a script or another source", .required = true},
           {.names = "B", .help = "The one to compare it with", .required = true},
           {.names = "--bonds", .help = "Count other released bonds as a difference"},
           {.names = "--json", .help = "Print the answer as one JSON object"},
           defineOption()}),
      .examples = {"amb diff mine.jsonl theirs.jsonl",
                   "amb diff worm.amb -D n=20 theirs.jsonl --bonds"},
      .run = runDiff};
}

} // namespace amb
