// Generated scripts, held against the reference amoebot by amoebot and round by round.
#include "amb/run.h"
#include "amb/script.h"
#include "tests/meaning/generator.h"

#include <catch2/catch.hpp>

namespace amb::test {
namespace {

void checkSamples(unsigned count) {
  std::map<std::string, int> uses;
  for (unsigned seed = 0; seed < count; ++seed) {
    const Sample sample = generate(seed, uses);
    INFO("seed " << seed << "\n" << sample.script);
    Execution execution(Script::load(Input::ofBytes(sample.script, "sample.amb")).with());
    std::size_t numAsMeant = 0;
    while (numAsMeant < sample.numRounds && execution.step() &&
           execution.layout().amoebots == placementsAfter(sample.hub, sample.arms, numAsMeant + 1))
      ++numAsMeant;
    const Report &report = execution.finish();
    INFO((report.failure ? report.failure->text : ""));
    REQUIRE(numAsMeant == sample.numRounds);
    REQUIRE_FALSE(report.failure);
    const std::size_t numBack = sample.isUndone ? numRoundsBack(sample.arms, sample.numRounds) : 0;
    REQUIRE(execution.verdict().rounds == sample.numRounds + numBack);
    if (sample.isUndone)
      REQUIRE(execution.layout().amoebots == placementsAfter(sample.hub, sample.arms, 0));
  }
  CHECK(uses.size() == 8);
  for (const auto &[use, times] : uses) {
    INFO(use);
    CHECK(times > int(count) / 10);
  }
}

} // namespace

TEST_CASE("a move that is carried, turned, mirrored, undone or run beside others does the same") {
  checkSamples(200);
}

TEST_CASE("the same for many more scripts", "[.long]") { checkSamples(3000); }

} // namespace amb::test
