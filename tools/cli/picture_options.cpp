#include "tools/cli/pictures.h"
#include "tools/cli/stability_report.h"

#include <algorithm>

namespace amb {
namespace {

std::vector<std::string> paletteNames() {
  std::vector<std::string> names;
  for (const picture::Palette &palette : picture::palettes())
    names.emplace_back(palette.name);
  return names;
}

} // namespace

std::vector<Option> pictureOptions(std::initializer_list<std::string_view> names) {
  const std::vector<Option> all{
      {.names = "INPUT", .help = "A script or a trace", .required = true},
      defineOption(),
      {"--round", "N", "Draw the structure after this round, or its fault; 0 is the start"},
      {"--time", "T", "With `--round`: draw this moment of the round, from 0 to 1, such as 1/2"},
      {"--from", "N", "Start with this round"},
      {"--to", "N", "End with this round"},
      {"--every", "N", "In a strip, draw only every Nth round"},
      {"--columns", "N", "In a strip, put this many panels in a row"},
      {"--around", "X,Y", "Draw only the neighbourhood of this node"},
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
