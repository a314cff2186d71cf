// The verifier against the naive check, over whole seeded runs, so that what it keeps is tried too.
#include "runtime/cross_check/cross_check.h"
#include "tests/engine/random.h"
#include "tests/verify/naive.h"

#include <catch2/catch.hpp>

#include <map>

using namespace amb;
using namespace amb::test;

namespace {

std::string kindAndTime(const std::optional<Fault> &fault) {
  if (!fault)
    return "valid";
  return std::string(nameOf(fault->kind)) + (fault->time ? " at " + fault->time->text() : "");
}

/// Counts the kinds of cases in `seen`. The engine only makes up the rounds.
void compareOnRun(std::uint64_t seed, std::map<std::string, std::uint64_t> &seen) {
  CAPTURE(seed);
  Random random(seed);
  const bool surrounded = seed % 4 == 0;
  Layout layout = randomLayout(random, surrounded);
  if (seed % 3 != 0)
    addObstacles(random, layout);
  Run run;
  Verifier verifier({}, kAlwaysNearby);
  REQUIRE((run.start(layout) && verifier.start(layout)));
  for (int number = 0; number < 12; ++number) {
    CAPTURE(number);
    const Round round = randomRound(random, run.structure(), surrounded || random.percent(50));
    Verifier next = verifier;
    next.play(round);
    const std::optional<Fault> &fault = next.verdict().fault;
    if (fault && fault->kind == ConflictKind::Illegal)
      continue;
    REQUIRE(kindAndTime(fault) == kindAndTime(naiveFault(layout, round)));
    ++seen[!fault ? "valid"
           : fault->message.find("obstacle") != std::string::npos
               ? "obstacle"
               : std::string(nameOf(fault->kind))];
    if (fault)
      continue;
    if (round.numMoves() > 0 && next.examined().size() < layout.amoebots.size())
      ++seen["valid with sleepers"];
    REQUIRE(run.play(round));
    verifier = next;
    layout = run.structure().layout();
    for (std::size_t index = 0; index < layout.amoebots.size(); ++index)
      if (verifier.placement(AmoebotId(index)) != layout.amoebots[index])
        FAIL("amoebot " << index << " is elsewhere");
  }
}

void compareOnRuns(std::uint64_t count) {
  std::map<std::string, std::uint64_t> seen;
  for (std::uint64_t seed = 0; seed < count; ++seed)
    compareOnRun(seed, seen);
  REQUIRE(seen.size() == 6);
  for (const auto &[name, number] : seen) {
    CAPTURE(name);
    CHECK(number >= count / 20);
  }
}

/// Step `index` of the straightest path of E and NE with `rise` NE in a hundred.
Dir stairAt(int index, int rise) {
  return (index + 1) * rise / 100 > index * rise / 100 ? Dir::NE : Dir::E;
}

/// A staircase that grows or shrinks beside a rail, whose spike may reach into its way.
std::pair<Layout, Round> slideOnSlant(Random &random, bool railIsObstacle) {
  const int rise = random.between(5, 95), length = random.between(80, 250),
            gap = random.between(3, 7);
  const bool grows = random.percent(65);
  Layout layout{{{{0, 0}}, {{0, -1}}}};
  Round round;
  Node node{0, 1};
  for (int index = 0; index < length; ++index) {
    const Dir dir = stairAt(index, rise);
    layout.amoebots.push_back({node, grows ? std::nullopt : std::optional(dir)});
    if (grows)
      round.expansions.push_back({node, dir});
    else
      round.contractions.push_back(node);
    node = node + (grows ? 1 : 2) * step(dir);
  }
  std::vector<Node> rail{{0, -2}};
  while (rail.back().y > -gap)
    rail.push_back(rail.back() + step(Dir::SE));
  for (int index = 0; index < 2 * length; ++index)
    rail.push_back(rail.back() + step(stairAt(index, rise)));
  node = random.pick(rail);
  for (int count = random.between(1, gap); count > 0; --count)
    rail.push_back(node = node + step(Dir::NW));
  (railIsObstacle ? layout.obstacles : layout.objects).push_back(rail);
  return {layout, round};
}

} // namespace

TEST_CASE("the verifier agrees with a naive check of all pairs") { compareOnRuns(120); }

TEST_CASE("the verifier agrees with the naive check on many runs", "[.long]") {
  compareOnRuns(5'000);
}

TEST_CASE("engine, verifier and naive check agree on outlines that slide far on a slant") {
  const bool railIsObstacle = GENERATE(false, true);
  std::map<std::string, int> seen;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto [layout, round] = slideOnSlant(random, railIsObstacle);
    CrossCheck verifier;
    Run run;
    run.watch(verifier);
    if (!run.start(layout))
      continue;
    run.play(round);
    const std::string verdict = kindAndTime(run.verdict().fault);
    if (seed % 40 == 0) // Nearly all pairs come close here, which the naive check is slow at.
      REQUIRE(verdict == kindAndTime(naiveFault(layout, round)));
    ++seen[verdict.substr(0, verdict.find(' '))];
  }
  CHECK(seen["valid"] > 20);
  CHECK(seen["collision"] > 10);
}

TEST_CASE("what sleeps is still hit, and still holds the structure together") {
  // A piston pushes a rod that sweeps past a post, far from every action.
  const int post = GENERATE(130, 131);
  Layout layout{{}, {{{-1, 0}, {-1, -1}, {-1, -2}, {post, -2}, {post, -1}, {post, 0}}, {}}};
  Round round{.anchor = {-1, 0}};
  for (int x = 0; x < 60; ++x) {
    layout.amoebots.push_back({{x, 0}});
    round.expansions.push_back({{x, 0}, Dir::E});
  }
  for (int x = 60; x <= 70; ++x)
    layout.objects[1].push_back({x, 0});
  for (int x = -1; x < 3000; ++x)
    layout.objects[0].push_back({x, -3});
  Verifier verifier;
  REQUIRE(verifier.start(layout));
  Verifier loose = verifier;
  verifier.play(round);
  CHECK(kindAndTime(verifier.verdict().fault) == (post == 130 ? "collision at 1" : "valid"));
  CHECK(kindAndTime(naiveFault(layout, round)) == kindAndTime(verifier.verdict().fault));
  loose.play({.releases = {{{30, 0}, Dir::E}}});
  CHECK(kindAndTime(loose.verdict().fault) == "connectivity");
}

TEST_CASE("a small round in a large structure wakes little of it") {
  Layout layout{{{{100, 1}}}};
  for (int x = 0; x < 200; ++x)
    for (int y = 0; y > -50; --y)
      layout.amoebots.push_back({{x, y}});
  Verifier verifier;
  REQUIRE(verifier.start(layout));
  REQUIRE(verifier.play({.expansions = {{{100, 1}, Dir::NE}}}));
  CHECK(verifier.examined().size() < 200);
}
