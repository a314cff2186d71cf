#include "tools/api/report.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

#include <cmath>

namespace amb {
namespace {

/// To two decimals, without trailing zeros.
std::string distanceText(const Report &report) {
  std::string text = fmt::format("{:.2f}", report.distance());
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.')
    text.pop_back();
  return text;
}

void writeProblems(JsonWriter &json, std::string_view key, const std::vector<Problem> &problems) {
  if (problems.empty())
    return;
  json.key(key).array([&] {
    for (const Problem &problem : problems)
      json.object([&] {
        json.field("name", problem.name.text()).field("message", problem.message);
        json.field("file", problem.file)
            .field("line", problem.line)
            .field("column", problem.column);
        if (!problem.help.empty())
          json.field("help", problem.help);
      });
  });
}

void writeVerdict(JsonWriter &json, const Report &report) {
  const Verdict &verdict = report.verdict;
  json.field("valid", report.valid());
  if (const std::optional<Fault> &fault = verdict.fault) {
    json.field("round", fault->round).field("conflict", nameOf(fault->kind));
    if (fault->time)
      json.field("time", *fault->time);
    json.field("message", fault->message);
  } else if (report.failure) {
    json.field("error", report.failure->name.text()).field("message", report.failure->message);
  } else {
    json.field("rounds", verdict.rounds).field("amoebots", verdict.amoebots);
    json.field("moves", verdict.moves);
  }
}

void writeMeasure(JsonWriter &json, const Measure &measure) {
  if (measure.value.denominator() == 1)
    json.field(measure.name, measure.value.numerator());
  else
    json.field(measure.name, measure.value);
}

void writeCounts(JsonWriter &json, const std::vector<RoundCounts> &rounds) {
  json.key("counts").array([&] {
    for (std::size_t index = 0; index < rounds.size(); ++index)
      json.object([&] {
        const RoundCounts &counts = rounds[index];
        json.field("round", index + 1).field("releases", counts.releases);
        json.field("expansions", counts.expansions).field("contractions", counts.contractions);
        json.field("handovers", counts.handovers);
      });
  });
}

std::string countsTable(const std::vector<RoundCounts> &rounds) {
  constexpr std::string_view kRow = "{:>7}  {:>8}  {:>10}  {:>12}  {:>9}\n";
  std::string text =
      fmt::format(kRow, "round", "releases", "expansions", "contractions", "handovers");
  for (std::size_t index = 0; index < rounds.size(); ++index) {
    const auto [releases, expansions, contractions, handovers] = rounds[index];
    text += fmt::format(kRow, index + 1, releases, expansions, contractions, handovers);
  }
  return text;
}

std::string faultText(const Fault &fault) {
  constexpr std::array<std::string_view, 5> kNouns{" action", " conflict", " conflict", "", ""};
  return fmt::format("{}{} in round {}{}", nameOf(fault.kind),
                     fault.kind == ConflictKind::Illegal && fault.round == 0
                         ? " structure"
                         : kNouns[std::size_t(fault.kind)],
                     fault.round, fault.time ? ", at time " + fault.time->text() : "");
}

} // namespace

double Report::distance() const {
  const double x = moved ? (*moved)[0].approximate() : 0, y = moved ? (*moved)[1].approximate() : 0;
  return std::sqrt(x * x + x * y + y * y);
}

void writeMembers(JsonWriter &json, const std::vector<Fact> &facts) {
  for (const Fact &fact : facts)
    std::visit([&](const auto &value) { json.field(fact.name, value); }, fact.value);
}

void writeMembers(JsonWriter &json, const Report &report) {
  writeVerdict(json, report);
  if (report.failure)
    writeProblems(json, "errors", report.failure->problems);
  if (report.moved)
    json.field("moved", *report.moved).key("distance").raw(distanceText(report));
  writeMembers(json, report.facts);
  for (const Measure &measure : report.measures)
    writeMeasure(json, measure);
  if (report.counts)
    writeCounts(json, *report.counts);
  if (report.stability)
    json.key("stability").object([&] { writeMembers(json, *report.stability); });
  writeProblems(json, "warnings", report.warnings);
}

std::string toJson(const Report &report) {
  JsonWriter json;
  return json.object([&] { writeMembers(json, report); }).finish();
}

std::string toJson(const Error &error) {
  JsonWriter json;
  json.object([&] {
    json.field("valid", false).field("error", error.name.text()).field("message", error.what());
    if (!error.place.empty())
      json.field("place", error.place);
  });
  return json.finish();
}

std::string summaryOf(const Report &report, bool color) {
  const Verdict &verdict = report.verdict;
  std::string word = report.valid() ? "valid" : "invalid";
  if (color)
    word = fmt::format("\x1b[1;{}m{}\x1b[0m", report.valid() ? 32 : 31, word);
  if (verdict.fault)
    return word + ": " + faultText(*verdict.fault);
  if (!report.started)
    return word +
           (report.valid() ? ": definitions only; `amb test` runs its tests" : ": nothing was run");
  if (!report.valid())
    return word + ": stopped after " + counted(verdict.rounds, "round");
  return fmt::format("{}: {}, {}, {}", word, counted(verdict.rounds, "round"),
                     counted(verdict.amoebots, "amoebot"), counted(verdict.moves, "move"));
}

std::string toText(const Report &report, bool color) {
  std::string text = summaryOf(report, color) + '\n';
  if (report.moved)
    text += fmt::format("moved: ({}, {}), a distance of {}\n", (*report.moved)[0].text(),
                        (*report.moved)[1].text(), distanceText(report));
  for (const Measure &measure : report.measures)
    text += fmt::format("{}: {}\n", measure.name, measure.value.text());
  if (report.counts && !report.counts->empty())
    text += countsTable(*report.counts);
  if (report.stability && (report.valid() || !report.stability->structures.empty()))
    text += toText(*report.stability);
  if (report.valid() && report.tooLargeToMeasure)
    text += "stability: measured with `--stability` for a run of this size\n";
  for (const std::string &remark : report.remarks)
    text += remark + '\n';
  return text;
}

} // namespace amb
