#include "tools/api/render/choices.h"

#include "runtime/draw/figure.h"
#include "tools/api/render/options.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

namespace amb {
namespace {

std::optional<RoundChoice> parseRound(llvm::StringRef text) {
  if (text == "last" || text == "weakest")
    return RoundChoice{text == "last" ? RoundChoice::Kind::Last : RoundChoice::Kind::Weakest};
  std::uint32_t number = 0;
  if (text.getAsInteger(10, number))
    return std::nullopt;
  return RoundChoice{RoundChoice::Kind::Number, number};
}

/// `ROUND` or `ROUND@TIME`, after any `SOURCE:`.
RoundChoice parsePanel(llvm::StringRef text, std::size_t numSources) {
  const auto refusal = [&](std::string help) {
    return Error("usage", fmt::format("`{:.60}` in `--panels` is no panel", text.str()), {},
                 std::move(help));
  };
  const bool hasSource = text.contains(':');
  const auto [round, time] = (hasSource ? text.split(':').second : text).split('@');
  std::optional<RoundChoice> choice = parseRound(round.trim());
  if (!choice)
    throw refusal("write a round, `last` or `weakest`, as in --panels 0,1@1/2,last");
  if (text.contains('@'))
    choice->time = parseFraction(time.trim());
  if (text.contains('@') && (!choice->time || *choice->time > Fraction(1, 1)))
    throw refusal("the time after `@` is a fraction from 0 to 1, such as 1/2");
  if (choice->time && choice->kind == RoundChoice::Kind::Number && choice->number == 0)
    throw refusal("round 0 is the start, and has no time; the first round is 1");
  if (hasSource && (text.split(':').first.trim().getAsInteger(10, choice->source) ||
                    --choice->source >= numSources))
    throw refusal(
        fmt::format("before `:` stands the number of an input, from 1 to {}", numSources));
  return *choice;
}

std::vector<RoundChoice> forEachSource(const std::vector<RoundChoice> &choices,
                                       std::size_t numSources) {
  std::vector<RoundChoice> all;
  for (std::size_t source = 0; source < numSources; ++source)
    for (const RoundChoice &choice : choices)
      all.emplace_back(choice).source = source;
  return all;
}

std::vector<RoundChoice> parsePanels(llvm::StringRef text, std::size_t numSources) {
  std::vector<RoundChoice> choices;
  const bool bySource = text.contains(':');
  if ((text.count(',') + 1) * (bySource ? 1 : numSources) > picture::kMostPanels)
    throw Error("picture-size", fmt::format("a figure has up to {} panels", picture::kMostPanels));
  llvm::SmallVector<llvm::StringRef> items;
  text.split(items, ',');
  for (const llvm::StringRef item : items) {
    if (item.contains(':') != bySource)
      throw Error("usage", "`--panels` names the input of each panel, or of none", {},
                  "write them all like 1:0,1:last,2:last");
    choices.push_back(parsePanel(item.trim(), numSources));
  }
  if (!bySource)
    return forEachSource(choices, numSources);
  for (std::size_t source = 0; source < numSources; ++source)
    if (std::ranges::count(choices, source, &RoundChoice::source) == 0)
      throw Error("usage", fmt::format("`--panels` has no panel of input {}", source + 1));
  return choices;
}

/// The earliest of the recorded rounds with the smallest upper bound.
std::uint64_t weakestRoundOf(const picture::Recording &recording) {
  const std::vector<Bottleneck> &local = recording.local;
  std::uint64_t weakest = 0;
  for (std::uint64_t round = recording.steps.front().round;
       round < recording.steps.back().round && round <= local.size(); ++round)
    if (local[round - 1].cut.size() > 0 &&
        (weakest == 0 || local[round - 1].bounds.upper < local[weakest - 1].bounds.upper))
      weakest = round;
  if (weakest == 0)
    throw Error("usage", "there is no weakest round: none releases a bond");
  return weakest;
}

} // namespace

std::optional<Fraction> parseFraction(std::string_view view) {
  const llvm::StringRef text = view;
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

std::vector<RoundChoice> choicesOf(const RenderOptions &options, std::size_t numSources) {
  if (options.panels)
    return parsePanels(*options.panels, numSources);
  std::optional<RoundChoice> choice;
  if (options.round) {
    const auto *number = std::get_if<std::int64_t>(&*options.round);
    const std::string text = number ? std::to_string(*number) : std::get<1>(*options.round);
    choice = parseRound(text);
    if (!choice)
      throw badPictureOption(
          "--round", fmt::format("a whole number from 0 to {}, `last` or `weakest`", UINT32_MAX),
          text);
  }
  if (options.time && (!choice || (choice->kind == RoundChoice::Kind::Number && !choice->number)))
    throw Error("usage", "`--time` needs the round that it is in", {},
                "add --round N; the first round is 1");
  if (!choice)
    return {};
  choice->time = options.time;
  return forEachSource({*choice}, numSources);
}

void requireRound(const picture::Recording &recording, std::uint64_t round) {
  if (round > recording.numRounds)
    throw Error("usage",
                fmt::format("there is no round {}: the run {} round {}", round,
                            recording.stoppage ? "stops at" : "ends with", recording.numRounds));
}

picture::Moment momentOf(const picture::Recording &recording, const RoundChoice &choice) {
  if (choice.kind == RoundChoice::Kind::Weakest) {
    picture::Moment moment =
        momentOf(recording, weakestRoundOf(recording), choice.time.value_or(Fraction()));
    moment.arrows = !choice.time;
    return moment;
  }
  const bool isLast = choice.kind == RoundChoice::Kind::Last;
  const std::uint64_t round = isLast ? recording.numRounds : choice.number;
  requireRound(recording, std::max<std::uint64_t>(round, choice.time ? 1 : 0));
  return momentOf(recording, round, choice.time);
}

const Bottleneck &weakestOf(const picture::Recording &recording,
                            const std::vector<picture::Moment> &moments) {
  const Bottleneck *shown = moments.size() == 1 ? measureAt(recording, moments[0]) : nullptr;
  return shown && !shown->cut.bonds().empty() ? *shown
                                              : recording.local[weakestRoundOf(recording) - 1];
}

} // namespace amb
