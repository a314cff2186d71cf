#include "tools/cli/pictures.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

#include <algorithm>

namespace amb {
namespace {

[[noreturn]] void refuse(const Arguments &arguments, std::string_view option,
                         std::string_view wanted) {
  throw Error("usage",
              fmt::format("`{}` takes {}, not `{}`", option, wanted, *arguments.get(option)));
}

std::optional<Fraction> fractionOf(const Arguments &arguments, std::string_view option,
                                   std::string_view wanted) {
  const std::optional<std::string> text = arguments.get(option);
  const std::optional<Fraction> fraction = text ? parseFraction(*text) : std::nullopt;
  if (text && !fraction)
    refuse(arguments, option, wanted);
  return fraction;
}

/// The library judges a text that is no node.
std::optional<std::variant<Node, std::string>> aroundOf(const Arguments &arguments) {
  std::optional<std::string> text = arguments.get("--around");
  if (!text)
    return std::nullopt;
  const auto [x, y] = llvm::StringRef(*text).trim("( )").split(',');
  Node node;
  if (x.trim().getAsInteger(10, node.x) || y.trim().getAsInteger(10, node.y))
    return std::move(*text);
  return node;
}

} // namespace

RenderOptions renderOptionsOf(const Arguments &arguments, Console &console) {
  return {.round = arguments.get("--round"),
          .time = fractionOf(arguments, "--time", "a fraction from 0 to 1, such as 1/2"),
          .panels = arguments.get("--panels"),
          .from = arguments.integer("--from"),
          .to = arguments.integer("--to"),
          .every = arguments.integer("--every"),
          .columns = arguments.integer("--columns"),
          .around = aroundOf(arguments),
          .radius = arguments.integer("--radius"),
          .tiles = arguments.has("--tiles"),
          .tiling = arguments.get("--tiling"),
          .palette = arguments.get("--palette"),
          .plain = arguments.has("--plain"),
          .speed = fractionOf(arguments, "--speed", "rounds per second, 1/20 or more"),
          .width = arguments.integer("--width"),
          .scale = arguments.get("--scale"),
          .texLabels = arguments.has("--tex-labels"),
          .run = runOptionsOf(arguments, console)};
}

std::vector<Option> pictureOptions(std::initializer_list<std::string_view> names) {
  const std::vector<Option> all{
      {.names = "INPUT",
       .help = "A script, a trace, a file of AmoebotSim or a shape",
       .required = true},
      defineOption(),
      {"--round", "N",
       "Draw the structure after this round, or its fault; 0 is the start. `last` is the end, and "
       "`weakest` the least stable round"},
      {"--time", "T", "With `--round`: draw this moment of the round, from 0 to 1, such as 1/2"},
      {"--panels", "LIST",
       "Draw these moments, such as `0,1@1/2,last`; with `1:0,2:last`, each of one input"},
      {"--from", "N", "Start with this round"},
      {"--to", "N", "End with this round"},
      {"--every", "N", "In a strip, draw only every Nth round"},
      {"--columns", "N", "In a strip, put this many panels in a row"},
      {"--around", "X,Y",
       "Draw only the neighbourhood of this node, or with `weakest` of the weakest cut's bonds"},
      {"--radius", "N",
       "The size of that neighbourhood, by default 10; alone, it is around the fault or the "
       "middle"},
      {"--tiles", "", "Draw each module as one tile"},
      {"--tiling", "MODULE:SIDE",
       "Draw tiles for a run that does not name its modules, such as `rhombus:4` or `hexagon:2`"},
      {.names = "--palette",
       .value = "NAME",
       .help = "The colours, by default those of the paper",
       .choices = paletteNames()},
      {"--plain", "", "Leave out the grid, the captions and the message of a fault"},
      {"--scale", "LENGTH", "The length of a grid step, such as `3mm`"},
      {"--tex-labels", "", "Let TeX set the run's labels and captions, in a .tex or .ipe file"},
      {"--speed", "N", "Rounds per second in an animation, such as 4 or 1/2"},
      {"--stability", "", "Show the stability figures and draw the weakest cut"},
      effortOption()};
  std::vector<Option> options;
  for (const std::string_view name : names)
    options.push_back(*std::ranges::find_if(all, [&](const Option &option) {
      return option.names == name || option.names.starts_with(std::string(name) + ',');
    }));
  return options;
}

} // namespace amb
