// Plans for plain amoebots.
#include "runtime/plan/modules.h"
#include "runtime/plan/plain/sweep.h"
#include "tests/plan/playing.h"
#include "tests/plan/shapes.h"

#include <catch2/catch.hpp>

#include <cmath>

namespace amb::test {
namespace {

PlanRequest plainRequest(Amoebots from, Amoebots to, const std::string &method = "") {
  return {.modules = ModuleKind::None,
          .method = method,
          .fromAmoebots = std::move(from),
          .toAmoebots = std::move(to)};
}

PlanRequest plainRequest(const Shape &from, const Shape &to, const std::string &method = "") {
  return plainRequest(contractedOn(from), contractedOn(to), method);
}

double roundsPerRoot(const Shape &from, const Shape &to) {
  return double(makePlan(plainRequest(from, to))->summary().rounds) / std::sqrt(from.size());
}

std::vector<Shape> namedFamilies(std::size_t size, std::uint32_t seed) {
  return {blob(size, seed), ring(size),       spiral(size, std::int32_t(2 + seed % 4)),
          comb(size),       tree(size, seed), sieve(size, seed)};
}

std::vector<Shape> hardFamilies(std::size_t size, std::uint32_t seed) {
  return {tripod(size), star(size), combs(size), ramble(size, seed, 12), ramble(size, seed, 60)};
}

/// Each structure is once the start and once the target, so it goes to a line and back.
void checkInPairs(const std::vector<Amoebots> &all, const std::string &method) {
  for (std::size_t i = 0; i < all.size(); ++i)
    checkPlan(plainRequest(all[i], all[(i + all.size() / 2) % all.size()], method));
}

void checkToLineAndBack(const std::vector<Amoebots> &all) {
  const Amoebots straight = contractedOn(line(all.front().size()));
  for (const Amoebots &structure : all) {
    checkPlan(plainRequest(structure, straight));
    checkPlan(plainRequest(straight, structure));
  }
}

void checkInAllTurns(std::size_t size, std::uint32_t seed) {
  const std::vector<Shape> shapes = namedFamilies(size, seed);
  for (int sixths = 0; sixths < 6; ++sixths) {
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      const Shape &to = shapes[(i + sixths + 1) % shapes.size()];
      const PlanSummary summary =
          checkPlan(plainRequest(turnedBy(shapes[i], sixths), turnedBy(to, sixths + 1)));
      CHECK(double(summary.rounds) <= 6 * std::sqrt(size));
    }
  }
}

/// Two structures of any families, of which some amoebots are expanded.
PlanRequest mixedRequest(std::size_t size, std::uint32_t seed, const std::string &method) {
  const auto structure = [&](std::uint32_t pick) {
    const std::size_t numNodes = size + pick % 3 * size / 3;
    std::vector<Shape> shapes = namedFamilies(numNodes, pick);
    for (Shape &shape : hardFamilies(numNodes, pick))
      shapes.push_back(std::move(shape));
    return pairedUp(turnedBy(shapes[pick % shapes.size()], int(pick / 3 % 6)), size, pick);
  };
  return plainRequest(structure(seed), structure(7 * seed + 1), method);
}

/// Puts an object under the start, which reaches `margin` nodes beyond it to both sides.
void standOnFloor(PlanRequest &request, std::int32_t margin) {
  const Node foot = floorUnder(request).node;
  std::vector<Node> &floor = request.surroundings.objects.emplace_back();
  for (std::int32_t x = -margin; x <= margin; ++x)
    floor.push_back(foot + Node{x, 0});
}

void checkMixed(std::size_t size, std::uint32_t seed) {
  for (const std::string method : {"plain", "drain"}) {
    PlanRequest request = mixedRequest(size, seed, method);
    checkPlan(request);
    request.floor = floorUnder(request);
    checkPlan(request);
    request.floor.reset();
    standOnFloor(request, std::int32_t(4 * size));
    checkPlan(request);
  }
}

TEST_CASE("the small structures are all there") {
  CHECK(allStructures(6, false).size() == 814);
  CHECK(allStructures(1, true).size() == 4);
}

TEST_CASE("small structures go to a line and back") {
  for (const std::string method : {"plain", "drain"}) {
    for (std::size_t size = 1; size <= 6; ++size)
      checkInPairs(allStructures(size, false), method);
    for (std::size_t size = 1; size <= 3; ++size)
      checkInPairs(allStructures(size, true), method);
  }
}

TEST_CASE("each family is planned in all six turns") { checkInAllTurns(100, 1); }

TEST_CASE("structures with expanded amoebots are planned, also on a floor") {
  for (std::uint32_t seed = 0; seed < 22; ++seed)
    checkMixed(8 + 2 * seed, seed);
}

TEST_CASE("the rounds grow with the root of the size") {
  for (const std::size_t size : {100, 300, 2'500}) {
    for (const Shape &shape : namedFamilies(size, 2))
      CHECK(roundsPerRoot(shape, turnedBy(ring(size), 1)) <= 6);
    for (const Shape &shape : hardFamilies(size, 2))
      CHECK(roundsPerRoot(shape, turnedBy(tripod(size), 1)) <= 8);
  }
}

TEST_CASE("equal structures take no round, in any order and place") {
  const Amoebots from = pairedUp(blob(40, 1), 30, 1);
  Amoebots to(from.rbegin(), from.rend());
  for (Placement &at : to)
    at = {at.other() + Node{9, -4}, at.toward ? std::optional(opposite(*at.toward)) : std::nullopt};
  for (const std::string method : {"plain", "drain"})
    CHECK(checkPlan(plainRequest(from, to, method)).rounds == 0);
  CHECK(checkPlan(plainRequest(line(50), line(50, Dir::NW))).rounds == 2);
}

TEST_CASE("long chains contract jointly where there is room") {
  Amoebots worm;
  for (std::int32_t i = 0; i < 300; ++i)
    worm.push_back({{2 * i, 0}, Dir::E});
  CHECK(checkPlan(plainRequest(worm, contractedOn(line(300)))).rounds == 1);
  for (const Shape &nodes : {ring(600), star(600), tripod(600), ramble(600, 3, 60)})
    CHECK(checkPlan(plainRequest(pairedUp(nodes, 400, 1), contractedOn(line(400)))).rounds <= 160);
}

TEST_CASE("a sweep takes the rounds that its cost says") {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    const Shape nodes = seed % 2 == 0 ? tree(60, seed) : ramble(60, seed, 5);
    std::uint64_t rounds = 0;
    const Limits limits;
    planning::BeatWriter writer([&](planning::Beat &) { ++rounds; }, limits);
    planning::sweep(planning::seenIn({}, nodes), writer);
    CHECK(planning::sweepCost(nodes, {}).rounds == rounds);
  }
}

TEST_CASE("modules may dissolve on the way") {
  const auto oblong = [](std::int32_t width, std::int32_t height) {
    Shape cells;
    for (std::int32_t i = 0; i < width * height; ++i)
      cells.push_back({i % width, i / width});
    return cells;
  };
  CHECK(checkPlan({ModuleKind::Hexagon, "plain", 4, oblong(4, 4), oblong(8, 2)}).method == "plain");
  CHECK(checkPlan({ModuleKind::Rhombus, "drain", 4, oblong(2, 2), oblong(4, 1)}).method == "drain");
  CHECK(makePlan({ModuleKind::Hexagon, "plain", 4, oblong(20, 20), oblong(40, 10)})
            ->summary()
            .rounds <= 500);
}

TEST_CASE("a floor that is in the way of a method") {
  for (const ModuleKind modules : {ModuleKind::Rhombus, ModuleKind::Hexagon}) {
    PlanRequest request{modules, "", 4, block(4), line(4, Dir::NE), {3, -5}};
    request.shortcuts = false;
    standOnFloor(request, 200);
    checkPlan(request);
  }
  PlanRequest request{ModuleKind::Rhombus, "", 6, line(9), block(9)};
  standOnFloor(request, 200);
  CHECK(checkPlan(request).method == "plain");
  request.method = "fold";
  CHECK_THAT(refusalOf(request), Catch::StartsWith("no-plan: no plan was found that stays clear"));
}

TEST_CASE("a plan stands on any side, and keeps out of a wall") {
  for (int sixths = 0; sixths < 6; ++sixths) {
    PlanRequest request = plainRequest(turnedBy(block(25), sixths), ring(25));
    Shape floor, wall;
    for (std::int32_t i = 0; i < 60; ++i) {
      floor.push_back({9 - i, -1});
      wall.push_back({9, i});
    }
    request.surroundings.objects = {turnedBy(floor, sixths)};
    request.surroundings.obstacles = {turnedBy(wall, sixths)};
    checkPlan(request);
  }
}

TEST_CASE("a plain request without a plan is refused") {
  CHECK(refusalOf(plainRequest(line(3), line(4))) ==
        "bad-shape: the start has 3 amoebots and the target has 4");
  CHECK(refusalOf(plainRequest(Shape{{0, 0}, {1, 1}}, line(2))) ==
        "bad-shape: the start is in 2 pieces: 1 node at (0, 0), 1 node at (1, 1)");
  CHECK(refusalOf(plainRequest(Amoebots{{{0, 0}, Dir::E}, {{1, 0}}}, contractedOn(line(2)))) ==
        "bad-shape: the start has two amoebots on node (1, 0)");
  CHECK(refusalOf(plainRequest(line(2), line(2), "peel")) ==
        "no-plan: `peel` is a method for hexagons");
  CHECK_THAT(refusalOf(plainRequest(Shape{{kMaxCoordinate, 0}}, line(1))),
             Catch::StartsWith("limit: "));

  PlanRequest request = plainRequest(block(9), line(9));
  request.floor = Floor{{0, 0}};
  CHECK_THAT(refusalOf(request), Catch::StartsWith("no-plan: the start is not above the floor"));
  request.floor.reset();
  request.surroundings.obstacles = {ring(24)};
  CHECK_THAT(refusalOf(request), Catch::StartsWith("bad-shape: the start is no valid structure"));
  request = plainRequest(block(16), line(16));
  request.surroundings.obstacles = {ring(42)};
  CHECK_THAT(refusalOf(request), Catch::StartsWith("no-plan: no plan was found"));

  request = plainRequest(ring(600), block(600), "drain");
  request.limits.steps = 10'000;
  CHECK_THAT(refusalOf(request), Catch::StartsWith("limit: "));
}

TEST_CASE("all small structures", "[.long]") {
  std::size_t numContracted = 0, numMixed = 0;
  for (std::size_t size = 1; size <= 7; ++size) {
    const std::vector<Amoebots> all = allStructures(size, false);
    numContracted += all.size();
    checkToLineAndBack(all);
    checkInPairs(all, "drain");
  }
  for (std::size_t size = 1; size <= 4; ++size) {
    const std::vector<Amoebots> all = allStructures(size, true);
    numMixed += all.size();
    checkToLineAndBack(all);
  }
  CHECK(numContracted == 4'711);
  CHECK(numMixed == 43'724);
}

TEST_CASE("many random structures", "[.long]") {
  for (std::uint32_t seed = 0; seed < 12; ++seed)
    checkInAllTurns(100 + 17 * seed, seed);
  for (std::uint32_t seed = 0; seed < 330; ++seed)
    checkMixed(4 + seed % 97, seed);
}

TEST_CASE("large structures keep to the bounds", "[.long]") {
  for (const std::size_t size : {1'000, 10'000}) {
    for (const Shape &shape : namedFamilies(size, 3))
      CHECK(roundsPerRoot(shape, turnedBy(shape, 1)) <= 6);
    for (const Shape &shape : hardFamilies(size, 3))
      CHECK(roundsPerRoot(shape, turnedBy(shape, 1)) <= 8);
  }
  checkPlan(plainRequest(tripod(10'000), tree(10'000, 1)));
}

} // namespace
} // namespace amb::test
