#include "amb/search.h"

#include "runtime/support/text.h"
#include "tools/cli/interrupt.h"
#include "tools/cli/progress.h"
#include "tools/cli/translate.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {
namespace {

std::optional<Node> restNodeOf(std::string_view text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos)
    return std::nullopt;
  const auto x = wholeNumberOf(text.substr(0, comma)), y = wholeNumberOf(text.substr(comma + 1));
  if (!x || !y || std::min(*x, *y) < -kMaxCoordinate || std::max(*x, *y) > kMaxCoordinate)
    return std::nullopt;
  return Node{std::int32_t(*x), std::int32_t(*y)};
}

RestArea restAreaOf(const std::string &written) {
  std::string text = written;
  std::erase_if(text, [](char c) { return c == ' ' || c == '(' || c == ')'; });
  const std::size_t colon = text.find(':');
  const std::optional<Node> corner = restNodeOf(text.substr(0, colon));
  const std::optional<Node> other =
      colon == std::string::npos ? corner : restNodeOf(text.substr(colon + 1));
  if (!corner || !other)
    throw Error("usage", fmt::format("`--rest` cannot be `{:.60}`", written), {},
                "name a node, as in `--rest 2,0`, or two corners, as in `--rest 0,0:3,1`");
  return {*corner, *other};
}

SearchOptions searchOptionsOf(const Arguments &arguments, Console &console) {
  SearchOptions options{.fixed = arguments.has("--fixed"),
                        .handovers = !arguments.has("--no-handovers"),
                        .limits = arguments.limits};
  for (const std::string &text : arguments.all("--rest"))
    options.resting.push_back(restAreaOf(text));
  options.maxRounds = arguments.integer("--max-rounds").value_or(options.maxRounds);
  options.seconds = secondsOf(arguments).value_or(options.seconds);
  if (const std::optional<std::string> path = arguments.get("--output"))
    options.output = outputOf(*path, console);
  if (const std::optional<std::string> name = arguments.get("--refutation"))
    options.refutation = {*name + ".cnf", *name + ".drat"};
  if (arguments.has("--stability"))
    options.stability = Measuring::EachRound;
  options.effort = arguments.integer("--effort").value_or(options.effort);

  return options;
}

Status runSearch(const Arguments &arguments, Console &console) {
  SearchOptions options = searchOptionsOf(arguments, console);
  const std::vector<Source> sources = endpointsOf(arguments, console);
  ProgressBar progress(console);
  options.progress = [&](const SearchProgress &state) {
    progress.show(fmt::format("at least {}, {}", counted(state.lowerBound, "round"),
                              state.best ? fmt::format("found {}", *state.best) : "no move yet"));
  };
  const Interrupt interrupt(options.limits);
  const SearchResult result =
      sources.size() == 1 ? search(sources[0], options) : search(sources[0], sources[1], options);
  progress.erase();
  std::ostream &out = summaryStream(arguments, console);
  out << (arguments.has("--json")
              ? toJson(result) + '\n'
              : toText(result, &out == &console.out ? console.colorOut : console.colorErr));
  return result.move                        ? Status::Valid
         : result.end == SearchEnd::Decided ? Status::Wrong
                                            : Status::Unknown;
}

} // namespace

Command searchCommand() {
  return {
      .name = "search",
      .summary = "Find the fewest rounds between two structures, and prove that fewer will not do",
      .description =
          "The goal matches up to translation. With objects, which all stay, or with amoebots at "
          "rest, it matches in place. A script or a trace alone gives both start and goal, and the "
          "search says whether it can be beaten.\n\n"
          "A move is checked as in `amb run`, and is called optimal only when every smaller count "
          "of rounds is refuted. The exit status is 0 with a move, 1 when there is none within "
          "`--max-rounds`, and 3 when time ran out before one was found. Ctrl-C stops with the "
          "best so far.",
      .options = withShapeOptions(
          {{.names = "FROM",
            .help = "The start: a picture, a script or any other source, or `-` for standard input",
            .required = true},
           {.names = "TO", .help = "The goal; without it, the end of FROM"},
           defineOption(),
           {"--fixed", "", "Insist that the goal matches in place; something must rest"},
           {.names = "--rest",
            .value = "X,Y[:X,Y]",
            .help = "Keep at rest the amoebot on a node, or all between two corners",
            .repeats = true},
           {"--no-handovers", "", "Allow no handover"},
           {"--max-rounds", "N", "Look no further than this many rounds; by default 64"},
           {"--time", "SECONDS", "Stop after this long, with the best so far; by default 600"},
           {"-o,--output", "FILE",
            "Write the move: as a script to a `.amb` file, and otherwise as a trace"},
           {"--refutation", "NAME",
            "Write the proof of the lower bound to NAME.cnf and NAME.drat, for another checker"},
           {"--json", "", "Print the verdict as one JSON object"},
           stabilityOption(),
           effortOption()}),
      .examples = {"amb search line.txt triangle.txt -o move.amb", "amb search reorient.amb -D l=4",
                   "amb search slide.amb --rest 0,0:3,1 --no-handovers --time 60"},
      .run = runSearch};
}

} // namespace amb
