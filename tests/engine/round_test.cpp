// Rounds whose verdict, witness and repair are worked out by hand.
#include "runtime/engine/movement.h"
#include "runtime/engine/run.h"
#include "runtime/engine/separation.h"
#include "runtime/verify/verifier.h"
#include "tests/engine/support.h"

#include <catch2/catch.hpp>

using namespace amb;
using namespace amb::test;
using enum Dir;
using List = ActionRef::List;

namespace {

Conflict conflictOf(const Layout &layout, const Round &round = {}) {
  Run run;
  if (run.start(layout)) {
    const Layout before = run.structure().layout();
    REQUIRE_FALSE(run.play(round));
    REQUIRE(sameLayout(run.structure().layout(), before));
  }
  return run.conflictWithRepair();
}

bool isValid(const Layout &layout, const Round &round) {
  Run run;
  return run.start(layout) && run.play(round);
}

bool blames(const Conflict &conflict, List list, std::size_t index) {
  return conflict.causes.at(0).list == list && conflict.causes[0].index == index;
}

template <typename Action> std::string errorOf(Action action) {
  try {
    action();
  } catch (const Error &error) {
    return error.name.text() + ": " + error.what();
  }
  return "no error";
}

/// Every amoebot of a block of rows contracts, and every bond stays.
Round contractAll(const Layout &layout) {
  Round round;
  for (const Placement amoebot : layout.amoebots)
    round.contractions.push_back(amoebot.node);
  return round;
}

} // namespace

TEST_CASE("a bad initial structure is a fault of round 0") {
  const auto messageOf = [](const Layout &layout) {
    const Fault fault = conflictOf(layout).fault;
    CHECK(fault.round == 0);
    return std::string(nameOf(fault.kind)) + ": " + fault.message;
  };
  CHECK(messageOf({{}, {{{0, 0}}}}) == "illegal: the structure has no amoebot");
  CHECK(messageOf({{{{0, 0}, E}, {{1, 0}}}}) == "illegal: two bodies are on (1, 0)");
  CHECK(messageOf({{{{0, 0}}}, {{{1, 0}}, {{1, 0}}}}) == "illegal: two bodies are on (1, 0)");
  CHECK(messageOf({{{{0, 0}}}, {{}}}) == "illegal: an object has no nodes");
  CHECK(messageOf({{{{0, 0}}, {{9, 9}}}, {{{1, 0}, {-1, 0}}}}) ==
        "illegal: an object is in pieces: its nodes (1, 0) and (-1, 0) are not connected");
  CHECK(messageOf({{{{0, 0}}, {{2, 0}}}, {{{1, 0}}}}) ==
        "connectivity: the amoebot on (2, 0) is not connected to the other amoebots; an object "
        "does not connect amoebots");
  CHECK(messageOf({{{{0, 0}}}, {{{5, 5}}, {{6, 5}}}}) ==
        "connectivity: 2 objects, the first on (5, 5), are not joined to any amoebot");
}

TEST_CASE("an object is a set of nodes, and may hang on another object") {
  Run run;
  REQUIRE(run.start({{{{0, 0}}}, {{{1, 0}, {2, 0}, {1, 0}}, {{3, 0}}}}));
  CHECK(run.structure().numNodes() == 4);
  REQUIRE(run.play({.anchor = {0, 0}, .expansions = {{{0, 0}, E}}}));
  CHECK(run.structure().layout().objects ==
        std::vector<std::vector<Node>>{{{2, 0}, {3, 0}}, {{4, 0}}});
  CHECK(run.structure().bodyAt({4, 0}) == Body{Body::Kind::Object, 1});
  CHECK(run.travel() == std::array{Fraction(1, 2), Fraction(0, 1)});
}

