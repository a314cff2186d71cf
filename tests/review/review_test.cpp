// `amb diff`, cuts, counts, and traces with obstacles.
#include "amb/review.h"
#include "amb/verify.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>

using namespace amb;
using Catch::Contains;
using enum Dir;

namespace {

const Layout kStart{{{{0, 0}}, {{1, 0}}, {{0, 1}}}, {{{3, 0}, {2, 0}}}, {{{9, 9}}}};
const std::vector<Round> kRounds{
    {.anchor = {0, 0}, .releases = {{{1, 0}, NW}, {{0, 1}, SE}}, .expansions = {{{1, 0}, E}}},
    {.anchor = {0, 0}, .handovers = {{{0, 0}, E}}},
    {.anchor = {0, 0}, .releases = {{{1, 0}, NW}}, .contractions = {{1, 0}}}};

std::string traceOf(const Source &source) {
  StringSink sink;
  run(source, {.trace = Output(sink, "t.jsonl"), .keepInvalid = true});
  return sink.bytes;
}

std::string diffWith(const Layout &start, const std::vector<Round> &rounds, bool bonds = false) {
  return toText(diff({kStart, kRounds, "a"}, {start, rounds, "b"}, {.bonds = bonds}));
}

} // namespace

TEST_CASE("the same movements may be written in other words") {
  const Layout start{{{{0, 1}}, {{1, 0}}, {{0, 0}}}, {{{2, 0}, {3, 0}, {2, 0}}}, {{}, {{9, 9}}}};
  std::vector<Round> rounds = kRounds;
  rounds[0] = {.anchor = {0, 1}, .releases = {{{0, 1}, SE}}, .expansions = {{{1, 0}, W}}};
  rounds[2].contractions = {{0, 0}};
  CHECK(diffWith(start, rounds, true) == "the same movements: 3 rounds, 3 amoebots\n");

  rounds[1].releases = {{{0, 1}, SE}};
  const std::string bond = "in round 2, only b releases the bond from (1, 0) toward NW\n";
  CHECK(diffWith(start, rounds) == "the same movements: 3 rounds, 3 amoebots\nnote: " + bond);
  CHECK(diffWith(start, rounds, true) == "different: " + bond);
}

TEST_CASE("the first difference is named") {
  Layout start = kStart;
  start.obstacles.clear();
  CHECK_THAT(diffWith(start, kRounds), Contains("only a has the obstacle with 1 node from (9, 9)"));
  start.objects[0].push_back({4, 0});
  CHECK_THAT(diffWith(start, {}), Contains("only a has the object with 2 nodes"));
  start.amoebots.push_back({{-2, 0}, E});
  CHECK_THAT(diffWith(start, {}),
             Contains("at the start, only b has an expanded amoebot on (-2, 0)-(-1, 0)"));

  std::vector<Round> rounds = kRounds;
  rounds[2].anchor = {2, 0};
  CHECK(diffWith(kStart, rounds) == "different: in round 3, the amoebot on (0, 0)-(1, 0) goes to "
                                    "(0, 0) in a, and goes to (1, 0) in b\n");
  rounds[1].handovers.clear();
  CHECK_THAT(diffWith(kStart, rounds), Contains("round 2, the amoebot on (0, 0) goes to (0, 0)-(1, "
                                                "0) by a handover in a, and stays in b"));
  rounds.resize(1);
  CHECK(diffWith(kStart, rounds) ==
        "different: b ends after 1 round, and a goes on with round 2\n");
}

TEST_CASE("a run that is not valid is the same as no other") {
  std::vector<Round> rounds = kRounds;
  rounds.push_back({.anchor = {7, 7}});
  CHECK(diffWith(kStart, rounds) == "different: b is invalid: illegal action in round 4\n");
  CHECK(diffWith({}, {}) == "different: b is invalid: illegal structure in round 0\n");
  CHECK_FALSE(diff({kStart, rounds}, {kStart, rounds}).same());
}

