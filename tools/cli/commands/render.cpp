#include "tools/cli/pictures.h"

#include <algorithm>

namespace amb {
namespace {

Status runRender(const Arguments &arguments, Console &console) {
  const RenderOptions options = renderOptionsOf(arguments, console);
  const std::vector<Source> sources = sourcesOf(arguments.all("INPUT"), arguments, console);
  const Rendered rendered = render(sources, outputOf(*arguments.get("--output"), console), options);
  Status status = printProblems(rendered.report, console);
  for (const Report &report : rendered.otherReports)
    status = std::max(status, printProblems(report, console));
  return status;
}

} // namespace

Command renderCommand() {
  std::vector<Option> options = pictureOptions(
      {"INPUT",   "-D",        "--round",      "--time",   "--panels",    "--from",   "--to",
       "--every", "--columns", "--around",     "--radius", "--tiles",     "--tiling", "--palette",
       "--plain", "--scale",   "--tex-labels", "--speed",  "--stability", "--effort"});
  options.front().repeats = true;
  options.insert(options.begin() + 1,
                 {"-o,--output", "FILE",
                  "The picture: .html, .svg, .png, .pdf, .tex, .ipe, .gif, .mp4 or .webm", true});
  options.push_back({"--width", "N", "The width of the picture in pixels"});
  return {
      .name = "render",
      .summary = "Draw a run as a figure, an animation or a player",
      .description =
          "The name of the output picks the format. `.html` is a player in one file, and "
          "`.gif`, `.mp4` and `.webm` are animations; the last two need `ffmpeg`. `.svg`, "
          "`.png`, `.pdf`, `.tex` (TikZ) and `.ipe` show a strip of rounds, one moment with "
          "`--round`, or those of `--panels`. They also take several inputs, at one scale.\n\n"
          "An invalid run is drawn up to its fault, with the witness highlighted, and the "
          "exit status is 1.",
      .options = withShapeOptions(std::move(options)),
      .examples =
          {"amb render examples/rhombus/slide.amb -o slide.html --stability",
           "amb render examples/rhombus/slide.amb -o slide.tex --round 1 --time 1/2",
           "amb render examples/rhombus/slide.amb -o slide.pdf --panels 0,1@1/2,last --scale 2mm",
           "amb render examples/rhombus/slide.amb -o slide.gif --speed 2"},
      .run = runRender};
}

} // namespace amb
