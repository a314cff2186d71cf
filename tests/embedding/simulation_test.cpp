#include "amb/simulation.h"

#include <catch2/catch.hpp>

using namespace amb;

TEST_CASE("a simulation keeps the positions from before a fault") {
  Simulation simulation({{{{0, 0}}, {{1, 0}}}, {}});
  REQUIRE(simulation.play({.anchor = {0, 0}, .expansions = {{{0, 0}, Dir::E}}}));
  CHECK_FALSE(simulation.play({.anchor = {0, 0}, .releases = {{{1, 0}, Dir::E}}}));
  CHECK_FALSE(simulation.play({.anchor = {0, 0}, .contractions = {{0, 0}}}));

  const Simulation moved = std::move(simulation);
  CHECK(moved.verdict().rounds == 1);
  CHECK(moved.verdict().fault->round == 2);
  CHECK(moved.placement(AmoebotId(0)) == Placement{{0, 0}, Dir::E});
  CHECK(moved.placement(AmoebotId(1)) == Placement{{2, 0}});
  CHECK_THROWS_WITH(moved.placement(AmoebotId(2)), "there is no amoebot 2");
  CHECK_FALSE(moved.stability());
}

TEST_CASE("a simulation of a bad structure has a verdict and nothing else") {
  Simulation simulation({{{{0, 0}}, {{2, 0}}}, {}}, {.measureStability = true});
  CHECK(simulation.verdict().fault->kind == ConflictKind::Connectivity);
  CHECK(simulation.verdict().fault->round == 0);
  CHECK_FALSE(simulation.play({}));
  CHECK(simulation.layout().amoebots.empty());
  CHECK_FALSE(simulation.stability());
}

TEST_CASE("a simulation measures stability on request") {
  Simulation simulation({{{{0, 0}}, {{1, 0}}, {{0, 1}}}, {}}, {.measureStability = true});
  REQUIRE(simulation.play({.anchor = {0, 0}, .releases = {{{1, 0}, Dir::NW}}}));
  const Stability stability = *simulation.stability();
  CHECK(stability.local.lower == Fraction(1, 2));
  CHECK(stability.local.upper == Fraction(1, 2));
  CHECK(stability.global->upper == Fraction(1, 1));
}

TEST_CASE("a simulation goes on after a refusal at a limit") {
  const Node edge{kMaxCoordinate, 0};
  Simulation simulation({{{edge}}, {}}, {.measureStability = true});
  CHECK_THROWS_WITH(simulation.play({.anchor = edge, .expansions = {{edge, Dir::E}}}),
                    Catch::Contains("beyond 500000000"));
  CHECK(simulation.play({.anchor = edge, .expansions = {{edge, Dir::W}}}));
  CHECK(simulation.verdict().rounds == 1);
}

TEST_CASE("a copy goes on by itself, with the figures and the history so far") {
  Simulation first({{{{0, 0}}, {{1, 0}}, {{0, 1}}}},
                   {.measureStability = true, .keepHistory = true});
  REQUIRE(first.play({}));
  Simulation second = first;
  REQUIRE(second.play({.releases = {{{1, 0}, Dir::NW}}, .expansions = {{{1, 0}, Dir::E}}}));
  CHECK(second.stability()->local.upper == Fraction(1, 2));
  CHECK(first.stability()->local.upper == Fraction(1, 1));
  CHECK(second.amoebotAt({2, 0}) == AmoebotId(1));
  CHECK_FALSE(first.amoebotAt({2, 0}));
  CHECK_FALSE(first.play({.anchor = {5, 5}}));
  CHECK_FALSE(first.play({}));
  REQUIRE(first.history().rounds.size() == 2);
  CHECK(first.history().rounds[1].anchor == Node{5, 5});
  CHECK(second.history().rounds.at(1).expansions.size() == 1);
}

