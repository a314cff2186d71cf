#include "runtime/search/transition.h"
#include "tests/search/explorer.h"

#include <catch2/catch.hpp>

namespace amb::test {
namespace {

using namespace searching;

/// The literals that make the open `layer` equal to the known one.
std::vector<Lit> literalsFor(const Layer &layer, const Layer &known) {
  std::vector<Lit> lits;
  for (const Layer::Spot &spot : layer.spots) {
    const std::uint32_t index = known.indexOf(spot.node);
    const Layer::Spot wanted = index == engine::kNone ? Layer::Spot{} : known.spots[index];
    lits.push_back(spot.occupied * wanted.occupied);
    for (int axis = 0; axis < 3; ++axis)
      lits.push_back(spot.links[axis] * wanted.links[axis]);
  }
  return lits;
}

std::vector<Placement> amoebotsIn(const Formula &formula, const Layer &layer) {
  std::vector<Placement> amoebots;
  for (const Layer::Spot &spot : layer.spots) {
    if (formula.holds(spot.base))
      amoebots.push_back({spot.node});
    for (int axis = 0; axis < 3; ++axis)
      if (formula.holds(spot.links[axis]))
        amoebots.back().toward = Dir(axis);
  }
  return amoebots;
}

/// Each solution of a round in the middle of a move, where neither side is known to the encoding.
std::set<State> solutionsFrom(const Explorer &explorer) {
  const Question question = explorer.between(explorer.start(), explorer.start());
  const Terrain terrain(question);
  const Bounds bounds = boundsOf(question, terrain, 4, {}, {});
  Formula formula({}, {});
  const Layer before = Layer::open(formula, terrain, bounds.arenas[1]);
  for (const Lit lit : literalsFor(before, Layer::known(formula, question.start.amoebots)))
    formula.add({lit});
  const Layer after = Layer::open(formula, terrain, bounds.arenas[1]);
  const Layer moved = Layer::beforeHandovers(formula, terrain, after);
  Transition transition(formula, question, terrain, bounds, 1, before, moved);

  std::set<State> states;
  for (std::int64_t conflicts = INT64_MAX;
       formula.solve(conflicts) == Answer::Found && states.size() < 1000;) {
    if (const std::vector<Transition::Hit> hits = transition.hits(); !hits.empty()) {
      transition.forbid(hits.front());
      continue;
    }
    const std::vector<Placement> amoebots = amoebotsIn(formula, after);
    states.insert(explorer.stateOf(amoebots));
    std::vector<Lit> another = literalsFor(after, Layer::known(formula, amoebots));
    std::ranges::transform(another, another.begin(), std::negate());
    formula.add(another);
  }
  return states;
}

} // namespace

TEST_CASE("the solutions of a round are exactly what the engine reaches") {
  const Question questions[]{
      {{{{{0, 0}, Dir::E}, {{2, 0}}}}},
      {{{{{0, 0}}, {{1, 0}}, {{0, 1}}}, {{{1, 1}, {2, 0}, {2, -1}}, {{-1, 1}, {-1, 2}, {0, 2}}}}},
      {.start = {{{{0, 0}}, {{1, 0}, Dir::NE}, {{2, 0}}}, {}, {{{3, 1}}}}, .resting = {{{0, 0}}}}};
  for (const Question &question : questions) {
    Explorer explorer(question);
    CHECK(solutionsFrom(explorer) == explorer.successors(explorer.start()));
  }
}

TEST_CASE("a collision is forbidden at its own difference of shifts, and at no other") {
  Explorer explorer({{{{{0, 0}, Dir::NE}, {{1, -1}, Dir::E}, {{1, 0}}, {{1, 1}}}}});
  const Question question =
      explorer.between(explorer.start(), *explorer.nearMisses(explorer.start()).begin());
  const Terrain terrain(question);
  Formula formula({}, {});
  const Layer start = Layer::known(formula, question.start.amoebots);
  const Layer goal = Layer::known(formula, question.goal);
  const Layer moved = Layer::beforeHandovers(formula, terrain, goal);
  Transition transition(formula, question, terrain, boundsOf(question, terrain, 1, {}, {}), 0,
                        start, moved);
  std::int64_t conflicts = INT64_MAX;
  const Lit end = formula.fresh();
  REQUIRE(formula.solve(conflicts) == Answer::Found);
  std::vector<Lit> solution;
  for (Lit variable = kTrue + 1; variable < end; ++variable)
    solution.push_back(formula.holds(variable) ? variable : -variable);

  const Transition::Hit hit = transition.hits().at(0);
  for (const Node aside : kSteps)
    transition.forbid({hit.first, hit.second, hit.difference + aside});
  CHECK(formula.solve(conflicts, solution) == Answer::Found);
  transition.forbid(hit);
  CHECK(formula.solve(conflicts, solution) == Answer::Refuted);
}

} // namespace amb::test
