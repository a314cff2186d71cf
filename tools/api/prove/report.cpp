#include "tools/api/report.h"

#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/prove/gap.h"
#include "tools/api/script.h"
#include "tools/api/values.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {
namespace {

constexpr std::array<std::string_view, 3> kResultNames{"proved", "invalid", "unknown"};

void writeCase(JsonWriter &json, const ProofCase &one) {
  json.field("values", one.values).field("rounds", one.rounds);
  if (!one.amoebots.empty())
    json.field("amoebots", one.amoebots);
  json.key("compared_at").array([&] {
    for (const Definitions &values : one.comparedAt)
      writeValues(json, values);
  });
}

void writeGap(JsonWriter &json, const ProofGap &gap) {
  json.field("reason", gap.reason);
  if (gap.line > 0)
    json.field("file", gap.file).field("line", gap.line).field("column", gap.column);
  if (!gap.within.empty())
    json.field("within", gap.within);
  if (!gap.help.empty())
    json.field("help", gap.help);
}

std::string sizeText(std::uint64_t rounds, const std::string &amoebots) {
  return counted(rounds, "round") + (amoebots.empty() ? "" : ", " + amoebots + " amoebots");
}

std::string provedText(const Proof &proof) {
  std::string text =
      fmt::format("{} valid{}{}\n",
                  proof.ofCertificate ? "the certificate's rounds are"
                  : proof.roundsOnly  ? "the rounds are"
                                      : "the script is",
                  proof.values.empty() ? "" : " for all of " + proof.values,
                  proof.cases.empty() ? "" : ", with unbounded integers and no limits");
  if (proof.rounds)
    text += sizeText(*proof.rounds, proof.amoebots) + '\n';
  if (!proof.rounds || (proof.amoebots.empty() && !proof.ofCertificate))
    for (const ProofCase &one : proof.cases)
      text += fmt::format("{}: {}\n", one.values, sizeText(one.rounds, one.amoebots));
  text += fmt::format("{} passed the checker, and {} the engine\n",
                      counted(proof.cases.size(), "case"), counted(proof.numRuns, "value"));
  const auto isUncompared = [](const ProofCase &one) { return one.comparedAt.empty(); };
  if (const auto count = std::ranges::count_if(proof.cases, isUncompared))
    text += fmt::format("too large to compare with the engine: {}\n", counted(count, "case"));
  if (proof.ofCertificate)
    text += "that they are the script's rounds, and that its claims hold, rests on `amb prove`\n";
  return text;
}

std::string unknownText(const Proof &proof) {
  std::string text = proof.gap->reason + '\n';
  if (!proof.open.empty() && (proof.numRuns > 0 || !proof.cases.empty()))
    text += fmt::format("covered: all values before {}\n", toText(proof.open));
  for (const ProofCase &one : proof.cases)
    text += fmt::format("covered: {}\n", one.values);
  return text;
}

} // namespace

ProofGap proving::gapOf(const Script &script, const std::vector<Span> &trail,
                        const std::string &reason, const std::string &help) {
  ProofGap gap{reason, help};
  if (trail.empty())
    return gap;
  const Sources &sources = script.state().compilation.sources;
  const auto own =
      std::ranges::find_if(trail, [&](Span span) { return !sources[span.file].isLibrary(); });
  Diagnostic warning{"undecided", own == trail.end() ? trail.back() : *own, reason};
  warning.help = help;
  warning.isWarning = true;
  if (warning.span != trail.front()) {
    warning.notes.push_back({trail.front(), "the prover stopped here"});
    const SourceFile &file = sources[trail.front().file];
    gap.within = fmt::format("{}:{}", file.path(), file.position(trail.front().begin).line);
  }
  const Problem problem = problemOf(warning, sources);
  gap.file = problem.file;
  gap.line = problem.line;
  gap.column = problem.column;
  gap.text = problem.text;
  gap.coloredText = problem.coloredText;
  return gap;
}

std::string toJson(const Proof &proof) {
  JsonWriter json;
  json.object([&] {
    json.field("result", kResultNames[std::size_t(proof.result)]).field("for", proof.values);
    json.field("rounds_only", proof.roundsOnly);
    if (proof.report) {
      writeValues(json.key("at"), proof.at);
      return writeMembers(json, *proof.report);
    }
    if (proof.result != ProofResult::Unknown)
      json.field("valid", proof.proved());
    if (proof.rounds)
      json.field("rounds", *proof.rounds);
    if (!proof.amoebots.empty())
      json.field("amoebots", proof.amoebots);
    if (proof.gap)
      writeGap(json, *proof.gap);
    if (!proof.open.empty())
      writeValues(json.key("open"), proof.open);
    json.field("runs", proof.numRuns).key("cases").array([&] {
      for (const ProofCase &one : proof.cases)
        json.object([&] { writeCase(json, one); });
    });
  });
  return json.finish();
}

std::string toText(const Proof &proof, bool color) {
  constexpr std::array kColors{32, 31, 33};
  std::string text(kResultNames[std::size_t(proof.result)]);
  if (color)
    text = fmt::format("\x1b[1;{}m{}\x1b[0m", kColors[std::size_t(proof.result)], text);
  text += ": ";
  if (proof.proved())
    text += provedText(proof);
  else if (proof.result == ProofResult::Unknown)
    text += unknownText(proof);
  else if (!proof.report)
    text += fmt::format("the certificate is refused: {}\n", proof.gap->reason);
  else if (const std::string summary = summaryOf(*proof.report); proof.at.empty())
    text += summary.substr(summary.find(' ') + 1) + '\n';
  else
    text += fmt::format("first at {}:{}\n", toText(proof.at), summary.substr(summary.find(' ')));
  if (proof.gap && proof.gap->text.empty() && !proof.gap->help.empty())
    text += fmt::format("help: {}\n", proof.gap->help);
  if (proof.roundsOnly)
    text += "each `expect` and `always` was left out\n";
  return text;
}

} // namespace amb