TEST_CASE("a long history is freed without recursion") {
  Simulation simulation({{{{0, 0}}}}, {.keepHistory = true});
  while (simulation.verdict().rounds < 200'000 && simulation.play({}))
    continue;
  CHECK(simulation.verdict().rounds == 200'000);
}

TEST_CASE("a trial changes nothing") {
  Simulation simulation({{{{0, 0}}, {{1, 0}}}, {}, {{{-1, 0}}}});
  const Round push{.expansions = {{{0, 0}, Dir::E}}, .handovers = {{{2, 0}, Dir::W}}};
  CHECK_FALSE(simulation.tryRound(push));
  CHECK(simulation.tryRound({.handovers = {{{1, 0}, Dir::W}}})->kind == ConflictKind::Illegal);
  const std::optional<Fault> fault =
      simulation.tryRound({.anchor = {1, 0}, .expansions = push.expansions});
  CHECK((fault->kind == ConflictKind::Collision && fault->round == 1));
  std::array<Node, 4> ends;
  simulation.copyEnds(ends);
  CHECK(ends == std::array<Node, 4>{{{0, 0}, {0, 0}, {1, 0}, {1, 0}}});
  CHECK(simulation.play(push));
  CHECK(simulation.verdict().rounds == 1);
}

TEST_CASE("a round can be told by its outcome") {
  Simulation simulation({{{{0, 0}}, {{1, 0}}}});
  const AmoebotId west{0}, east{1};
  REQUIRE(simulation.play(simulation.roundFor({{{west, {{0, 0}, Dir::E}}, {east, {{2, 0}}}}})));
  CHECK(simulation.placement(east) == Placement{{2, 0}});
  using Catch::Contains;
  CHECK_THROWS_WITH(simulation.roundFor({{{west, {{0, 0}, Dir::NE}}}}), Contains("cannot turn"));
  CHECK_THROWS_WITH(simulation.roundFor({{{west, {{0, 1}, Dir::E}}, {east, {{2, 1}}}}}),
                    Contains("no anchor"));
  CHECK_THROWS_WITH(simulation.roundFor({{{east, {}}, {east, {}}}}), Contains("amoebot 1 twice"));
  CHECK_THROWS_WITH(simulation.roundFor({{{AmoebotId(2), {}}}}), "there is no amoebot 2");
  CHECK_THROWS_WITH(simulation.roundFor({.objects = {{}}}), "there is no object 0");
}

TEST_CASE("values that are no direction or no node are errors") {
  const Node far =
      GENERATE(Node{INT32_MAX, INT32_MAX}, Node{INT32_MIN, INT32_MIN}, Node{0, kMaxCoordinate + 1});
  const auto odd = Dir(GENERATE(6, 255));
  for (const Layout &layout : {Layout{{{far, Dir::E}}}, Layout{{{{}, odd}}}, Layout{{{}}, {{far}}},
                               Layout{{{}}, {}, {{far}}}})
    CHECK_THROWS_AS(Simulation(layout), Error);
  Simulation simulation({{{{0, 0}}, {{1, 0}}}});
  for (const Round &round : std::vector<Round>{{.anchor = far},
                                               {.releases = {{far}}},
                                               {.releases = {{{}, odd}}},
                                               {.expansions = {{far}}},
                                               {.expansions = {{{}, odd}}},
                                               {.expansions = {{{}, Dir::E, {0x40}}}},
                                               {.contractions = {far}},
                                               {.handovers = {{far}}},
                                               {.handovers = {{{}, odd}}}}) {
    CHECK_THROWS_AS(simulation.play(round), Error);
    CHECK_THROWS_AS(simulation.tryRound(round), Error);
  }
  for (const Outcome &outcome : std::vector<Outcome>{{{{{}, {far, Dir::SE}}}},
                                                     {{{{}, {{}, odd}}}},
                                                     {.releases = {{far}}},
                                                     {.preferred = {{{}, odd}}}})
    CHECK_THROWS_AS(simulation.roundFor(outcome), Error);
  CHECK_THROWS_AS(simulation.copyEnds({}), Error);
  CHECK_THROWS_AS(simulation.history(), Error);
  CHECK_FALSE(simulation.amoebotAt(far));
  CHECK(simulation.play({}));
}
