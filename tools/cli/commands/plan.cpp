#include "amb/plan.h"

#include "runtime/support/text.h"
#include "tools/cli/translate.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {
namespace {

Source planOf(const Arguments &arguments, Console &console) {
  const PlanOptions options{.modules = arguments.get("--modules"),
                            .side = arguments.integer("--side"),
                            .method = arguments.get("--method").value_or(""),
                            .limits = arguments.limits};
  const std::optional<std::string> to = arguments.get("TO");
  if (arguments.get("FROM") == "-" && to == "-")
    throw Error("usage", "only one shape can come from standard input");
  const Source from = sourceOf(*arguments.get("FROM"), arguments, console, SourceKind::Shape);
  return to ? plan(from, sourceOf(*to, arguments, console, SourceKind::Shape), options)
            : plan(from, options);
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
                               counted(*planned.numRounds(), "round"), planned.remarks().front());
  return Status::Valid;
}

} // namespace

Command planCommand() {
  std::vector<Option> options{
      {.names = "FROM", .help = "The start shape, or `-` for standard input", .required = true},
      {.names = "TO", .help = "The target shape, unless FROM is a VisibleSim file that holds both"},
      {.names = "--modules",
       .value = "KIND",
       .help = "The kind of module; by default `rhombus`, or `hexagon` for a Catoms2D file",
       .choices = {"rhombus", "hexagon"}},
      {"-l,--side", "N",
       "The even side of a module; by default 8, 48 for `struts`, 4 for hexagons"},
      {.names = "--method",
       .value = "NAME",
       .help = "For rhombi: `fold`, the default, or `struts`, which is logarithmic on every shape",
       .choices = {"fold", "struts"}},
      {"--count", "", "Only count the rounds, and check nothing"}};
  for (Option &option : verdictOptions())
    if (option.names != "--keep-invalid")
      options.push_back(std::move(option));
  return {
      .name = "plan",
      .summary = "Plan the rounds from one shape of modules to another, and check them",
      .description =
          "A shape is a text picture, in which `#` is a module and `.` is none, or a file of "
          "TU Eindhoven's sliding squares, of Pathfinder or of VisibleSim. Both shapes must be "
          "connected and have equally many modules. They match up to translation.\n\n"
          "Every round is checked as in `amb run`, and the verdict is the same. Where a few "
          "single moves are shorter than the method, or the side does not suit `fold`, the plan "
          "is made of those.",
      .options = std::move(options),
      .examples = {"amb plan ring.txt line.txt -o plan.jsonl",
                   "amb plan ring.txt line.txt --method struts --count",
                   "amb plan ring.txt line.txt --modules hexagon -l 2", "amb plan world.xml"},
      .run = runPlan};
}

} // namespace amb
