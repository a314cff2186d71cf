#include "tools/api/render_options.h"

#include "tools/api/failure.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace amb {
namespace {

constexpr std::int64_t kMostRounds = std::numeric_limits<std::uint32_t>::max();

/// In the order of `PictureFormat`. Text is for terminals, and has none.
constexpr std::array<std::string_view, 5> kPictureExtensions{".html", ".svg", ".png", ".tex",
                                                             ".gif"};

Error badValue(std::string_view option, std::string_view wanted, std::string_view given) {
  return {"usage", fmt::format("`{}` takes {}, not `{}`", option, wanted, given)};
}

std::optional<Tiling> tilingOf(const RenderOptions &options) {
  if (!options.tiling)
    return std::nullopt;
  const auto [module, side] = llvm::StringRef(*options.tiling).split(':');
  Tiling tiling{module.equals_insensitive("hexagon") ? "Hexagon" : "Rhombus"};
  if (!module.equals_insensitive(tiling.module) || side.getAsInteger(10, tiling.side) ||
      tiling.side < 1 || tiling.side > 100'000)
    throw badValue("--tiling", "a module and its side, such as rhombus:4 or hexagon:2",
                   *options.tiling);
  return tiling;
}

/// An option that would do nothing is a mistake that the user should hear of.
void refuseUnused(const RenderOptions &options, PictureFormat format) {
  using Given = std::pair<std::string_view, bool>;
  const auto refuse = [&](std::initializer_list<Given> all, std::string_view where,
                          const std::string &help) {
    for (const auto &[option, given] : all)
      if (given)
        throw Error("usage", fmt::format("`{}` has no meaning {}", option, where), {}, help);
  };
  const Given every{"--every", options.every}, columns{"--columns", options.columns};
  const std::string forFormat =
      format == PictureFormat::Text
          ? "for text"
          : fmt::format("for a {} file", kPictureExtensions[std::size_t(format)]);
  if (format == PictureFormat::Html || format == PictureFormat::Gif)
    refuse({{"--round", bool(options.round)}, {"--time", bool(options.time)}, every, columns},
           forFormat, "choose rounds with --from and --to, or write a .svg, .png or .tex file");
  else
    refuse({{"--speed", bool(options.speed)}}, forFormat,
           "write a .gif or .html file for an animation");
  if (format == PictureFormat::Html)
    refuse({{"--width", bool(options.width)}, {"--plain", options.plain}}, forFormat,
           "leave it out");
  if (options.round)
    refuse({{"--from", bool(options.from)}, {"--to", bool(options.to)}, every, columns},
           "with `--round`", "leave out --round for a strip of rounds");
}

void requireRanges(const RenderOptions &options, PictureFormat format) {
  const bool isText = format == PictureFormat::Text;
  requireRange("--width", options.width, isText ? 20 : 100, isText ? 10'000 : 12'000);
  requireRange("--round", options.round, 0, kMostRounds);
  requireRange("--from", options.from, 1, kMostRounds);
  requireRange("--to", options.to, 1, kMostRounds);
  requireRange("--every", options.every, 1, INT32_MAX);
  requireRange("--columns", options.columns, 1, 64);
  requireRange("--radius", options.radius, 1, 100'000);
  const auto isFar = [](std::int64_t value) { return std::abs(value) > kMaxCoordinate; };
  if (const std::optional<Node> node = options.around; node && (isFar(node->x) || isFar(node->y)))
    throw badValue("--around", "a node, such as 12,-3", fmt::format("{},{}", node->x, node->y));
  if (options.time && (*options.time < Fraction() || *options.time > Fraction(1, 1)))
    throw badValue("--time", "a fraction from 0 to 1, such as 1/2", options.time->text());
  if (options.speed && *options.speed < Fraction(1, 20))
    throw badValue("--speed", "rounds per second, 1/20 or more", options.speed->text());
}

} // namespace

PictureFormat pictureFormatOf(const std::string &path) {
  for (std::size_t index = 0; index < kPictureExtensions.size(); ++index)
    if (hasExtension(path, kPictureExtensions[index]))
      return PictureFormat(index);
  throw Error("usage", fmt::format("cannot tell a format from the name `{}`", path), {},
              "end it in .html, .svg, .png, .tex or .gif");
}

void requireSense(const RenderOptions &options, PictureFormat format) {
  refuseUnused(options, format);
  requireRanges(options, format);
  tilingOf(options);
  if (options.palette && !llvm::is_contained(paletteNames(), *options.palette))
    throw Error("usage", fmt::format("there is no palette `{}`", *options.palette));
  if (options.time && options.round.value_or(0) == 0)
    throw Error("usage", "`--time` needs the round that it is in", {},
                "add --round N; the first round is 1");
  if (options.from && options.to && *options.from > *options.to)
    throw Error("usage", fmt::format("`--from {}` is after `--to {}`", *options.from, *options.to));
}

std::vector<std::string> paletteNames() {
  std::vector<std::string> names;
  for (const picture::Palette &palette : picture::palettes())
    names.emplace_back(palette.name);
  return names;
}

picture::Style styleOf(const RenderOptions &options) {
  picture::Style style{.width = options.width, .columns = options.columns, .plain = options.plain};
  if (options.around || options.radius)
    style.window = {options.around,
                    std::int32_t(options.radius.value_or(picture::Window().radius))};
  for (const picture::Palette &palette : picture::palettes())
    if (options.palette == palette.name)
      style.palette = palette;
  return style;
}

picture::RecordOptions recordOptionsOf(const RenderOptions &options) {
  const std::int64_t first =
      options.round ? std::max<std::int64_t>(*options.round, 1) : options.from.value_or(1);
  return {.first = std::uint64_t(first),
          .last = std::uint64_t(options.round.value_or(options.to.value_or(kMostRounds))),
          .tiles = options.tiles || options.tiling,
          .tiling = tilingOf(options)};
}

} // namespace amb
