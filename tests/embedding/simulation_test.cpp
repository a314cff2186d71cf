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