TEST_CASE("a cut starts where the rounds before it end") {
  const Source whole(kStart, kRounds);
  const Source middle(endOf({kStart, {kRounds[0]}}), {kRounds[1]});
  CHECK(traceOf(cut(whole, {.from = 2, .to = 2})) == traceOf(middle));
  CHECK(traceOf(cut(cut(whole, {.from = 2}), {.to = 1})) == traceOf(middle));
  CHECK(traceOf(cut(whole, {.from = 1, .to = 3})) == traceOf(whole));
  CHECK(verify(cut(whole, {.to = 0})).verdict.rounds == 0);
  CHECK_THROWS_WITH(run(cut(whole, {.from = 4})), "there is no round 4; the run has 3 rounds");
  CHECK_THROWS_WITH(run(cut(whole, {.from = 9})), Contains("no round 9"));
  CHECK_THROWS_WITH(run(cut(whole, {.to = 4})), Contains("no round 4"));
  CHECK_THROWS_WITH(cut(whole, {.from = 0}), Contains("--from"));
  CHECK_THROWS_WITH(cut(whole, {.from = 3, .to = 2}), "`--to 2` comes before `--from 3`");
}

TEST_CASE("a cut has the faults of its rounds, and of those before them") {
  std::vector<Round> rounds = kRounds;
  rounds[1].anchor = {7, 7};
  const Source bad(kStart, rounds);
  CHECK(run(cut(bad, {.to = 1})).valid());
  CHECK(summaryOf(run(cut(bad, {.from = 2}))) == "invalid: illegal action in round 1");
  CHECK(summaryOf(run(cut(bad, {.from = 3}))) == "invalid: illegal action in round 2");
  CHECK_FALSE(run(cut(bad, {.from = 3})).started);
}

TEST_CASE("a cut keeps the marks that were made before it") {
  std::string trace = traceOf({kStart, kRounds});
  const std::string marks = R"("marks":[{"amoebots":[1],"label":"early"}],)";
  trace.insert(trace.find(R"("anchor")"), marks);
  const std::string part =
      traceOf(cut(Source::open(Input::ofBytes(trace, "t.jsonl")), {.from = 3}));
  CHECK_THAT(part.substr(0, part.find('\n')), Contains(marks));
}

TEST_CASE("the commands review a trace with obstacles") {
  const test::TemporaryFolder folder;
  folder.write("a.jsonl", traceOf({kStart, kRounds}));
  folder.write("cut.jsonl", folder.read("a.jsonl").substr(0, 200));
  CHECK_THAT(folder.read("a.jsonl"),
             Contains(R"("version":2)") && Contains(R"("obstacles":[[[9,9]]])"));
  CHECK_THAT(
      test::runAmbIn(folder, {"verify", "a.jsonl", "--counts", "--json"}).out,
      Contains(
          R"("counts":[{"round":1,"releases":1,"expansions":1,"contractions":0,"handovers":0},{"round":2,"releases":0,"expansions":0,"contractions":0,"handovers":1},)"));
  REQUIRE(test::runAmbIn(folder, {"reverse", "a.jsonl", "-o", "b.jsonl"}).status == 0);
  REQUIRE(test::runAmbIn(folder, {"reverse", "b.jsonl", "-o", "c.jsonl"}).status == 0);
  CHECK(test::runAmbIn(folder, {"diff", "a.jsonl", "c.jsonl", "--bonds"}).status == 0);
  const test::CommandResult other =
      test::runAmbIn(folder, {"diff", "a.jsonl", "b.jsonl", "--json"});
  CHECK(other.status == 1);
  CHECK_THAT(other.out, Contains(R"({"same":false,"round":1,)"));
  CHECK(test::runAmbIn(folder, {"diff", "a.jsonl", "cut.jsonl"}).status == 2);
}

TEST_CASE("a simulation becomes a source, and an execution a simulation") {
  Execution execution({kStart, kRounds});
  REQUIRE(execution.step());
  CHECK(execution.objectShifts() == std::vector<Node>{{1, 0}});
  Simulation simulation = execution.simulation({.keepHistory = true});
  REQUIRE((simulation.play(kRounds[1]) && simulation.play(kRounds[2])));
  CHECK(traceOf(sourceOf(simulation)) == traceOf(cut({kStart, kRounds}, {.from = 2})));
}

TEST_CASE("the verifier can be cancelled") {
  const Source trace = Source::open(Input::ofBytes(traceOf({kStart, kRounds}), "t.jsonl"));
  int numPolls = 0;
  CHECK_THROWS_WITH(verify(trace, {.limits = {.cancelled = [&] { return ++numPolls > 2; }}}),
                    "the job was cut off");
}
