// What the engine alone says about a question: it tries rounds one by one, and knows no formula.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/search/question.h"
#include "tests/engine/random.h"

#include <map>
#include <set>

namespace amb::test {

/// For each amoebot x, y and its axis or -1; sorted, and from the origin on unless it is fixed.
using State = std::vector<std::array<int, 3>>;

struct Scene {
  int numAmoebots = 2, numObjects = 0, numResting = 0, numObstacles = 0;
  bool handovers = true;
  int percentExpanded = 50;
};

/// A valid start, and no goal.
searching::Question randomQuestion(Random &random, const Scene &scene);

class Explorer {
public:
  /// With `allBondSets`, rounds keep every set of bonds, and not only the smallest ones.
  explicit Explorer(searching::Question question, bool allBondSets = false)
      : question_(std::move(question)), allBondSets_(allBondSets) {}

  State stateOf(const std::vector<Placement> &amoebots) const;
  State start() const { return stateOf(question_.start.amoebots); }
  searching::Question between(const State &from, const State &to) const;

  /// All that one round leads to.
  const std::set<State> &successors(const State &state);
  /// Valid structures that one round would lead to, if it were not for collisions.
  std::set<State> nearMisses(const State &state);
  /// Breadth first: entry `d` has the states at distance `d`. The search ends after about
  /// `numTrials` rounds, so the last entry may have only some of them.
  std::vector<std::vector<State>> layers(const State &from, std::uint64_t numTrials);

  /// The result of a random valid round; `state` itself if none is met.
  State randomSuccessor(Random &random, const State &state);

private:
  struct Reached {
    std::set<State> valid, colliding;
  };

  Layout layoutOf(const State &state) const;
  bool rests(const Placement &amoebot) const;
  bool keepsAtRest(const Structure &before, const Structure &after) const;
  Node anchorOf(const Layout &layout) const;
  void tryMovement(const Run &run, const Round &round, Reached &reached);
  const std::set<State> &handedOver(const State &state);

  searching::Question question_;
  bool allBondSets_;
  std::map<State, Reached> reached_;
  std::map<State, std::set<State>> handedOver_;
  std::uint64_t numTrials_ = 0;
};

} // namespace amb::test
