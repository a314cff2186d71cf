// A run's stability, in words and as JSON.
#include "runtime/support/text.h"
#include "tools/api/report.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {
namespace {

std::string textOf(const std::optional<StabilityFigure> &bounds) {
  return bounds ? bounds->text() : "undefined";
}

/// The size of a cut and its first few nodes.
std::string textOf(const Cut &cut) {
  constexpr std::size_t kShown = 6;
  const std::vector<Node> nodes = cut.nodes();
  std::string text = counted(nodes.size(), "node") + ":";
  for (std::size_t i = 0; i < std::min(nodes.size(), kShown); ++i)
    text += " " + toText(nodes[i]);
  return nodes.size() > kShown ? text + " ... " + toText(nodes.back()) : text;
}

std::string tableOf(const StabilityReport &stability) {
  std::size_t width = 5;
  for (const Bottleneck &round : stability.rounds)
    width = std::max(width, round.bounds.text().size());
  const std::size_t digits =
      std::max<std::size_t>(5, std::to_string(stability.rounds.size()).size());
  const auto row = [&](std::string_view round, std::string_view local, std::string_view after) {
    return fmt::format("{:>{}}  {:<{}}  {}\n", round, digits, local, width, after);
  };
  std::string text = row("round", "local", "edge expansion after it");
  for (std::size_t i = 0; i < stability.structures.size(); ++i) {
    const std::optional<Bottleneck> &structure = stability.structures[i];
    text += row(i == 0 ? "start" : std::to_string(i),
                i == 0 ? "" : stability.rounds[i - 1].bounds.text(),
                structure ? structure->bounds.text() : "undefined");
  }
  return text;
}

std::string weakestOf(const StabilityReport &stability) {
  std::string text;
  if (const std::optional<Weakest> &round = stability.weakestRound) {
    text += fmt::format("weakest round: {}\n", round->round);
    for (const SourceRef &source : round->source)
      text += fmt::format("  {}:{}: {}\n", source.file, source.line, source.text);
    if (round->measure.cut.size() != 0)
      text += fmt::format("  cut of {}\n", textOf(round->measure.cut));
  }
  if (const std::optional<Weakest> &structure = stability.weakestStructure)
    text += fmt::format("weakest structure: {}\n  cut of {}\n",
                        structure->round == 0 ? "the initial one"
                                              : fmt::format("after round {}", structure->round),
                        textOf(structure->measure.cut));
  return text;
}

void writeFigure(JsonWriter &json, const std::optional<StabilityFigure> &figure,
                 const Cut *cut = nullptr) {
  if (!figure) {
    json.null();
    return;
  }
  json.object([&] {
    json.field("lower", figure->lower).field("upper", figure->upper);
    if (cut)
      json.field("cut", cut->nodes());
  });
}

void writeHistory(JsonWriter &json, const StabilityReport &stability) {
  json.key("local").array([&] {
    for (const Bottleneck &round : stability.rounds)
      writeFigure(json, round.bounds, &round.cut);
  });
  json.key("global").array([&] {
    for (const std::optional<Bottleneck> &structure : stability.structures)
      if (structure)
        writeFigure(json, structure->bounds, &structure->cut);
      else
        json.null();
  });
  if (const std::optional<Weakest> &weakest = stability.weakestRound)
    json.key("weakest").object([&] {
      json.field("round", weakest->round);
      if (!weakest->source.empty())
        json.field("file", weakest->source.front().file)
            .field("line", weakest->source.front().line);
    });
}

} // namespace

std::string toText(const StabilityReport &stability) {
  std::string text = stability.structures.empty() ? "" : tableOf(stability) + weakestOf(stability);
  if (const std::optional<Stability> &run = stability.run) {
    text += fmt::format("stability: local {}, global {}\n", run->local.text(), textOf(run->global));
    if (!run->local.exact() || (run->global && !run->global->exact()))
      text += "these bounds are proven; a higher `--effort` may narrow them\n";
  }
  return text;
}

void writeMembers(JsonWriter &json, const StabilityReport &stability) {
  if (!stability.structures.empty())
    writeHistory(json, stability);
  if (const std::optional<Stability> &run = stability.run)
    json.key("run").object([&] {
      writeFigure(json.key("local"), run->local);
      writeFigure(json.key("global"), run->global);
    });
}

} // namespace amb
