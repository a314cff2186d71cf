// Plans for modules.
#include "runtime/engine/run.h"
#include "runtime/plan/modules.h"
#include "tests/plan/playing.h"
#include "tests/plan/shapes.h"
#include "tests/support/folder.h"
#include "tools/dev/survey/survey.h"

#include <catch2/catch.hpp>

#include <sstream>

namespace amb::test {
namespace {

constexpr ModuleKind kRhombus = ModuleKind::Rhombus, kHexagon = ModuleKind::Hexagon;

struct Planner {
  ModuleKind modules;
  std::string method;
  std::int32_t side;
  bool shortcuts = false;

  PlanRequest request(Shape from, Shape to) const {
    return {modules, method, side, std::move(from), std::move(to), {-7, 3}, {}, shortcuts};
  }
  PlanSummary count(Shape from, Shape to) const {
    return makePlan(request(std::move(from), std::move(to)))->summary();
  }
};

const Planner kFold{kRhombus, "fold", 8}, kStruts{kRhombus, "struts", 48}, kPeel{kHexagon, "", 4};

PlanSummary check(const Planner &planner, const Shape &from, const Shape &to) {
  return checkPlan(planner.request(from, to));
}

/// Each shape is once the start and once the target.
void checkAllUpTo(const Planner &planner, std::size_t most) {
  for (std::size_t size = 1; size <= most; ++size) {
    const std::vector<Shape> shapes = allShapes(planner.modules, size);
    for (std::size_t i = 0; i < shapes.size(); ++i)
      check(planner, shapes[i], shapes[(i + shapes.size() / 2) % shapes.size()]);
  }
}

void checkAllPairs(const Planner &planner, std::size_t size) {
  const std::vector<Shape> shapes = allShapes(planner.modules, size);
  for (const Shape &from : shapes)
    for (const Shape &to : shapes)
      check(planner, from, to);
}

void checkFamilies(const Planner &planner, std::size_t size, std::uint32_t seed) {
  const Shape holes = sponge(planner.modules, size, seed);
  check(planner, randomWalk(planner.modules, size, seed), holes);
  check(planner, holes, spiral(size, std::int32_t(2 + seed % 3)));
  check(planner, combs(size), randomWalk(planner.modules, size, seed + 1));
}

void checkNear(Planner planner, std::size_t size, std::uint32_t seed) {
  planner.shortcuts = true;
  const Shape shape = sponge(planner.modules, size, seed);
  check(planner, shape, nudged(planner.modules, shape, 1 + seed % 3, seed));
}

TEST_CASE("the small shapes are all there") {
  CHECK(allShapes(kRhombus, 5).size() == 63);
  CHECK(allShapes(kHexagon, 5).size() == 186);
}

TEST_CASE("fold-and-drain reaches the target") {
  checkAllUpTo(kFold, 5);
  checkFamilies(kFold, 80, 1);
  for (const std::int32_t side : {12, 16, 20})
    checkFamilies({kRhombus, "fold", side}, 14, std::uint32_t(side));
}

TEST_CASE("slabs and struts reach the target") {
  checkAllUpTo(kStruts, 3);
  // Smaller sides need more funding, and their mass suffices for these shapes.
  check({kRhombus, "struts", 30}, randomWalk(kRhombus, 22, 2), spiral(22, 3));
  check({kRhombus, "struts", 20}, block(30), sponge(kRhombus, 30, 1));
}

TEST_CASE("peel-and-walk reaches the target") {
  checkAllUpTo(kPeel, 4);
  checkAllUpTo({kHexagon, "", 2}, 5);
  checkFamilies({kHexagon, "", 2}, 40, 1);
  checkFamilies(kPeel, 16, 2);
  // Its moves do not all fit in memory at once.
  check({kHexagon, "", 2}, line(70), line(70, Dir::NE));
  checkFamilies({kHexagon, "", 6}, 8, 3);
}

TEST_CASE("sides that cannot fold have a plan of single moves") {
  for (const std::int32_t side : {2, 4, 6, 10}) {
    const Planner planner{kRhombus, "", side};
    checkAllUpTo(planner, 5);
    checkFamilies(planner, 40, std::uint32_t(side));
    CHECK(planner.count(line(9), block(9)).method == "moves");
  }
}

TEST_CASE("near shapes take single moves") {
  const Planner rhombi{kRhombus, "", 8, true}, hexagons{kHexagon, "", 4, true};
  const auto withRider = [](Node rider) {
    Shape shape = line(6);
    shape.push_back(rider);
    return shape;
  };
  CHECK(check(rhombi, withRider({2, 1}), withRider({3, 1})).rounds == 2);
  CHECK(check(rhombi, withRider({3, -1}), withRider({1, -1})).rounds == 4);
  // A rotation, and a turn of the two modules that it leaves upright.
  CHECK(check(rhombi, withRider({-1, 0}), withRider({0, 1})).rounds == 6);
  CHECK(check({kRhombus, "struts", 48, true}, withRider({2, 1}), withRider({3, 1})).rounds == 2);
  const PlanSummary roll = check(hexagons, withRider({2, 1}), withRider({3, 1}));
  CHECK(roll.method == "moves");
  CHECK(roll.rounds <= 22);
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    checkNear(kFold, 20, seed);
    checkNear({kHexagon, "", 2}, 20, seed);
  }
}

TEST_CASE("equal shapes take no round") {
  for (const Planner &planner : {kFold, kStruts, kPeel, Planner{kRhombus, "", 2}})
    CHECK(check(planner, {{0, 0}, {1, 0}, {1, 1}}, {{6, -2}, {5, -3}, {6, -3}}).rounds == 0);
}

TEST_CASE("rounds that cancel where the halves meet are left out") {
  Shape from = block(40), to = from;
  from.push_back({0, -1});
  to.push_back({1, -1});
  const std::uint64_t apart = kFold.count(from, line(41)).rounds + kFold.count(line(41), to).rounds;
  CHECK(check(kFold, from, to).rounds < apart);
  // Both lie in the same block of 2 × 2, so all levels but the first are alike.
  CHECK(kStruts.count(from, to).rounds < kStruts.count(from, spiral(41, 2)).rounds / 2);
}

TEST_CASE("the order of the cells has no say") {
  for (const Planner &planner : {kFold, kStruts, kPeel}) {
    const Shape shape = spiral(30, 2), backwards(shape.rbegin(), shape.rend());
    CHECK(planner.count(shape, block(30)).rounds == planner.count(backwards, block(30)).rounds);
  }
}

TEST_CASE("the rounds keep to their bounds") {
  for (std::uint32_t seed = 0; seed < 10; seed += 2)
    CHECK(kFold.count(randomWalk(kRhombus, 1000, seed), randomWalk(kRhombus, 1000, seed + 1))
              .rounds <= 520);
  CHECK(kStruts.count(combs(10'000), block(10'000)).rounds <= 1000);
  for (const std::size_t size : {25, 100, 400})
    for (const Shape &from : {line(size, Dir::NW), spiral(size, 2), sponge(kHexagon, size, 1)})
      for (const Shape &to : {block(size), spiral(size, 3), combs(size)})
        CHECK(kPeel.count(from, to).rounds <= 40 * size);
}

TEST_CASE("the plot is up to date for the small sizes") {
  INFO("to redraw it: cmake --build build --target plan-rounds");
  const std::string stored = '\n' + contentsOf("docs/plan-rounds.csv");
  std::istringstream rows(surveyCsv(surveyRounds(true)));
  for (std::string row; std::getline(rows, row);)
    CHECK_THAT(stored, Catch::Contains('\n' + row + '\n'));
}

TEST_CASE("the whole plot is up to date", "[.long]") {
  INFO("to redraw it: cmake --build build --target plan-rounds");
  const std::vector<Method> methods = surveyRounds();
  CHECK(surveyCsv(methods) == contentsOf("docs/plan-rounds.csv"));
  CHECK(surveySvg(methods) == contentsOf("docs/plan-rounds.svg"));
}

TEST_CASE("a request without a plan is refused") {
  CHECK(refusalOf(kFold.request(line(3), line(4))) ==
        "bad-shape: the start has 3 modules and the target has 4");
  CHECK(refusalOf(kFold.request(line(3), {})) ==
        "bad-shape: the target is empty: it has 0 modules");
  CHECK(refusalOf(kFold.request({{0, 1}, {1, 0}, {2, 0}}, line(3))) ==
        "bad-shape: the start is in 2 pieces: 2 modules at (1, 0), 1 module at (0, 1)");
  CHECK(refusalOf(kPeel.request({{0, 1}, {1, 0}, {2, 0}}, line(3))).empty());
  CHECK(refusalOf(kFold.request({{4, 1}, {4, 1}}, line(2))) ==
        "bad-shape: the start has two modules on cell (4, 1)");
  CHECK(refusalOf(Planner{kRhombus, "", 7}.request(line(2), line(2))) ==
        "no-plan: a module needs an even side of at least 2, not 7");
  CHECK(refusalOf(Planner{kHexagon, "fold", 4}.request(line(2), line(2))) ==
        "no-plan: `fold` is a method for rhombi");
  CHECK_THAT(refusalOf(Planner{kRhombus, "struts", 8}.request(line(9), block(9))),
             Catch::StartsWith("no-plan: `struts` cannot merge the start at l = 8"));
  CHECK(refusalOf(kFold.request({{kMaxCoordinate / 8, 0}}, line(1))).starts_with("limit"));
}

TEST_CASE("a long search ends at the limit on steps") {
  for (const Planner &planner : {kPeel, Planner{kRhombus, "", 2}}) {
    PlanRequest request = planner.request(line(200), block(200));
    request.limits.steps = 10'000;
    CHECK(refusalOf(request).starts_with("limit"));
  }
}

TEST_CASE("every method can be cancelled") {
  for (const Planner &planner : {kFold, kStruts, kPeel, Planner{kRhombus, "", 2},
                                 Planner{kRhombus, "plain", 2}, Planner{kRhombus, "drain", 2}}) {
    PlanRequest request = planner.request(combs(3'000), block(3'000));
    request.limits.cancelled = [] { return true; };
    CHECK(refusalOf(request).starts_with("cancelled"));
  }
}

TEST_CASE("slabs and struts are logarithmic at their own side, and not below it") {
  // A block, and a line that pokes over a border of the quadtree at every 16th cell.
  const auto roundsAt = [](std::int32_t side, std::int32_t length) {
    Shape shape;
    for (std::int32_t x = -length / 8 - 32; x < length; ++x)
      for (std::int32_t y = x >= 0 && x % 16 == 0 ? -1 : 0; y < (x <= 0 ? 32 : 1); ++y)
        shape.push_back({x, y});
    return Planner{kRhombus, "struts", side}.count(shape, block(shape.size())).rounds;
  };
  CHECK(roundsAt(48, 1'024) < roundsAt(48, 256) + 200);
  CHECK(roundsAt(32, 1'024) > roundsAt(32, 256) + 1'000);
}

TEST_CASE("a plan notices another structure") {
  const PlanRequest request = kFold.request(block(4), line(4));
  Run run;
  REQUIRE(run.start(startOf(kFold.request({{9, 9}}, {}))));
  CHECK_THROWS_WITH(makePlan(request)->next(run.structure()),
                    Catch::StartsWith("the plan needs an amoebot on"));
}

TEST_CASE("all small shapes", "[.long]") {
  for (const Planner &planner : {kFold, kPeel, Planner{kHexagon, "", 2}, Planner{kRhombus, "", 2}})
    checkAllUpTo(planner, planner.modules == kRhombus ? 7 : 6);
  checkAllUpTo(kStruts, 5);
  checkAllUpTo({kHexagon, "", 6}, 4);
  checkAllUpTo({kHexagon, "", 8}, 4);
  for (const Planner &planner : {kFold, Planner{kRhombus, "", 8, true}, Planner{kRhombus, "", 2}})
    checkAllPairs(planner, 5);
  checkAllPairs({kHexagon, "", 2, true}, 4);
}

TEST_CASE("thousands of hexagons are counted within the default limits", "[.long]") {
  Shape oblong;
  for (std::int32_t i = 0; i < 8'100; ++i)
    oblong.push_back({i % 180, i / 180});
  CHECK(kPeel.count(block(8'100), oblong).rounds == 194'414);
}

TEST_CASE("many random shapes", "[.long]") {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    checkFamilies({kRhombus, "fold", seed % 4 == 0 ? 12 : 8}, 10 + 5 * seed, seed);
    checkFamilies({kRhombus, "", std::int32_t(2 + seed % 3 * 2)}, 10 + 3 * seed, seed);
    checkFamilies({kHexagon, "", seed % 4 == 0 ? 4 : 2}, 10 + seed, seed);
    for (const Planner &planner :
         {kFold, kPeel, Planner{kRhombus, "", 2}, Planner{kHexagon, "", 2}})
      checkNear(planner, 10 + seed, seed);
  }
  for (std::uint32_t seed = 0; seed < 6; ++seed)
    checkFamilies(kStruts, 10 + 8 * seed, seed);
}

TEST_CASE("slabs and struts of a small side plan validly or not at all", "[.long]") {
  int numPlans = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const Planner planner{kRhombus, "struts", std::int32_t(8 + seed % 11 * 2)};
    const std::size_t size = 4 + seed % 23 * 4;
    const Shape from = seed % 3 == 0   ? randomWalk(kRhombus, size, seed)
                       : seed % 3 == 1 ? sponge(kRhombus, size, seed)
                                       : spiral(size, 3);
    if (refusalOf(planner.request(from, block(size))).starts_with("no-plan"))
      continue;
    check(planner, from, block(size));
    ++numPlans;
  }
  CHECK(numPlans > 50);
}

} // namespace
} // namespace amb::test
