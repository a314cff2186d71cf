#include "tools/cli/pictures.h"

#include <algorithm>
#include <ostream>
#include <sys/ioctl.h>
#include <unistd.h>

namespace amb {
namespace {

Status runShow(const Arguments &arguments, Console &console) {
  RenderOptions options = renderOptionsOf(arguments, console);
  options.format = PictureFormat::Text;
  options.color = console.colorOut;
  if (winsize size{}; !options.width && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col)
    options.width = std::clamp<std::int64_t>(size.ws_col, 20, 10'000);
  const Rendered rendered = render(sourceOf(*arguments.get("INPUT"), arguments, console), options);
  const Status status = printProblems(rendered.report, console);
  console.out << rendered.bytes.value_or("");
  return status;
}

} // namespace

Command showCommand() {
  std::vector<Option> options =
      pictureOptions({"INPUT", "-D", "--round", "--time", "--around", "--radius", "--palette",
                      "--stability", "--effort"});
  options.push_back({"--width", "N", "Use at most this many columns; by default the terminal's"});
  return {.name = "show",
          .summary = "Draw one moment of a run in the terminal",
          .description = "Draws the structure after a round, or with `--time` a moment in it, "
                         "together with the bonds that are kept. Without `--round` it draws the "
                         "end of the run, or its fault.",
          .options = withShapeOptions(std::move(options)),
          .examples = {"amb show examples/rhombus/slide.amb --round 0",
                       "amb show examples/rhombus/slide.amb --round 1 --time 1/2"},
          .run = runShow};
}

} // namespace amb