TEST_CASE("an illegal action is named") {
  const Layout layout{{{{0, 0}}, {{1, 0}, E}, {{3, 0}}}, {{{0, -1}, {1, -1}}}};
  const auto check = [&](const Round &round, List list, std::size_t index, const char *words) {
    const Conflict conflict = conflictOf(layout, round);
    CHECK(conflict.fault.kind == ConflictKind::Illegal);
    CHECK(blames(conflict, list, index));
    CHECK_THAT(conflict.fault.message, Catch::Contains(words));
  };
  check({.anchor = {9, 9}}, List::Anchor, 0, "empty node");
  check({.releases = {{{0, 0}, E}, {{0, 0}, W}}}, List::Release, 1, "(-1, 0) is empty");
  check({.releases = {{{1, 0}, E}}}, List::Release, 0, "one amoebot");
  check({.releases = {{{0, -1}, E}}}, List::Release, 0, "one object");
  check({.expansions = {{{0, -1}, W}}}, List::Expand, 0, "an object is there");
  check({.expansions = {{{2, 0}, NE}}}, List::Expand, 0, "expanded already");
  check({.expansions = {{{0, 0}, W}, {{0, 0}, NE}}}, List::Expand, 1, "two movements");
  check({.expansions = {{{3, 0}, W, {1}}}}, List::Expand, 0, "opposite");
  check({.contractions = {{5, 0}}}, List::Contract, 0, "no amoebot");
  check({.expansions = {{{3, 0}, E}}, .contractions = {{3, 0}}}, List::Contract, 0, "contracted");
  check({.contractions = {{1, 0}, {2, 0}}}, List::Contract, 1, "two movements");
  check({.handovers = {{{1, 0}, W}}}, List::Handover, 0, "is expanded");
  check({.handovers = {{{0, 0}, E}, {{3, 0}, W}}}, List::Handover, 1, "two handovers");
  check({.contractions = {{1, 0}}, .handovers = {{{0, 0}, E}}}, List::Handover, 0, "no expanded");
}

TEST_CASE("the first fault in the model's order is the verdict") {
  const Layout layout{{{{0, 0}, E}, {{0, 1}}, {{-1, 0}}}};
  Round round{.contractions = {{0, 0}}, .handovers = {{{7, 7}, E}}};
  CHECK(summaryOf(conflictOf(layout, round).fault) == "structural");
  round.releases = {{{-1, 0}, E}};
  CHECK(summaryOf(conflictOf(layout, round).fault) == "connectivity");
  round.contractions.push_back({0, 1});
  CHECK(summaryOf(conflictOf(layout, round).fault) == "illegal");
}

TEST_CASE("a loose part is the smallest one, and all loose parts are repaired") {
  Layout layout;
  addRows(layout, {0, 0}, 6, 1);
  const Round round{.releases = {{{5, 0}, E}, {{10, 0}, W}, {{9, 0}, E}}};
  const Conflict conflict = conflictOf(layout, round);
  CHECK(conflict.nodes == std::vector<Node>{{10, 0}, {11, 0}});
  CHECK(conflict.edges.size() == 1);
  CHECK(blames(conflict, List::Release, 1));
  CHECK(conflict.keep == std::vector<Bond>{{{5, 0}, E}, {{9, 0}, E}});
}

TEST_CASE("a structural conflict in a large block has a triangle and a repair") {
  Layout layout;
  addRows(layout, {0, 0}, 100, 200);
  const Round round = contractAll(layout);
  const Conflict conflict = conflictOf(layout, round);
  CHECK(conflict.fault.kind == ConflictKind::Structural);
  CHECK(conflict.edges.size() == 3);
  CHECK((conflict.gap == step(E) || conflict.gap == step(W)));
  CHECK(conflict.causes.at(0).list == List::Contract);
  CHECK(isValid(layout, repaired(round, conflict)));
}

