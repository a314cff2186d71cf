// Rounds by outcome, and rounds in large structures.
#include "tests/engine/support.h"

#include <catch2/catch.hpp>

using namespace amb;
using namespace amb::test;
using enum Dir;
using engine::Machine;

namespace {

std::variant<Round, OutcomeError> deriveOn(const Layout &layout, const Outcome &outcome) {
  Machine machine;
  REQUIRE_FALSE(machine.start(layout));
  return derive(machine.structure(), outcome);
}

/// Derives the round to `after`, with the releases and preferences of `extra`, and verifies it.
Round roundTo(const Layout &before, const Layout &after, const Outcome &extra = {}) {
  Outcome outcome = outcomeBetween(before, after);
  outcome.releases = extra.releases;
  outcome.preferred = extra.preferred;
  Round round = std::get<Round>(deriveOn(before, outcome));
  REQUIRE(leadsTo(before, round, after));
  return round;
}

bool releases(const Round &round, Bond bond) {
  return std::ranges::count(round.releases, bond) +
             std::ranges::count(round.releases,
                                Bond{bond.node + step(bond.dir), opposite(bond.dir)}) ==
         1;
}

/// The first round of a slide at `l = 8`: the belt from `origin` contracts, and the mover rides.
Outcome slideAt(const Structure &structure, Node origin) {
  Outcome outcome;
  const auto move = [&](Node from, Placement to) {
    outcome.targets.push_back({AmoebotId(structure.bodyAt(origin + from).index), to});
  };
  for (int index = 0; index < 8; ++index)
    move({2 * index, 0}, {origin + Node{8 + index, 0}});
  for (int y = 1; y <= 8; ++y)
    for (int x = 0; x < 8; x += 2)
      move({x, y}, {origin + Node{x + 8, y}, E});
  return outcome;
}

} // namespace

TEST_CASE("of two bonds that would merge, the smaller or the preferred one stays") {
  const Layout before{{{{0, 0}, E}, {{0, 1}, E}}}, after{{{{0, 0}}, {{0, 1}}}};
  const Bond west{{0, 0}, NE}, east{{1, 0}, NE};
  CHECK(releases(roundTo(before, after), east));
  CHECK(releases(roundTo(before, after, {.preferred = {{{1, 1}, SW}}}), west));
  const Round listed = roundTo(before, after, {.releases = {west, west, {{5, 5}, E}}});
  CHECK(releases(listed, west));
  CHECK(listed.releases.size() == 2);
}

TEST_CASE("of two bonds that would cross, one stays") {
  const Layout before{{{{0, 0}}, {{-1, 1}, E}}}, after{{{{0, 0}, E}, {{0, 1}}}};
  const Round round = roundTo(before, after);
  CHECK(round.releases.size() == 1);
  CHECK(releases(round, {{0, 0}, NE}));
  CHECK(round.expansions.at(0).carried.contains(NW));
}

TEST_CASE("amoebots that expand side by side keep their bond, in whichever direction") {
  const Layout before{{{{0, 0}}, {{0, 1}}}};
  CHECK(roundTo(before, {{{{0, 0}, E}, {{0, 1}, E}}}).releases.empty());
  CHECK(roundTo(before, {{{{-1, 0}, E}, {{-1, 1}, E}}}).releases.empty());
}

TEST_CASE("the anchor is on the first object if that stays") {
  const Layout before{{{{0, 0}}}, {{{1, 0}}, {{-1, 0}}}};
  CHECK(roundTo(before, {{{{-1, 0}, E}}, {{{1, 0}}, {{-2, 0}}}}).anchor == Node{1, 0});
  CHECK(roundTo(before, {{{{0, 0}, E}}, {{{2, 0}}, {{-1, 0}}}}).anchor == Node{-1, 0});
}

TEST_CASE("an outcome that no round has is refused") {
  const Layout layout{{{{0, 0}}, {{1, 0}, E}}};
  const auto turns = std::get<OutcomeError>(
      deriveOn(layout, {.targets = {{AmoebotId(0), {{0, 0}}}, {AmoebotId(1), {{1, 0}, NE}}}}));
  CHECK(turns.kind == OutcomeError::Kind::Turns);
  CHECK(turns.target == 1);

  const Outcome away{.targets = {{AmoebotId(0), {{5, 0}}}, {AmoebotId(1), {{6, 0}}}}};
  CHECK(std::get<OutcomeError>(deriveOn(layout, away)).kind == OutcomeError::Kind::NoAnchor);
}

TEST_CASE("a large block contracts and expands by outcome, on two threads") {
  Layout expanded;
  addRows(expanded, {0, 0}, 170, 340);
  Layout contracted = expanded;
  for (Placement &amoebot : contracted.amoebots)
    amoebot = {{amoebot.node.x / 2, amoebot.node.y}};
  Machine machine;
  machine.start(expanded);
  CHECK_FALSE(play(machine, roundTo(expanded, contracted)));
  CHECK_FALSE(play(machine, roundTo(contracted, expanded)));
  CHECK(sameLayout(machine.structure().layout(), expanded));
}

