// A missing clause lets the formula find what the engine does not reach. A clause too many, or a
// bound too tight, makes it refute what the engine does reach.
#include "runtime/search/minimum.h"
#include "runtime/search/query.h"
#include "runtime/search/rounds.h"
#include "tests/search/explorer.h"

#include <catch2/catch.hpp>

namespace amb::test {
namespace {

using namespace searching;

/// With the complete bounds. What it finds must pass the engine.
Answer ask(const Question &question, std::size_t rounds, std::int64_t conflicts = INT64_MAX) {
  const Terrain terrain(question);
  Query query(question, terrain, boundsOf(question, terrain, int(rounds), {}, {}), {}, {});
  const Answer answer = query.solve(conflicts);
  if (answer == Answer::Found)
    REQUIRE(roundsOf(question, query.course(), {}).size() <= rounds);
  return answer;
}

void requireDistance(const Explorer &explorer, const State &from, const State &to,
                     std::size_t distance) {
  CAPTURE(from, to, distance);
  const Question question = explorer.between(from, to);
  REQUIRE(ask(question, std::max<std::size_t>(distance, 1)) == Answer::Found);
  if (distance > 1)
    REQUIRE(ask(question, distance - 1) == Answer::Refuted);
}

/// Takes one pair in `stride`.
void comparePairsOfTwo(bool handovers, int stride) {
  Explorer explorer({.start = {{{{0, 0}}, {{1, 0}}}}, .handovers = handovers}, true);
  int numPairs = 0;
  for (const std::vector<State> &starts : explorer.layers(explorer.start(), UINT32_MAX))
    for (const State &from : starts) {
      const auto layers = explorer.layers(from, UINT32_MAX);
      for (std::size_t distance = 0; distance < layers.size(); ++distance)
        for (const State &to : layers[distance])
          if (numPairs++ % stride == 0)
            requireDistance(explorer, from, to, distance);
    }
  CHECK(numPairs == 72 * 72);
}

constexpr Scene kSmallScenes[]{
    {.numAmoebots = 3},
    {.numAmoebots = 3, .handovers = false, .percentExpanded = 80},
    {.numAmoebots = 4, .percentExpanded = 80},
    {.numAmoebots = 3, .numResting = 1},
    {.numAmoebots = 4, .numResting = 2},
    {.numAmoebots = 1, .numObjects = 1},
    {.numAmoebots = 2, .numObjects = 1},
    {.numAmoebots = 3, .numObjects = 1},
    {.numAmoebots = 4, .numObjects = 1, .percentExpanded = 80},
    {.numAmoebots = 2, .numObjects = 2},
    {.numAmoebots = 2, .numObjects = 3, .handovers = false},
    {.numAmoebots = 3, .numObjects = 2},
    {.numAmoebots = 3, .numObjects = 2, .numResting = 1},
    {.numAmoebots = 2, .numObjects = 1, .numObstacles = 2},
    {.numAmoebots = 4, .numResting = 1, .numObstacles = 2, .percentExpanded = 70},
};

void compareSamples(int numSeeds, std::uint64_t numTrials, int numGoals) {
  std::size_t deepest = 0;
  for (int seed = 0; seed < numSeeds * int(std::size(kSmallScenes)); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Explorer explorer(randomQuestion(random, kSmallScenes[seed % std::size(kSmallScenes)]));
    const State from = explorer.start();
    auto layers = explorer.layers(from, numTrials);
    layers.resize(std::min<std::size_t>(layers.size(), 6));
    for (std::size_t distance = 1; distance < layers.size(); ++distance)
      for (int count = 0; count < numGoals; ++count)
        requireDistance(explorer, from, random.pick(layers[distance]), distance);
    const Minimum minimum = findMinimum(explorer.between(from, layers.back().back()), {64, 600});
    REQUIRE(minimum.move.value().size() == layers.size() - 1);
    REQUIRE(minimum.lowerBound == int(layers.size()) - 1);
    deepest = std::max(deepest, layers.size() - 1);
  }
  CHECK(deepest >= 4);
}

void findRandomRuns(int numRuns) {
  int numFound = 0;
  for (int seed = 0; seed < numRuns; ++seed) {
    Random random(seed);
    const std::size_t rounds = seed % 8 == 0 ? 3 : seed % 8 < 3 ? 2 : 1;
    Scene scene{.numAmoebots =
                    rounds == 1 ? random.between(5, 11) : random.between(3, 7 - int(rounds)),
                .numObjects = std::max(0, random.between(-2, 3)),
                .numResting = std::max(0, random.between(-4, 2)),
                .handovers = random.percent(70),
                .percentExpanded = 50 * random.below(3)};
    scene.numObstacles = scene.numObjects + scene.numResting > 0 ? random.below(2) : 0;
    Explorer explorer(randomQuestion(random, scene));
    State to = explorer.start();
    for (std::size_t round = 0; round < rounds; ++round)
      to = explorer.randomSuccessor(random, to);
    CAPTURE(seed, to);
    const Answer answer = ask(explorer.between(explorer.start(), to), rounds, 3000);
    REQUIRE(answer != Answer::Refuted);
    numFound += answer == Answer::Found && to != explorer.start();
  }
  CHECK(numFound >= numRuns * 3 / 4);
}

} // namespace

TEST_CASE("two amoebots are as far apart as a breadth-first search says", "[.pairs]") {
  comparePairsOfTwo(true, 1);
}

TEST_CASE("two amoebots without handovers are as far apart as it says") {
  comparePairsOfTwo(false, 59);
}

TEST_CASE("samples of up to four amoebots are as far apart as it says") {
  compareSamples(2, 2000, 2);
}

TEST_CASE("one round reaches what the engine reaches, and nothing that only a collision would") {
  using enum Dir;
  const std::vector<Placement> line{{{0, 0}}, {{1, 0}}, {{2, 0}}},
      corner{{{0, 0}}, {{1, 0}}, {{0, 1}}};
  // Among so few amoebots collisions seldom matter. In these scenes they do.
  const Question questions[]{
      {{{{{0, 0}, NE}, {{1, -1}, E}, {{1, 0}}, {{1, 1}}}}},
      {{corner, {{{1, 1}, {2, 0}, {2, -1}}, {{-1, 1}, {-1, 2}, {0, 2}}}}},
      {{corner, {{{1, -1}, {2, -1}, {2, 0}}}}},
      {{line, {{{-1, 0}}}, {{{2, 1}}, {{3, -1}, {4, -1}}}}},
      {.start = {{{{0, 0}}, {{1, 0}}, {{2, 0}}, {{3, 0}}}, {}, {{{3, 1}}}}, .resting = {{{0, 0}}}}};
  for (const Question &question : questions) {
    Explorer explorer(question);
    const State from = explorer.start();
    CHECK(!explorer.nearMisses(from).empty());
    for (const State &to : explorer.nearMisses(from))
      REQUIRE(ask(explorer.between(from, to), 1) == Answer::Refuted);
    for (const State &to : explorer.successors(from))
      requireDistance(explorer, from, to, 1);
  }
}

TEST_CASE("valid random runs are found again from their ends") { findRandomRuns(64); }

TEST_CASE("the smallest sets of bonds reach all that any set reaches") {
  for (const int seed : {0, 3, 6, 9}) {
    Random random(seed);
    const Question question = randomQuestion(random, kSmallScenes[seed]);
    Explorer trees(question), all(question, true);
    CHECK(trees.successors(trees.start()) == all.successors(all.start()));
  }
}

TEST_CASE("the bounds hold each structure of a run") {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Explorer explorer(randomQuestion(random, {.numAmoebots = random.between(2, 5),
                                              .numObjects = seed % 3,
                                              .numResting = seed % 3 == 0,
                                              .numObstacles = seed % 2}));
    std::vector<State> states{explorer.start()};
    for (int rounds = random.between(2, 5); rounds > 0; --rounds)
      states.push_back(explorer.randomSuccessor(random, states.back()));
    const Question question = explorer.between(states.front(), states.back());
    const Bounds bounds = boundsOf(question, Terrain(question), int(states.size()) - 1, {}, {});
    for (std::size_t time = 0; time < states.size(); ++time) {
      CAPTURE(seed, time);
      const std::vector<Node> nodes = nodesOf(explorer.between(states[0], states[time]).goal);
      REQUIRE(std::includes(bounds.arenas[time].begin(), bounds.arenas[time].end(), nodes.begin(),
                            nodes.end()));
    }
  }
}

TEST_CASE("a course that falls apart or misses the goal is refused") {
  const Question question{.start = {{{{0, 0}}, {{1, 0}}}}, .goal = {{{0, 0}}, {{1, 0}, Dir::E}}};
  const auto expanding = [](Node to) {
    return Course{{.amoebots = {Stick::still({0, 0}, {0, 0}), {{{1, 0}, {1, 0}}, {{1, 0}, to}}},
                   .kept = {Stick::still({0, 0}, {1, 0})}}};
  };
  CHECK(roundsOf(question, expanding({2, 0}), {}).size() == 1);
  CHECK_THROWS_WITH(roundsOf(question, expanding({1, 1}), {}),
                    Catch::Contains("not end in the goal"));
  Course torn = expanding({2, 0});
  torn[0].amoebots[0] = torn[0].amoebots[0].shifted({0, 3});
  torn[0].kept.clear();
  CHECK_THROWS_WITH(roundsOf(question, torn, {}), Catch::Contains("not valid"));
}

TEST_CASE("many more pairs, samples and runs", "[.long]") {
  comparePairsOfTwo(false, 1);
  compareSamples(4, 30'000, 6);
  findRandomRuns(640);
}

} // namespace amb::test
