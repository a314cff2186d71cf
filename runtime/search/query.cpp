#include "runtime/search/query.h"

namespace amb::searching {
namespace {

/// What one call of the solver costs besides its conflicts.
constexpr std::int64_t kConflictsForCall = 10;
constexpr std::int64_t kConflictsForPolish = 3000, kConflictsForPolishStep = 500;
constexpr std::size_t kLargestCounter = 300'000;

/// Entry `count` is implied when more than `count` of `lits` hold.
std::vector<Lit> counterOf(Formula &formula, const std::vector<Lit> &lits, std::size_t size) {
  std::vector<Lit> above(size, kFalse);
  for (const Lit lit : lits)
    for (std::size_t count = size; count-- > 0;) {
      const Lit before = count > 0 ? above[count - 1] : kTrue;
      if (before == kFalse)
        continue;
      const Lit next = formula.fresh();
      formula.add({-above[count], next});
      formula.add({-before, -lit, next});
      above[count] = next;
    }
  return above;
}

} // namespace

Query::Query(const Question &question, const Terrain &terrain, const Bounds &bounds,
             const SolverSetup &setup, const Limits &limits)
    : formula_(setup, limits) {
  const int rounds = int(bounds.reaches.size());
  for (int time = 0; time <= rounds; ++time) {
    layers_.push_back(time == 0        ? Layer::known(formula_, question.start.amoebots)
                      : time == rounds ? Layer::known(formula_, bounds.goal)
                                       : Layer::open(formula_, terrain, bounds.arenas[time]));
    settled_.push_back(&layers_.back());
    if (time == rounds ? bounds.endsInHandover : time > 0 && question.handovers)
      layers_.push_back(Layer::beforeHandovers(formula_, terrain, layers_.back()));
    moved_.push_back(&layers_.back());
  }
  for (int round = 0; round < rounds; ++round)
    transitions_.emplace_back(formula_, question, terrain, bounds, round, *settled_[round],
                              *moved_[round + 1]);
}

Answer Query::solve(std::int64_t conflicts) { return solveWithin(conflicts, {}); }

Answer Query::solveWithin(std::int64_t &conflicts, llvm::ArrayRef<Lit> assumptions) {
  while (conflicts > 0) {
    const Answer answer = formula_.solve(conflicts, assumptions);
    conflicts -= kConflictsForCall;
    if (answer != Answer::Found)
      return answer;
    if (!forbidCollisions()) {
      readCourse();
      return answer;
    }
  }
  return Answer::Open;
}

bool Query::forbidCollisions() {
  std::vector<std::vector<Transition::Hit>> hits;
  hits.reserve(transitions_.size());
  for (const Transition &transition : transitions_)
    hits.push_back(transition.hits());
  for (std::size_t round = 0; round < hits.size(); ++round)
    for (const Transition::Hit &hit : hits[round])
      transitions_[round].forbid(hit);
  return !std::ranges::all_of(hits, &std::vector<Transition::Hit>::empty);
}

void Query::readCourse() {
  course_.clear();
  for (std::size_t time = 1; time < moved_.size(); ++time) {
    Stride &stride = course_.emplace_back(transitions_[time - 1].stride());
    for (const auto &[before, after] : llvm::zip(moved_[time]->spots, settled_[time]->spots))
      for (const Dir dir : kDirs)
        if (!formula_.holds(before.expanded) && formula_.holds(after.links[std::size_t(dir)]))
          stride.handovers.push_back({before.node, dir});
  }
}

/// A handover has two: one for the taker and one for the giver.
std::vector<Lit> Query::possibleMoves() {
  std::vector<Lit> moves;
  for (std::size_t time = 1; time < moved_.size(); ++time) {
    transitions_[time - 1].addMoves(moves);
    if (moved_[time] != settled_[time])
      for (const auto &[before, after] : llvm::zip(moved_[time]->spots, settled_[time]->spots))
        moves.push_back(formula_.any({formula_.both(before.expanded, -after.expanded),
                                      formula_.both(-before.expanded, after.expanded)}));
  }
  llvm::erase_value(moves, kFalse);
  return moves;
}

void Query::polish() {
  const std::vector<Lit> moves = possibleMoves();
  std::vector<Lit> made, unmade, counter;
  const auto finds = [&](std::int64_t &conflicts, llvm::ArrayRef<Lit> assumptions) {
    if (solveWithin(conflicts, assumptions) != Answer::Found)
      return false;
    made.clear();
    unmade.clear();
    for (const Lit move : moves)
      (formula_.holds(move) ? made : unmade).push_back(-move);
    return true;
  };
  const auto findsSubset = [&] {
    const Lit fewer = formula_.fresh();
    Lits clause(made.begin(), made.end());
    clause.push_back(-fewer);
    formula_.add(clause);
    std::vector<Lit> assumptions = unmade;
    assumptions.push_back(fewer);
    std::int64_t conflicts = kConflictsForPolishStep;
    return finds(conflicts, assumptions);
  };

  std::int64_t conflicts = kConflictsForPolish;
  // The new clauses ended the solution, but the solver still has its values.
  if (!finds(conflicts, {}))
    return;
  do {
    while (findsSubset())
      continue;
    if (made.empty() || moves.size() * made.size() > kLargestCounter)
      return;
    if (counter.empty())
      counter = counterOf(formula_, moves, made.size());
  } while (finds(conflicts, {-counter[made.size() - 1]}));
}

} // namespace amb::searching