TEST_CASE("slides on a large slab are decided on a few tiles") {
  Layout layout;
  addRows(layout, {0, -99}, 200, 100);
  for (const int x : {40, 300})
    addRows(layout, {x, 1}, 4, 8);
  Machine machine;
  machine.start(layout);
  Outcome outcome = slideAt(machine.structure(), {40, 0});
  for (const Outcome::Target &target : slideAt(machine.structure(), {300, 0}).targets)
    outcome.targets.push_back(target);
  CHECK_FALSE(play(machine, std::get<Round>(derive(machine.structure(), outcome))));
  CHECK(machine.solver().zone().numNodes() < machine.structure().numNodes() / 10);
  CHECK(machine.structure().bodyAt({55, 8}));
}

TEST_CASE("a walker is decided without most of its floor") {
  Layout layout{{{{0, 0}, E}}, {{}}};
  for (int x = -5000; x < 5000; ++x)
    layout.objects[0].push_back({x, -1});
  Machine machine;
  machine.start(layout);
  const Outcome outcome{.targets = {{AmoebotId(0), {{1, 0}}}}};
  CHECK_FALSE(play(machine, std::get<Round>(derive(machine.structure(), outcome))));
  CHECK(machine.solver().zone().numNodes() < 50);
}

TEST_CASE("a small action can cause a collision far away") {
  // A piston pushes a long rod towards a stop; a frame that rests holds both.
  const int gap = GENERATE(1, 2);
  Layout layout{{{{0, 0}}}, {{}, {{-1, 0}, {-1, -1}, {-1, -2}}}};
  for (int x = 1; x <= 100; ++x)
    layout.objects[0].push_back({x, 0});
  for (int x = -5000; x <= 100 + gap; ++x)
    layout.objects[1].push_back({x, -3});
  for (int y = -2; y <= 0; ++y)
    layout.objects[1].push_back({100 + gap, y});
  Round round{.anchor = {-1, 0}, .expansions = {{{0, 0}, E}}};
  if (gap == 1)
    round.releases = {{{100, 0}, E}, {{100, 0}, SE}};
  Machine machine;
  machine.start(layout);
  CHECK(summaryOf(play(machine, round)) == (gap == 1 ? "collision at 1" : "valid"));
}

TEST_CASE("a fast mover hits what lies on its way, far from every action") {
  // A bar expands and sweeps a hook past a post that only the frame leads to.
  const int post = GENERATE(80, 200);
  Layout layout{{}, {{{60, 0}, {60, 1}}, {{-1, 0}}}};
  Round round{.anchor = {-1, 0}};
  for (int x = 0; x < 60; ++x) {
    layout.amoebots.push_back({{x, 0}});
    round.expansions.push_back({{x, 0}, E});
  }
  for (int y = 0; y < 40; ++y) {
    layout.objects[1].push_back({-2, y});
    layout.objects[1].push_back({post, y + 1});
  }
  for (int x = -5000; x < post; ++x)
    layout.objects[1].push_back({x, 40});
  Machine machine;
  REQUIRE_FALSE(machine.start(layout));
  CHECK(summaryOf(play(machine, round)) == (post == 80 ? "collision at 1/3" : "valid"));
}

TEST_CASE("a long ring stays connected after one cut, and not after two") {
  Layout layout;
  Node node;
  for (const Dir dir : kDirs)
    for (int count = 0; count < 500; ++count)
      layout.amoebots.push_back({node = node + step(dir)});
  Machine machine;
  machine.start(layout);
  Round round{.releases = {{{100, 0}, E}}};
  CHECK(summaryOf(play(machine, round)) == "valid");
  round.releases.push_back({{400, 0}, E});
  CHECK(summaryOf(play(machine, round)) == "connectivity");
}

TEST_CASE("a long object that hangs on one bond must keep it") {
  Layout layout{{}, {{{0, -1}}}};
  addRows(layout, {0, 0}, 1000, 1);
  for (int x = -1000; x < 1000; ++x)
    layout.objects[0].push_back({x, -2});
  Machine machine;
  machine.start(layout);
  CHECK(summaryOf(play(machine, {.releases = {{{0, 0}, SW}}})) == "connectivity");
}

TEST_CASE("the index gives back the tiles that a walker leaves") {
  Machine machine;
  machine.start({{{{0, 0}}}});
  for (int x = 0; x < 2000; ++x) {
    play(machine, {.anchor = {x, -x}, .expansions = {{{x, -x}, SE}}});
    play(machine, {.anchor = {x + 1, -x - 1}, .contractions = {{x, -x}}});
  }
  CHECK(machine.structure().placement(AmoebotId(0)) == Placement{{2000, -2000}});
  CHECK(machine.structure().index().tiles().size() <= 2);
}
