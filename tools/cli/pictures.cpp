#include "tools/cli/pictures.h"

#include "tools/cli/stability_report.h"
#include "tools/io/files.h"
#include "tools/render/figure.h"
#include "tools/render/recorder.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

#include <ostream>

namespace amb {
namespace {

using namespace picture;

constexpr std::int64_t kMostRounds = std::numeric_limits<std::uint32_t>::max();

[[noreturn]] void refuse(const Arguments &arguments, std::string_view option,
                         std::string_view wanted) {
  throw Error("usage",
              fmt::format("`{}` takes {}, not `{}`", option, wanted, *arguments.get(option)));
}

/// Reads `3`, `1/2` or `0.25`, with up to nine digits in each number.
std::optional<Fraction> parseFraction(llvm::StringRef text) {
  const auto digits = [](llvm::StringRef part) -> std::optional<std::int64_t> {
    std::uint32_t value = 0;
    return part.size() > 9 || part.getAsInteger(10, value) ? std::nullopt : std::optional(value);
  };
  const std::size_t mark = text.find_first_of("/.");
  const auto first = mark == 0 && text[0] == '.' ? 0 : digits(text.take_front(mark));
  if (mark == text.npos)
    return first ? std::optional(Fraction(*first, 1)) : std::nullopt;
  const auto second = digits(text.drop_front(mark + 1));
  if (!first || !second || (text[mark] == '/' && second == 0))
    return std::nullopt;
  if (text[mark] == '/')
    return Fraction(*first, *second);
  std::int64_t scale = 1;
  for (std::size_t place = mark + 1; place < text.size(); ++place)
    scale *= 10;
  return Fraction(*first * scale + *second, scale);
}

std::optional<Fraction> timeOf(const Arguments &arguments) {
  const auto text = arguments.get("--time");
  if (!text)
    return std::nullopt;
  const auto time = parseFraction(*text);
  if (!time || *time > Fraction(1, 1))
    refuse(arguments, "--time", "a fraction from 0 to 1, such as 1/2");
  if (arguments.integer("--round", 0, kMostRounds).value_or(0) == 0)
    throw Error("usage", "`--time` needs the round that it is in", {},
                "add --round N; the first round is 1");
  return time;
}

std::optional<Window> windowOf(const Arguments &arguments) {
  if (!arguments.has("--around") && !arguments.has("--radius"))
    return std::nullopt;
  Window window;
  window.radius = std::int32_t(arguments.integer("--radius", 1, 100'000).value_or(window.radius));
  if (const auto text = arguments.get("--around")) {
    const auto [x, y] = llvm::StringRef(*text).trim("( )").split(',');
    Node node;
    const auto isFar = [](std::int64_t value) { return std::abs(value) > kMaxCoordinate; };
    if (x.trim().getAsInteger(10, node.x) || y.trim().getAsInteger(10, node.y) || isFar(node.x) ||
        isFar(node.y))
      refuse(arguments, "--around", "a node, such as 12,-3");
    window.around = node;
  }
  return window;
}

std::optional<Tiling> tilingOf(const Arguments &arguments) {
  const auto text = arguments.get("--tiling");
  if (!text)
    return std::nullopt;
  const auto [module, side] = llvm::StringRef(*text).split(':');
  Tiling tiling{module.equals_insensitive("hexagon") ? "Hexagon" : "Rhombus"};
  if (!module.equals_insensitive(tiling.module) || side.getAsInteger(10, tiling.side) ||
      tiling.side < 1 || tiling.side > 100'000)
    refuse(arguments, "--tiling", "a module and its side, such as rhombus:4 or hexagon:2");
  return tiling;
}

RecordOptions recordOptionsOf(const Arguments &arguments) {
  RecordOptions options{.tiles = arguments.has("--tiles") || arguments.has("--tiling"),
                        .tiling = tilingOf(arguments)};
  options.first = arguments.integer("--from", 1, kMostRounds).value_or(1);
  options.last = arguments.integer("--to", 1, kMostRounds).value_or(kMostRounds);
  if (options.first > options.last)
    throw Error("usage",
                fmt::format("`--from {}` is after `--to {}`", options.first, options.last));
  if (const auto round = arguments.integer("--round", 0, kMostRounds)) {
    options.first = std::max<std::int64_t>(*round, 1);
    options.last = *round;
  }
  return options;
}

} // namespace

Style styleOf(const Arguments &arguments) {
  Style style{.window = windowOf(arguments), .plain = arguments.has("--plain")};
  for (const Palette &palette : palettes())
    if (arguments.get("--palette") == palette.name)
      style.palette = palette;
  style.columns = arguments.integer("--columns", 1, 64);
  return style;
}

std::optional<Fraction> speedOf(const Arguments &arguments) {
  const auto text = arguments.get("--speed");
  if (!text)
    return std::nullopt;
  const auto speed = parseFraction(*text);
  if (!speed || *speed < Fraction(1, 20))
    refuse(arguments, "--speed", "rounds per second, 1/20 or more");
  return speed;
}

PlayerOptions playerOptionsOf(const Arguments &arguments) {
  const Style style = styleOf(arguments);
  return {style.palette, style.window, speedOf(arguments)};
}

Status Recorded::report(Console &console) const {
  if (!failure)
    return Status::Valid;
  console.err << failure->text;
  return failure->status;
}

Recorded record(const Arguments &arguments, Console &console) {
  const std::string path = *arguments.get("INPUT");
  timeOf(arguments);
  const RecordOptions options = recordOptionsOf(arguments);
  Recorder recorder(options);
  std::optional<StabilityMeter> meter;
  Run run(arguments.limits);
  run.watch(recorder);
  if (StabilityOptions wanted = stabilityOptionsOf(arguments); arguments.has("--stability")) {
    wanted.history = true;
    run.watch(meter.emplace(wanted));
  }
  Recorded result{.failure = playInput(path, arguments, console, run, meter ? &*meter : nullptr)};
  if (result.failure && result.failure->status == Status::Trouble)
    return result;
  std::optional<Recording> recording = recorder.finish();
  if (!recording && result.failure)
    return result;
  if (!recording)
    throw Error("usage", "this script has no structure to draw", inputName(path));

  const bool asksForRound = options.last > 0 && (arguments.has("--round") || options.first > 1);
  if (asksForRound && options.first > recording->numRounds) {
    const Error missing("usage",
                        fmt::format("there is no round {}: the run {} round {}", options.first,
                                    result.failure ? "stops at" : "ends with",
                                    recording->numRounds),
                        inputName(path));
    if (!result.failure)
      throw Error(missing);
    result.failure->text += fmt::format("nothing was drawn, because {}\n", missing.what());
    return result;
  }
  recording->title = inputName(path.substr(path.find_last_of('/') + 1));
  if (result.failure && recording->numRounds <= options.last)
    recording->failure = result.failure->message;
  if (meter) {
    recording->local = meter->rounds();
    recording->global = meter->structures();
  }
  result.recording = std::move(recording);
  return result;
}

Moment chooseMoment(const Arguments &arguments, Recording &recording) {
  const auto round = arguments.integer("--round", 0, kMostRounds);
  const Moment moment = momentOf(recording, round.value_or(recording.numRounds), timeOf(arguments));
  if (!moment.time)
    recording.bounds = boundsOf(Playback(recording).frame(moment.step).pose);
  return moment;
}

} // namespace amb
