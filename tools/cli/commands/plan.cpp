#include "runtime/plan/modules.h"
#include "runtime/support/text.h"
#include "tools/cli/report.h"
#include "tools/shapes/shape_file.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {
namespace {

/// One such rhombus has as many nodes as a run may have by default.
constexpr std::int64_t kLargestSide = 5'000;

ShapeFile loadShape(const std::string &path, const Arguments &arguments, Console &console) {
  if (const std::optional<std::string> output = arguments.get("--output"))
    refuseToOverwrite(path, *output);
  if (hasExtension(path, ".amb"))
    throw Error("usage", "this is a script, not a shape", path,
                "`amb run` runs scripts, and `reconfigure` of `std.plan` plans in them");
  const std::string name = inputName(path);
  const Limits &limits = arguments.limits;
  return readShapeFile(readAll(*openInput(path, console), name, limits, &Limits::shapeBytes), name,
                       limits);
}

/// Fills in the shapes, their names, and the kind of module that the files are about.
void loadShapes(const Arguments &arguments, Console &console, PlanRequest &request) {
  const std::string fromPath = *arguments.get("FROM");
  const std::optional<std::string> toPath = arguments.get("TO");
  if (fromPath == "-" && toPath == "-")
    throw Error("usage", "only one shape can come from standard input");
  ShapeFile from = loadShape(fromPath, arguments, console);
  if (!toPath && !from.target && !from.cells.empty())
    throw Error("usage", "this file holds one shape, and a plan needs two", inputName(fromPath),
                "name the target too: amb plan FROM TO");
  ShapeFile to = toPath ? loadShape(*toPath, arguments, console) : from;
  request.fromName = fmt::format("the start in `{}`", inputName(fromPath));
  request.toName = fmt::format("the target in `{}`", inputName(toPath.value_or(fromPath)));
  if (from.hexagonal || to.hexagonal)
    request.modules = ModuleKind::Hexagon;
  auto [start, target] = pairShapes(std::move(from), std::move(to));
  request.from = std::move(start);
  request.to = std::move(target);
}

PlanRequest requestOf(const Arguments &arguments, Console &console) {
  PlanRequest request{.method = arguments.get("--method").value_or(""), .limits = arguments.limits};
  const std::optional<std::int64_t> side = arguments.integer("--side", 2, kLargestSide);
  loadShapes(arguments, console, request);
  if (const std::optional<std::string> modules = arguments.get("--modules"))
    request.modules = modules == "hexagon" ? ModuleKind::Hexagon : ModuleKind::Rhombus;
  request.side = std::int32_t(side.value_or(defaultSide(request.modules, request.method)));
  return request;
}

std::string planJson(const PlanRequest &request, const Plan &plan) {
  return fmt::format(R"(,"modules":{},"l":{},"method":{})", request.from.size(), request.side,
                     jsonString(plan.summary().method));
}

std::string planLine(const PlanRequest &request, const Plan &plan) {
  const std::size_t count = request.from.size();
  const char *kind = request.modules == ModuleKind::Hexagon ? "hexagonal" : "rhombical";
  return fmt::format("plan: {} of side {}, by `{}`\n",
                     counted(count, fmt::format("{} module", kind)), request.side,
                     plan.summary().method);
}

Status countRounds(const Arguments &arguments, Console &console) {
  for (const char *option : {"--output", "--stability", "--effort"})
    if (arguments.has(option))
      throw Error("usage", fmt::format("`--count` plays no round, so it cannot take `{}`", option));
  const PlanRequest request = requestOf(arguments, console);
  const std::unique_ptr<Plan> plan = makePlan(request);
  const std::uint64_t rounds = plan->summary().rounds;
  if (arguments.has("--json"))
    console.out << fmt::format(R"({{"checked":false,"rounds":{}{}}})", rounds,
                               planJson(request, *plan))
                << '\n';
  else
    console.out << fmt::format("counted: {}; nothing was checked\n", counted(rounds, "round"))
                << planLine(request, *plan);
  return Status::Valid;
}

void play(const PlanRequest &request, Plan &plan, Run &run) {
  if (!run.start(startOf(request), {.tiling = tilingOf(request)}))
    return;
  while (const std::optional<Outcome> outcome = plan.next(run.structure())) {
    const auto round = derive(run.structure(), *outcome);
    if (!std::holds_alternative<Round>(round))
      throw Error("internal", "no round has the outcome that the plan asks for");
    if (!run.play(std::get<Round>(round)))
      return;
  }
  if (!isTarget(run.structure(), request, plan))
    throw Error("internal", "the plan does not end in the target");
}

Status checkRounds(const Arguments &arguments, Console &console) {
  const PlanRequest request = requestOf(arguments, console);
  requireRoom(request);
  const std::unique_ptr<Plan> plan = makePlan(request);
  if (plan->summary().rounds > request.limits.rounds)
    throw limitError(request.limits, &Limits::rounds);
  Run run(arguments.limits);
  RunReport report(arguments, console, run);
  report.progress().expectRounds(plan->summary().rounds);
  play(request, *plan, run);
  const Status status = report.finish(std::nullopt, planJson(request, *plan));
  if (!arguments.has("--json") && !isStandardOutput(arguments.get("--output").value_or("")))
    console.out << planLine(request, *plan);
  return status;
}

Status plan(const Arguments &arguments, Console &console) {
  try {
    return (arguments.has("--count") ? countRounds : checkRounds)(arguments, console);
  } catch (Error &error) {
    if (error.name == "limit" && error.place.empty())
      error.place = inputName(*arguments.get("FROM"));
    throw;
  }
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
  for (Option &option : RunReport::options())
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
      .run = plan};
}

} // namespace amb