TEST_CASE("bonds that merge collide at time 1, and one of each two is released") {
  Layout layout;
  addRows(layout, {0, 0}, 1, 30);
  Round round = contractAll(layout);
  for (int y = 0; y < 29; ++y)
    round.releases.push_back({{1, y}, NW});
  const Conflict conflict = conflictOf(layout, round);
  CHECK(summaryOf(conflict.fault) == "collision at 1");
  CHECK_THAT(conflict.fault.message, Catch::Contains("comes to lie on"));
  REQUIRE(conflict.release.size() == 29);
  CHECK(conflict.release[0] == Bond{{1, 0}, NE});
}

TEST_CASE("bonds that cross collide at time 0") {
  const Conflict conflict =
      conflictOf({{{{0, 0}}, {{0, 1}}, {{-1, 1}}}},
                 {.releases = {{{0, 1}, W}}, .expansions = {{{0, 0}, E, {1 << int(NW)}}}});
  CHECK(summaryOf(conflict.fault) == "collision at 0");
  CHECK(conflict.placeX == Fraction());
}

TEST_CASE("a collision counts although the end is fine") {
  // A bar of seven amoebots expands, and pushes the hook at its end through a post.
  Layout layout;
  Round round;
  for (int x = 0; x < 7; ++x) {
    layout.amoebots.push_back({{x, 0}});
    round.expansions.push_back({{x, 0}, E});
  }
  layout.objects = {{{7, 0}, {7, 1}}, {{0, 1}, {0, 2}, {0, 3}, {10, 2}, {10, 1}}};
  for (int x = 1; x <= 10; ++x)
    layout.objects[1].push_back({x, 3});
  round.releases = {{{1, 0}, NW}};
  const Conflict conflict = conflictOf(layout, round);
  CHECK(summaryOf(conflict.fault) == "collision at 3/7");
  CHECK(conflict.placeX == Fraction(10, 1));
  CHECK(conflict.placeY == Fraction(1, 1));
  CHECK(conflict.causes.at(0).list == List::Expand);
  CHECK(conflict.release.empty());

  Run run;
  run.start(layout);
  const Movement movement = *movementOf(run.structure(), round);
  CHECK(movement.objects == std::vector<Node>{{7, 0}, {0, 0}});
  CHECK(movement.amoebots.at(2).after == std::array<Node, 2>{{{4, 0}, {5, 0}}});
}

TEST_CASE("a face that was harmless does not excuse one that moves differently") {
  // A ring of eight nodes gets narrower, and a spike inside it does or does not draw back.
  Structure ring;
  ring.place({{{{0, 0}, E}, {{0, 1}, E}, {{0, 2}, E}, {{2, 0}}, {{2, 1}}, {{2, 2}}}});
  Round round{.releases = {{{1, 0}, NW}, {{2, 1}, NW}}, .contractions = {{0, 0}, {0, 2}, {0, 1}}};
  for (const Dir dir : {SW, SE, E, NE, NW})
    round.releases.push_back({{1, 1}, dir});
  engine::Solver solver;
  CHECK_FALSE(solver.check(ring, round));
  round.contractions.pop_back();
  CHECK(solver.check(ring, round) == ConflictKind::Collision);
}

TEST_CASE("a line separates two sets only if their differences lie in an open half plane") {
  const auto separated = [](const std::vector<Node> &differences) {
    return engine::staySeparated(differences[0], differences[1], [&](engine::Slant slant) {
      return std::ranges::min(differences, {}, [&](Node node) { return slant.of(node); });
    });
  };
  constexpr int kFar = 1'000'000'000;
  CHECK(separated({{1, 1}, {2, 2}, {5, -4}}));
  CHECK(separated({{0, 1}, {0, 2}, {kFar, kFar - 1}, {-kFar, -kFar + 2}}));
  CHECK_FALSE(separated({{0, 1}, {0, 2}, {kFar, kFar - 1}, {-kFar, -kFar + 1}}));
  CHECK_FALSE(separated({{1, 0}, {-1, 1}, {0, -1}}));
  CHECK_FALSE(separated({{1, 0}, {-1, 0}}));
  CHECK_FALSE(separated({{1, 0}, {1, 1}, {0, 0}}));
}

