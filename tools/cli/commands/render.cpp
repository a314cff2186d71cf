#include "tools/cli/pictures.h"

namespace amb {
namespace {

Status runRender(const Arguments &arguments, Console &console) {
  const RenderOptions options = renderOptionsOf(arguments, console);
  const Source source = sourceOf(*arguments.get("INPUT"), arguments, console);
  return printProblems(
      render(source, outputOf(*arguments.get("--output"), console), options).report, console);
}

} // namespace

Command renderCommand() {
  std::vector<Option> options =
      pictureOptions({"INPUT", "-D", "--round", "--time", "--from", "--to", "--every", "--columns",
                      "--around", "--radius", "--tiles", "--tiling", "--palette", "--plain",
                      "--speed", "--stability", "--effort"});
  options.insert(options.begin() + 1,
                 {"-o,--output", "FILE", "The picture: .html, .svg, .png, .tex or .gif", true});
  options.push_back({"--width", "N", "The width of the picture in pixels"});
  return {.name = "render",
          .summary = "Draw a run as a figure, an animation or a player",
          .description =
              "The name of the output picks the format. `.html` is a player in one file, and "
              "`.gif` an animation. `.svg`, `.png` and `.tex` (TikZ) show a strip of rounds, or "
              "one moment with `--round`.\n\n"
              "An invalid run is drawn up to its fault, with the witness highlighted, and the "
              "exit status is 1.",
          .options = std::move(options),
          .examples = {"amb render examples/rhombus/slide.amb -o slide.html --stability",
                       "amb render examples/rhombus/slide.amb -o slide.tex --round 1 --time 1/2",
                       "amb render examples/rhombus/slide.amb -o slide.gif --speed 2"},
          .run = runRender};
}

} // namespace amb
