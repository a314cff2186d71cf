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

/// `2 nodes: (0, 0) (1, 0)`; of many, only the first few and the last.
template <class Item, class Show>
std::string listOf(const std::vector<Item> &items, std::string_view noun, Show show) {
  constexpr std::size_t kShown = 6;
  std::string text = counted(items.size(), noun) + ":";
  for (std::size_t i = 0; i < std::min(items.size(), kShown); ++i)
    text += " " + show(items[i]);
  return items.size() > kShown ? text + " ... " + show(items.back()) : text;
}

std::string textOf(const Cut &cut) {
  return fmt::format("  cut of {}\n  held by {}\n",
                     listOf(cut.nodes(), "node", [](Node node) { return toText(node); }),
                     listOf(cut.bonds(), "bond", [](const Bond &bond) {
                       return toText(bond.node) + "-" + toText(bond.node + step(bond.dir));
                     }));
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
      text += textOf(round->measure.cut);
  }
  if (const std::optional<Weakest> &structure = stability.weakestStructure)
    text += fmt::format("weakest structure: {}\n{}",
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

void writeWeakest(JsonWriter &json, std::string_view key, const std::optional<Weakest> &weakest) {
  if (!weakest)
    return;
  json.key(key).object([&] {
    json.field("round", weakest->round);
    if (!weakest->source.empty())
      json.field("file", weakest->source.front().file).field("line", weakest->source.front().line);
    json.key("bonds").array([&] {
      for (const Bond &bond : weakest->measure.cut.bonds())
        json.array([&] { json.value(bond.node.x).value(bond.node.y).value(nameOf(bond.dir)); });
    });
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
  writeWeakest(json, "weakest", stability.weakestRound);
  writeWeakest(json, "weakest_structure", stability.weakestStructure);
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
