#include "amb/plan.h"

#include "runtime/support/text.h"
#include "tools/cli/translate.h"

#include <fmt/format.h>

#include <ostream>

namespace amb {
namespace {

Source planOf(const Arguments &arguments, Console &console) {
  const PlanOptions options{.modules = arguments.get("--modules"),
                            .side = arguments.integer("--side"),
                            .method = arguments.get("--method").value_or(""),
                            .floor = arguments.has("--floor"),
                            .limits = arguments.limits};
  const std::vector<Source> ends = endpointsOf(arguments, console, SourceKind::Shape);
  return ends.size() == 2 ? plan(ends[0], ends[1], options) : plan(ends[0], options);
}

Status runPlan(const Arguments &arguments, Console &console) {
  if (!arguments.has("--count"))
    return runAndPrint(planOf(arguments, console), arguments, console);
  for (const char *option : {"--output", "--stability", "--effort"})
    if (arguments.has(option))
      throw Error("usage", fmt::format("`--count` plays no round, so it cannot take `{}`", option));
  const Source planned = planOf(arguments, console);
  if (arguments.has("--json"))
    console.out << countToJson(planned) << '\n';
  else
    console.out << fmt::format("counted: {}; nothing was checked\n{}\n",
                               counted(*planned.numRounds(), "round"),
                               fmt::join(planned.remarks(), "\n"));
  return Status::Valid;
}

} // namespace

Command planCommand() {
  std::vector<Option> options{
      {.names = "FROM", .help = "The start, or `-` for standard input", .required = true},
      {.names = "TO", .help = "The target, unless FROM is a VisibleSim file that holds both"},
      {.names = "--modules",
       .value = "KIND",
       .help = "What a mark stands for; `none` is one amoebot. By default `rhombus`, `hexagon` "
               "for a file about hexagons, and `none` if a script, trace or saved run is given",
       .choices = {"rhombus", "hexagon", "none"}},
      {"-l,--side", "N",
       "The even side of a module; by default 8, 48 for `struts`, 4 for hexagons"},
      {.names = "--method",
       .value = "NAME",
       .help =
           "By default `fold` for rhombi, `peel` for hexagons, and else `plain`, in which modules "
           "dissolve. `struts` takes O(log m) rounds for rhombi of side 48 or more. `drain` is the "
           "linear baseline, one amoebot at a time",
       .choices = {"fold", "struts", "peel", "plain", "drain"}},
      defineOption(),
      {"--floor", "", "Stay in or above the lowest row of the start"},
      {"--count", "", "Only count the rounds, and check nothing"}};
  for (Option &option : verdictOptions())
    if (option.names != "--keep-invalid")
      options.push_back(std::move(option));
  return {.name = "plan",
          .summary = "Plan the rounds from one structure to another, and check them",
          .description =
              "A shape is a text picture, in which `#` is a module and `.` is none, a list of "
              "coordinates, or a file of TU Eindhoven's sliding squares, of Pathfinder or of "
              "VisibleSim. With `--modules none` a mark is one contracted amoebot, and a script, "
              "trace or saved run gives its first structure. Both must be connected and equally "
              "large. They match up to translation.\n\n"
              "Every round is checked as in `amb run`, and the verdict is the same. Where a few "
              "single moves of modules are shorter than the method, or the side does not suit "
              "`fold`, the plan is made of those. It stays clear of the start's objects and "
              "obstacles, or is refused before the first round.",
          .options = withShapeOptions(std::move(options)),
          .examples = {"amb plan ring.txt line.txt -o plan.jsonl",
                       "amb plan ring.txt line.txt --modules none --floor",
                       "amb plan ring.txt line.txt --method struts --count",
                       "amb plan ring.txt line.txt --modules hexagon -l 2", "amb plan world.xml"},
          .run = runPlan};
}

} // namespace amb
