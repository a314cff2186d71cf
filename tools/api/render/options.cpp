#include "tools/api/render/options.h"

#include "runtime/draw/figure.h"
#include "tools/api/failure.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace amb {
namespace {

constexpr std::int64_t kMostRounds = std::numeric_limits<std::uint32_t>::max();

/// In the order of `PictureFormat`. Text is for terminals, and has none.
constexpr std::array<std::string_view, 10> kPictureExtensions{
    ".html", ".svg", ".png", ".tex", ".gif", "", ".pdf", ".ipe", ".mp4", ".webm"};

std::optional<picture::Scale> scaleOf(const RenderOptions &options) {
  if (!options.scale)
    return std::nullopt;
  // How many of each make an inch; a pixel counts as that of a screen for the range.
  constexpr std::pair<std::string_view, double> kUnits[]{
      {"mm", 25.4}, {"cm", 2.54}, {"in", 1}, {"pt", 72.27}, {"px", 96}};
  for (const auto &[unit, perInch] : kUnits) {
    llvm::StringRef text = llvm::StringRef(*options.scale).trim();
    const auto number = text.consume_back(unit) ? parseFraction(text.trim()) : std::nullopt;
    if (const double inches = number ? number->approximate() / perInch : 0;
        inches * 25.4 > 0.00999 && inches * 25.4 < 100.001)
      return picture::Scale{unit == "px" ? number->approximate() : inches, unit == "px"};
  }
  throw badPictureOption("--scale", "a length from 0.01mm to 100mm, in mm, cm, in, pt or px",
                         *options.scale);
}

std::optional<Tiling> tilingOf(const RenderOptions &options) {
  if (!options.tiling)
    return std::nullopt;
  const auto [module, side] = llvm::StringRef(*options.tiling).split(':');
  Tiling tiling{module.equals_insensitive("hexagon") ? "Hexagon" : "Rhombus"};
  if (!module.equals_insensitive(tiling.module) || side.getAsInteger(10, tiling.side) ||
      tiling.side < 1 || tiling.side > 100'000)
    throw badPictureOption("--tiling", "a module and its side, such as rhombus:4 or hexagon:2",
                           *options.tiling);
  return tiling;
}

/// An option that would do nothing is a mistake that the user should hear of.
void refuseUnused(const RenderOptions &options, PictureFormat format, std::size_t numSources) {
  using Given = std::pair<std::string_view, bool>;
  const auto refuse = [&](std::initializer_list<Given> all, std::string_view where,
                          const std::string &help) {
    for (const auto &[option, given] : all)
      if (given)
        throw Error("usage", fmt::format("`{}` has no meaning {}", option, where), {}, help);
  };
  const Given every{"--every", options.every}, columns{"--columns", options.columns},
      round{"--round", options.round}, time{"--time", options.time}, from{"--from", options.from},
      to{"--to", options.to}, panels{"--panels", options.panels}, width{"--width", options.width},
      scale{"--scale", options.scale};
  const bool isText = format == PictureFormat::Text;
  const std::string forFormat =
      isText ? "for text" : fmt::format("for a {} file", kPictureExtensions[std::size_t(format)]);
  if (isText)
    refuse({panels, scale, from, to, every, columns}, forFormat,
           "write a figure, such as a .svg file");
  if (isText || isFigure(format))
    refuse({{"--speed", bool(options.speed)}}, forFormat,
           "write a .gif, .mp4 or .html file for an animation");
  else
    refuse({round, time, every, columns, panels}, forFormat,
           "choose rounds with --from and --to, or write a .svg, .png, .pdf or .tex file");
  if (format == PictureFormat::Html)
    refuse({width, scale, {"--plain", options.plain}}, forFormat, "leave it out");
  if (format != PictureFormat::Tikz && format != PictureFormat::Ipe)
    refuse({{"--tex-labels", options.texLabels}}, forFormat,
           "write a .tex or .ipe file; pdflatex makes a PDF of the first");
  if (options.round)
    refuse({from, to, every, panels, {"--columns", options.columns && numSources == 1}},
           "with `--round`", "leave out --round for a strip of rounds");
  if (options.panels)
    refuse({time, from, to, every}, "with `--panels`",
           "name each moment there, as in 0,1@1/2,last");
  if (options.scale)
    refuse({width}, "with `--scale`", "give one of the two");
}

void requireRanges(const RenderOptions &options, PictureFormat format) {
  const bool isText = format == PictureFormat::Text;
  requireRange("--width", options.width, isText ? 20 : 100, isText ? 10'000 : 12'000);
  requireRange("--from", options.from, 1, kMostRounds);
  requireRange("--to", options.to, 1, kMostRounds);
  requireRange("--every", options.every, 1, INT32_MAX);
  requireRange("--columns", options.columns, 1, 64);
  requireRange("--radius", options.radius, 1, 100'000);
  const auto isFar = [](std::int64_t value) { return std::abs(value) > kMaxCoordinate; };
  const Node *node = options.around ? std::get_if<Node>(&*options.around) : nullptr;
  if (node ? isFar(node->x) || isFar(node->y) : options.around && !isAroundWeakest(options))
    throw badPictureOption("--around", "a node, such as 12,-3, or `weakest`",
                           node ? fmt::format("{},{}", node->x, node->y)
                                : std::get<1>(*options.around));
  if (options.time && (*options.time < Fraction() || *options.time > Fraction(1, 1)))
    throw badPictureOption("--time", "a fraction from 0 to 1, such as 1/2", options.time->text());
  if (options.speed &&
      (*options.speed < Fraction(1, 20) || *options.speed > Fraction(kMostRounds, 1)))
    throw badPictureOption("--speed", "rounds per second, 1/20 or more", options.speed->text());
}

} // namespace

bool isFigure(PictureFormat format) {
  using enum PictureFormat;
  return format == Svg || format == Png || format == Tikz || format == Pdf || format == Ipe;
}

Error badPictureOption(std::string_view option, std::string_view wanted, std::string_view given) {
  return {"usage", fmt::format("`{}` takes {}, not `{:.60}`", option, wanted, given)};
}

PictureFormat pictureFormatOf(const std::string &path) {
  for (std::size_t index = 0; index < kPictureExtensions.size(); ++index)
    if (!kPictureExtensions[index].empty() && hasExtension(path, kPictureExtensions[index]))
      return PictureFormat(index);
  throw Error("usage", fmt::format("cannot tell a format from the name `{}`", path), {},
              "end it in .html, .svg, .png, .pdf, .tex, .ipe, .gif, .mp4 or .webm");
}

void requireSense(const RenderOptions &options, PictureFormat format, std::size_t numSources) {
  if (numSources == 0 || numSources > picture::kMostPanels)
    throw Error("usage", fmt::format("a picture takes 1 to {} inputs", picture::kMostPanels));
  if (numSources > 1 && !isFigure(format))
    throw Error("usage", "only a figure can show several inputs", {},
                "write a .svg, .png, .pdf, .tex or .ipe file");
  refuseUnused(options, format, numSources);
  requireRanges(options, format);
  tilingOf(options);
  scaleOf(options);
  if (options.palette && !llvm::is_contained(paletteNames(), *options.palette))
    throw Error("usage", fmt::format("there is no palette `{}`", *options.palette));
  if (options.from && options.to && *options.from > *options.to)
    throw Error("usage", fmt::format("`--from {}` is after `--to {}`", *options.from, *options.to));
}

std::vector<std::string> paletteNames() {
  std::vector<std::string> names;
  for (const picture::Palette &palette : picture::palettes())
    names.emplace_back(palette.name);
  return names;
}

bool isAroundWeakest(const RenderOptions &options) {
  const std::string *name = options.around ? std::get_if<std::string>(&*options.around) : nullptr;
  return name && *name == "weakest";
}

picture::Style styleOf(const RenderOptions &options) {
  picture::Style style{.width = options.width,
                       .columns = options.columns,
                       .scale = scaleOf(options),
                       .plain = options.plain,
                       .tex = options.texLabels,
                       .limits = options.run.limits};
  if (options.around || options.radius)
    style.viewport = {.radius = std::int32_t(options.radius.value_or(picture::Viewport().radius))};
  if (options.around && !isAroundWeakest(options))
    style.viewport->around = std::get<Node>(*options.around);
  for (const picture::Palette &palette : picture::palettes())
    if (options.palette == palette.name)
      style.palette = palette;
  return style;
}

picture::RecordOptions recordOptionsOf(const RenderOptions &options,
                                       const std::vector<RoundChoice> &choices) {
  picture::RecordOptions kept{.first = std::uint64_t(options.from.value_or(1)),
                              .last = std::uint64_t(options.to.value_or(kMostRounds)),
                              .tiles = options.tiles || options.tiling,
                              .tiling = tilingOf(options)};
  const auto isNumber = [](const RoundChoice &choice) {
    return choice.kind == RoundChoice::Kind::Number;
  };
  if (!choices.empty() && std::ranges::all_of(choices, isNumber)) {
    const auto [first, last] = std::ranges::minmax(choices, {}, &RoundChoice::number);
    kept.first = std::max<std::uint64_t>(first.number, 1);
    kept.last = last.number;
  }
  return kept;
}

} // namespace amb
