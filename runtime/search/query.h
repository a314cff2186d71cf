// "Is there a move of so many rounds?" An idle round is valid, so a no covers all smaller counts.
#pragma once

#include "runtime/search/transition.h"

#include <deque>

namespace amb::searching {

class Query {
public:
  /// Each call throws when `limits` is cancelled, and the query is then of no more use.
  Query(const Question &question, const Terrain &terrain, const Bounds &bounds,
        const SolverSetup &setup, const Limits &limits);

  /// Goes on for about so many more conflicts.
  Answer solve(std::int64_t conflicts);
  /// Looks, for a short and fixed while, for a course with fewer expansions, contractions and
  /// handovers than the one that was found last.
  void polish();
  /// The one that was found last.
  const Course &course() const { return course_; }

private:
  Answer solveWithin(std::int64_t &conflicts, llvm::ArrayRef<Lit> assumptions);
  bool forbidCollisions();
  void readCourse();
  std::vector<Lit> possibleMoves();

  Formula formula_;
  std::deque<Layer> layers_;
  /// By time: the structure after the movement, and after the handovers.
  std::vector<const Layer *> moved_, settled_;
  std::deque<Transition> transitions_;
  Course course_;
};

} // namespace amb::searching
