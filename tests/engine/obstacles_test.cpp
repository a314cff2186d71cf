// Obstacles. Each case also meets the verifier.
#include "runtime/cross_check/cross_check.h"
#include "tests/engine/support.h"

#include <catch2/catch.hpp>

using namespace amb;
using namespace amb::test;
using enum Dir;

namespace {

std::optional<Conflict> crossChecked(const Layout &layout, const Round &round = {}) {
  CrossCheck verifier;
  Run run;
  run.watch(verifier);
  if (run.start(layout))
    run.play(round);
  return run.conflict();
}

std::string messageOf(const Layout &layout, const Round &round = {}) {
  const std::optional<Conflict> conflict = crossChecked(layout, round);
  return conflict ? conflict->fault.message : "valid";
}

/// Four amoebots in a row from the origin, among these obstacles.
Layout rowAmong(std::vector<std::vector<Node>> obstacles) {
  return {{{{0, 0}}, {{1, 0}}, {{2, 0}}, {{3, 0}}}, {}, std::move(obstacles)};
}

const Round kStretch{.expansions = {{{0, 0}, E}, {{1, 0}, E}, {{2, 0}, E}, {{3, 0}, E}}};

} // namespace

TEST_CASE("an obstacle needs free nodes, and nothing else") {
  CHECK(messageOf(rowAmong({{{50, 50}, {50, 50}, {-9, 0}}, {}, {{0, 1}}, {{1, 1}}})) == "valid");
  CHECK(messageOf(rowAmong({{{2, 0}}})) == "an amoebot and an obstacle are on (2, 0)");
  CHECK(messageOf(rowAmong({{{9, 9}}, {{8, 9}, {9, 9}}})) == "two obstacles are on (9, 9)");
  CHECK(messageOf({{{{0, 0}}}, {{{1, 0}}}, {{{1, 0}}}}) ==
        "an object and an obstacle are on (1, 0)");
  CHECK(summaryOf(crossChecked({{{{0, 0}}}, {{{2, 0}}}, {{{1, 0}}}})) == "connectivity");
  CHECK(summaryOf(crossChecked({{{{0, 0}}, {{2, 0}}}, {}, {{{2, 0}}}})) == "illegal");
}

TEST_CASE("an obstacle takes no bond, and no action") {
  const Layout roofed = rowAmong({{{0, 1}, {1, 1}, {2, 1}, {3, 1}}});
  CHECK(messageOf(roofed, kStretch) == "valid");
  CHECK(messageOf(roofed, {.anchor = {0, 1}}) ==
        "the anchor (0, 1) is on an obstacle, not on a body");
  CHECK_THAT(messageOf(roofed, {.releases = {{{0, 0}, NE}}}),
             Catch::EndsWith("(0, 1) is an obstacle, which takes no bond"));
  CHECK_THAT(messageOf(roofed, {.contractions = {{0, 1}}}),
             Catch::Contains("an obstacle is there"));
  CHECK(summaryOf(crossChecked(roofed, {.handovers = {{{0, 0}, NE}}})) == "illegal");
}

TEST_CASE("an obstacle stays with the anchor, and is hit at an exact time") {
  CHECK(messageOf(rowAmong({{{8, 0}}}), kStretch) == "valid");
  CHECK(summaryOf(crossChecked(rowAmong({{{7, 0}}}), kStretch)) == "collision at 1");
  CHECK(messageOf(rowAmong({{{4, 0}}}), kStretch) ==
        "the amoebot that expands from (3, 0) hits the obstacle on (4, 0) at time 1/4, at (4, 0)");
  Round backwards = kStretch;
  backwards.anchor = {3, 0};
  CHECK(messageOf(rowAmong({{{5, 0}}}), backwards) == "valid");
  CHECK(summaryOf(crossChecked(rowAmong({{{-2, 0}}}), backwards)) == "collision at 2/3");
  const Node far{kMaxCoordinate, kMaxCoordinate};
  CHECK(messageOf({{{-far}}, {}, {{far}}}, {-far, {}, {{-far, E}}}) == "valid");
}

TEST_CASE("only the nodes of one obstacle have edges between them") {
  // The tip moves from (2, 0) to (3, 1), midway between (3, 0) and (2, 1). Its bond follows.
  Layout layout{{{{0, 0}}, {{1, 0}}, {{2, 0}}}, {}, {{{3, 0}, {2, 1}}}};
  const Round round{.expansions = {{{0, 0}, NE, {1 << int(E)}}, {{1, 0}, E}}};
  CHECK_THAT(messageOf(layout, round),
             Catch::Contains("the obstacle edge (3, 0)-(2, 1) at time 1/2"));
  layout.obstacles = {{{3, 0}}, {{2, 1}}};
  CHECK(summaryOf(crossChecked(layout, round)) == "collision at 1");
}
