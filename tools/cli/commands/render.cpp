#include "tools/cli/pictures.h"
#include "tools/io/files.h"
#include "tools/render/figure.h"

#include <fmt/core.h>

namespace amb {
namespace {

using namespace picture;

struct PictureFormat {
  std::string_view extension;
  /// For a still picture.
  const Medium *medium = nullptr;
  std::string (*write)(const Page &) = nullptr;
};

constexpr PictureFormat kFormats[]{
    {".html"}, {".svg", &kSvg, toSvg}, {".png", &kPng, toPng}, {".tex", &kTikz, toTikz}, {".gif"}};

const PictureFormat &formatOf(const std::string &path) {
  for (const PictureFormat &format : kFormats)
    if (hasExtension(path, format.extension))
      return format;
  throw Error("usage", fmt::format("cannot tell a format from the name `{}`", path), {},
              "end it in .html, .svg, .png, .tex or .gif");
}

/// An option that would do nothing is a mistake that the user should hear of.
void refuseUnused(const Arguments &arguments, const PictureFormat &format) {
  const auto refuse = [&](std::initializer_list<std::string_view> options, std::string_view where,
                          const std::string &help) {
    for (const std::string_view option : options)
      if (arguments.has(option))
        throw Error("usage", fmt::format("`{}` has no meaning {}", option, where), {}, help);
  };
  const std::string forFormat = fmt::format("for a {} file", format.extension);
  if (format.medium)
    refuse({"--speed"}, forFormat, "write a .gif or .html file for an animation");
  else
    refuse({"--round", "--time", "--every", "--columns"}, forFormat,
           "choose rounds with --from and --to, or write a .svg, .png or .tex file");
  if (format.extension == ".html")
    refuse({"--width", "--plain"}, forFormat, "leave it out");
  if (arguments.has("--round"))
    refuse({"--from", "--to", "--every", "--columns"}, "with `--round`",
           "leave out --round for a strip of rounds");
}

std::vector<Moment> momentsOf(const Arguments &arguments, Recording &recording,
                              std::uint64_t every) {
  if (arguments.has("--round"))
    return {chooseMoment(arguments, recording)};
  std::vector<Moment> strip = stripOf(recording, every);
  if (arguments.has("--from") || arguments.has("--every"))
    return strip;
  return leadUpToFault(recording, std::move(strip));
}

Status runRender(const Arguments &arguments, Console &console) {
  const std::string output = *arguments.get("--output");
  const PictureFormat &format = formatOf(output);
  refuseUnused(arguments, format);
  refuseToOverwrite(*arguments.get("INPUT"), output);
  Style style = styleOf(arguments);
  style.width = arguments.integer("--width", 100, 12'000);
  const std::uint64_t every = arguments.integer("--every", 1, INT32_MAX).value_or(1);
  const PlayerOptions player = playerOptionsOf(arguments);
  OutputFile file(output, console);

  Recorded recorded = record(arguments, console);
  const Status status = recorded.report(console);
  if (!recorded.recording)
    return status;
  Recording &recording = *recorded.recording;
  if (format.medium) {
    const std::vector<Moment> moments = momentsOf(arguments, recording, every);
    file.write(format.write(figureOf(recording, moments, style, *format.medium)));
  } else if (format.extension == ".gif") {
    file.write(toGif(recording, style, player.speed));
  } else {
    file.write(toHtml(recording, player));
  }
  file.commit();
  return status;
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