TEST_CASE("a staircase that slides along another hits a single bump") {
  const bool bump = GENERATE(false, true);
  Layout layout{{}, {{{0, -1}}}};
  Round round;
  for (int x = 0; x < 6; ++x)
    layout.objects[0].push_back({x, -2});
  for (int k = 0; k < 3000; k += 3) {
    for (const Placement amoebot : {Placement{{k, k}, E}, Placement{{k + 3, k}, NE}}) {
      layout.amoebots.insert(layout.amoebots.end(),
                             {amoebot, {amoebot.other() + step(*amoebot.toward)}});
      round.contractions.push_back(amoebot.node);
    }
  }
  for (int k = 0; k < 3000; ++k)
    layout.objects[0].insert(layout.objects[0].end(), {{k + 5, k - 2}, {k + 6, k - 2}});
  if (bump) {
    for (int x = 1504; x < 1510; ++x)
      layout.objects[0].push_back({x, 1502});
    round.releases = {{{1504, 1502}, W}};
    for (int x = 1503; x <= 1506; ++x)
      round.releases.push_back({{x, 1503}, SE});
    for (int x = 1504; x <= 1506; ++x)
      round.releases.push_back({{x, 1503}, SW});
  }
  Verifier verifier;
  Run run;
  REQUIRE((verifier.start(layout) && run.start(layout)));
  verifier.play(round);
  run.play(round);
  CHECK_THAT(summaryOf(run.verdict().fault), Catch::StartsWith(bump ? "collision" : "valid"));
  CHECK(summaryOf(run.verdict().fault) == summaryOf(verifier.verdict().fault));
}

TEST_CASE("limits are errors, and leave the structure as it was") {
  const Node edge{kMaxCoordinate, -kMaxCoordinate};
  Run run({.nodes = 2, .rounds = 1});
  CHECK(errorOf([&] {
          Run().start({{{edge, E}}});
        }) ==
        "limit: (500000001, -500000000) has a coordinate beyond 500000000, which is the limit");
  CHECK_THAT(errorOf([&] { run.start({{{{0, 0}, E}, {{2, 0}}}}); }), Catch::Contains("`nodes`"));

  REQUIRE(run.start({{{edge}, {edge + step(W)}}}));
  const auto errorIn = [&](const Round &round) { return errorOf([&] { run.play(round); }); };
  CHECK_THAT(errorIn({.anchor = edge, .expansions = {{edge, NE}}}), Catch::Contains("`nodes`"));
  CHECK_THAT(errorIn({.anchor = edge, .releases = {{{INT32_MAX, INT32_MIN}, E}}}),
             Catch::StartsWith("limit"));
  CHECK(run.structure().numNodes() == 2);
  REQUIRE(run.play({.anchor = edge}));
  CHECK_THAT(errorIn({.anchor = edge}), Catch::Contains("`rounds`"));
}

TEST_CASE("observers see a run go by") {
  struct Log : Observer {
    void onLayout(const Layout &, const StartNotes &) override { text += "layout "; }
    void onStart(const Structure &) override { text += "start "; }
    void onRound(const Structure &before, const Round &, const RoundNotes &) override {
      text += "round" + std::to_string(before.numNodes()) + " ";
    }
    void onApplied(const Structure &) override { text += "applied "; }
    void onConflict(const Conflict &) override { text += "conflict"; }
    std::string text;
  } log;
  Run run;
  run.watch(log);
  run.start({{{{0, 0}}}});
  const Round expand{.expansions = {{{0, 0}, E}}};
  for (int count = 0; count < 3; ++count)
    run.play(expand);
  CHECK(log.text == "layout start round1 applied round2 conflict");
  CHECK(run.verdict().rounds == 1);
  CHECK(run.verdict().moves == 1);
  CHECK(run.verdict().fault->round == 2);
}
