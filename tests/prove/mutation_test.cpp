// Changes valid scripts at random. Whatever the symbolic evaluator and the rules accept, with no
// help from the engine, the engine must play in just that way.
#include "compiler/prove/evaluate.h"
#include "tests/prove/samples.h"
#include "tools/api/prove/engine_runs.h"
#include "tools/api/prove/rewriting.h"
#include "tools/api/script.h"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <random>

namespace amb::test {
namespace {

using Dice = std::mt19937_64;

std::vector<std::string> tokensOf(std::string_view text) {
  std::vector<std::string> tokens;
  const auto inWord = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) || c == '_';
  };
  for (std::size_t i = 0; i < text.size(); ++i)
    if (i > 0 &&
        ((inWord(text[i]) && inWord(text[i - 1])) || (text[i] == '=' && text[i - 1] != ' ')))
      tokens.back() += text[i];
    else
      tokens.emplace_back(1, text[i]);
  return tokens;
}

std::vector<std::string> replacementsFor(const std::string &token, Dice &dice) {
  const std::vector<std::vector<std::string>> kinds{{"E", "NE", "NW", "W", "SW", "SE"},
                                                    {"<", "<=", ">", ">=", "==", "!="},
                                                    {"+", "-"},
                                                    {"low", "high"},
                                                    {"min", "max"},
                                                    {"expanded", "contracted"},
                                                    {"release", "keep"},
                                                    {"all", "any"},
                                                    {"node", "other"},
                                                    {"|", "&"}};
  const std::uint64_t late = 12 + dice() % 25;
  if (std::isdigit(static_cast<unsigned char>(token[0])))
    return {fmt::format("({} + 1)", token), fmt::format("({} - 1)", token),
            fmt::format("({} + l % 2)", token),
            fmt::format("(if l > {} then {} + 1 else {})", late, token, token)};
  if (token == "l")
    return {"(l + 1)", "(l - 1)", "(l / 2 + 1)", "(2 * l)", fmt::format("min(l, {})", late)};
  for (const std::vector<std::string> &kind : kinds)
    if (std::ranges::count(kind, token) > 0)
      return kind;
  return {};
}

std::string mutantOf(const std::string &text, Dice &dice) {
  const std::size_t body = text.find('\n', text.find("param l"));
  std::vector<std::string> tokens = tokensOf(text.substr(body));
  for (std::uint64_t left = 1 + dice() % 3 / 2; left > 0;) {
    std::string &token = tokens[dice() % tokens.size()];
    const std::vector<std::string> others = replacementsFor(token, dice);
    if (const std::string other = others.empty() ? token : others[dice() % others.size()];
        other != token) {
      token = other;
      --left;
    }
  }
  std::string mutant = text.substr(0, body);
  for (const std::string &token : tokens)
    mutant += token;
  return mutant;
}

struct Tally {
  int mutants = 0, accepted = 0, rejected = 0, runs = 0;
};

/// Holds one accepted case against the engine.
void checkAccepted(const Script &script, const proving::Claim &claim,
                   const proving::Evaluated &evaluated, Tally &tally) {
  using namespace proving;
  const Set values = valuesOf(evaluated.history.start.nodes.context(), evaluated.record);
  const Table table = tableOf(values, 0);
  std::vector<std::int64_t> sizes{61, 97, 128};
  for (int i = 0; i < 40; ++i)
    sizes.push_back(claim.ranges[0].first + i);
  for (const std::int64_t l : sizes)
    if (table.contains(Values{l})) {
      const Report report = runOnce(script.with({{"l", l}}), {});
      INFO("l = " << l << ": " << toJson(report));
      REQUIRE(report.valid());
      if (evaluated.amoebots)
        REQUIRE(evaluated.amoebots->gives(std::int64_t(report.verdict.amoebots), {l}));
      ++tally.runs;
    }
  REQUIRE_FALSE(compareWithEngine(script, claim, evaluated.record, evaluated.history, {}).differs);
}

void checkMutant(const Script &script, const Sample &sample, Tally &tally) {
  using namespace proving;
  const Limits limits;
  const Deadline deadline(10, limits);
  const Workspace workspace([&] { return deadline.stops(); });
  const Claim claim = claimsOf(script, {sample.lists})[0];
  bool accepted = false, rejected = false;
  try {
    forEachCase(workspace, claim.ranges, [&](const SizeCase &sizeCase) {
      std::vector<Span> trail;
      try {
        checkAccepted(script, claim,
                      evaluateCase(workspace, {*script.state().compilation.tree, {}, claim.ranges},
                                   sizeCase, trail),
                      tally);
        accepted = true;
      } catch (const Doubt &) {
        rejected = true;
        throw;
      }
    });
  } catch (const SetError &) {
    REQUIRE(workspace.interrupted());
  }
  ++tally.mutants;
  tally.accepted += int(accepted);
  tally.rejected += int(rejected);
}

Tally checkMutants(int count, std::uint64_t seed) {
  const std::vector<Sample> samples = samplesIn("proved");
  Tally tally;
  for (Dice dice(seed); tally.mutants < count;) {
    const Sample &sample = samples[dice() % samples.size()];
    const std::string text = mutantOf(sample.text, dice);
    const Script script = scriptWith(text);
    // Few changes of a round leave the claims true, so half of the mutants go without them.
    const bool roundsOnly = dice() % 2 == 0 && sample.text.find("round ") != std::string::npos;
    INFO((roundsOnly ? "without its claims:\n" : "") << text);
    if (!script.failure())
      checkMutant(roundsOnly ? proving::withoutExpectations(script) : script, sample, tally);
  }
  return tally;
}

} // namespace

TEST_CASE("the engine agrees with what is proved of changed scripts") {
  const Tally tally = checkMutants(40, 1);
  CHECK(tally.accepted >= 3);
  CHECK(tally.rejected >= 3);
}

TEST_CASE("the engine agrees with what is proved of thousands of changed scripts", "[.long]") {
  const Tally tally = checkMutants(2000, 2 + Catch::rngSeed());
  WARN(tally.mutants << " mutants: " << tally.accepted << " with a proved case, " << tally.rejected
                     << " with a doubt, " << tally.runs << " runs of the engine");
  CHECK(tally.accepted >= tally.mutants / 5);
}

} // namespace amb::test
