// The verifier on rounds whose verdicts can be checked on paper.
#include "amb/error.h"
#include "runtime/verify/verifier.h"

#include <catch2/catch.hpp>

using namespace amb;
using enum Dir;

namespace {

std::string verdictOf(const Layout &layout, const std::optional<Round> &round = {}) {
  Verifier verifier;
  verifier.start(layout);
  if (round)
    verifier.play(*round);
  const std::optional<Fault> &fault = verifier.verdict().fault;
  if (!fault)
    return "valid";
  return std::string(nameOf(fault->kind)) + ' ' + std::to_string(fault->round) +
         (fault->time ? " at " + fault->time->text() : "");
}

DirSet only(Dir dir) { return {std::uint8_t(1 << int(dir))}; }

/// A row of `length` amoebots from the origin, and a wall `gap` nodes east of its tip. The two are
/// joined by a frame below the row.
Layout rowBeforeWall(int length, int gap) {
  Layout layout{{}, {{{-1, 0}, {-1, -1}}}};
  for (int x = 0; x < length; ++x)
    layout.amoebots.push_back({{x, 0}});
  for (int x = -1; x < length + gap; ++x)
    layout.objects[0].push_back({x, -2});
  layout.objects[0].push_back({length + gap - 1, -1});
  layout.objects[0].push_back({length + gap - 1, 0});
  return layout;
}

Round allExpandEast(int length) {
  Round round{.anchor = {-1, 0}};
  for (int x = 0; x < length; ++x)
    round.expansions.push_back({{x, 0}, E});
  return round;
}

} // namespace

TEST_CASE("the initial structure is round 0") {
  CHECK(verdictOf({{{{0, 0}}}}) == "valid");
  CHECK(verdictOf({{{{0, 0}}}, {{{1, 0}, {1, 0}}, {{2, 0}}}}) == "valid");
  CHECK(verdictOf({{}, {{{0, 0}}}}) == "illegal 0");
  CHECK(verdictOf({{{{0, 0}, E}, {{1, 0}}, {{9, 9}}}}) == "illegal 0");
  CHECK(verdictOf({{{{0, 0}}}, {{{0, 0}}}}) == "illegal 0");
  CHECK(verdictOf({{{{0, 0}}}, {{{1, 0}}, {{1, 0}}}}) == "illegal 0");
  CHECK(verdictOf({{{{0, 0}}}, {{{1, 0}, {-1, 0}}}}) == "illegal 0");
  CHECK(verdictOf({{{{0, 0}}}, {{}}}) == "illegal 0");
  CHECK(verdictOf({{{{0, 0}}, {{1, 1}}}}) == "connectivity 0");
  CHECK(verdictOf({{{{0, 0}}, {{2, 0}}}, {{{1, 0}}}}) == "connectivity 0");
  CHECK(verdictOf({{{{0, 0}}}, {{{2, 0}}}}) == "connectivity 0");
}

TEST_CASE("actions that do not apply are illegal") {
  const Layout layout{{{{0, 0}}, {{1, 0}, E}, {{3, 0}}}, {{{0, -1}, {1, -1}}}};
  const Round round = GENERATE(values<Round>({
      {.anchor = {5, 5}},
      {.releases = {{{0, 0}, W}}},
      {.releases = {{{1, 0}, E}}},
      {.releases = {{{0, -1}, E}}},
      {.expansions = {{{1, 0}, NE}}},
      {.expansions = {{{0, -1}, W}}},
      {.expansions = {{{0, 0}, NW}, {{0, 0}, NW}}},
      {.expansions = {{{3, 0}, NE, only(SW)}}},
      {.contractions = {{0, 0}}},
      {.contractions = {{1, 0}, {2, 0}}},
      {.handovers = {{{0, 0}, NE}}},
      {.handovers = {{{0, 0}, SW}}},
      {.handovers = {{{1, 0}, W}}},
      {.handovers = {{{0, 0}, E}, {{3, 0}, W}}},
  }));
  CHECK(verdictOf(layout, round) == "illegal 1");
}

TEST_CASE("the first fault in the model's order counts") {
  const Layout triangle{{{{0, 0}, E}, {{0, 1}}, {{-1, 0}}}};
  Round round{.handovers = {{{7, 7}, E}}};
  CHECK(verdictOf(triangle, round) == "illegal 1");
  round.contractions = {{0, 0}};
  CHECK(verdictOf(triangle, round) == "structural 1");
  round.releases = {{{0, 0}, W}};
  CHECK(verdictOf(triangle, round) == "connectivity 1");
  round.contractions.push_back({7, 7});
  CHECK(verdictOf(triangle, round) == "illegal 1");
}

TEST_CASE("bonds may meet in a contracting amoebot, but not merge") {
  const Layout pair{{{{0, 0}, E}, {{0, 1}, E}}};
  Round round{.releases = {{{1, 0}, NW}}, .contractions = {{0, 0}, {0, 1}}};
  CHECK(verdictOf(pair, round) == "collision 1 at 1");
  round.releases.push_back({{1, 0}, NE});
  CHECK(verdictOf(pair, round) == "valid");
  CHECK(verdictOf({{{{0, 0}, E}, {{-1, 0}}, {{2, 0}}}}, Round{.contractions = {{0, 0}}}) ==
        "valid");
}

TEST_CASE("a collision's time is exact") {
  const int length = GENERATE(1, 4, 6000);
  CHECK(verdictOf(rowBeforeWall(length, length + 1), allExpandEast(length)) == "valid");
  for (const int gap : {2, 3, length})
    if (gap > 1 && gap <= length)
      CHECK(verdictOf(rowBeforeWall(length, gap), allExpandEast(length)) ==
            "collision 1 at " + Fraction(gap, length).text());
}

TEST_CASE("positions follow the anchor, and stay within the range of coordinates") {
  Verifier verifier;
  verifier.start({{{{0, 0}}, {{1, 0}}}, {{{-1, 0}}}});
  REQUIRE(
      verifier.play({.anchor = {1, 0}, .expansions = {{{0, 0}, E}}, .handovers = {{{1, 0}, W}}}));
  CHECK(verifier.placement(AmoebotId(0)) == Placement{{-1, 0}});
  CHECK(verifier.placement(AmoebotId(1)) == Placement{{0, 0}, E});
  CHECK(verifier.objectShifts() == std::vector<Node>{{-1, 0}});
  CHECK(verifier.verdict().moves == 3);

  const Node corner{kMaxCoordinate, kMaxCoordinate};
  CHECK(verdictOf({{{corner}}}, Round{corner, {}, {{corner, W}}}) == "valid");
  CHECK_THROWS_WITH(verdictOf({{{corner}}}, Round{corner, {}, {{corner, E}}}),
                    Catch::Contains("outside the limit"));
}
