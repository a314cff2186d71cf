#include "tests/search_command/proof_check.h"

#include <algorithm>
#include <sstream>
#include <vector>

namespace amb::test {
namespace {

using Clause = std::vector<int>;

/// Deletions are skipped: a clause that was implied stays implied.
std::vector<Clause> clausesIn(const std::string &text) {
  std::vector<Clause> clauses;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.find_first_of("cpd") == 0)
      continue;
    Clause &clause = clauses.emplace_back();
    std::istringstream words(line);
    for (int lit = 0; words >> lit && lit != 0;)
      if (std::ranges::count(clause, lit) == 0)
        clause.push_back(lit);
  }
  return clauses;
}

class Propagator {
public:
  explicit Propagator(int numVariables)
      : middle_(numVariables), truths_(2 * middle_ + 1), uses_(2 * middle_ + 1) {}

  void add(const Clause &clause) {
    for (const int lit : clause)
      uses_.at(middle_ + lit).push_back(clauses_.size());
    clauses_.push_back(clause);
    const std::size_t first = trail_.size();
    refuted_ = refuted_ || !examine(clause) || !propagate(first);
  }

  bool implies(const Clause &clause) {
    if (refuted_ || std::ranges::any_of(clause, [&](int lit) { return holds(lit); }))
      return true;
    const std::size_t first = trail_.size();
    for (const int lit : clause)
      if (!holds(-lit))
        assign(-lit);
    const bool consistent = propagate(first);
    for (; trail_.size() > first; trail_.pop_back())
      truths_[middle_ + trail_.back()] = 0;
    return !consistent;
  }

private:
  bool holds(int lit) const { return truths_.at(middle_ + lit) != 0; }
  void assign(int lit) {
    truths_[middle_ + lit] = 1;
    trail_.push_back(lit);
  }
  /// Assigns the last open literal. False if there is none.
  bool examine(const Clause &clause) {
    int open = 0;
    for (const int lit : clause) {
      if (holds(-lit))
        continue;
      if (open != 0 || holds(lit))
        return true;
      open = lit;
    }
    if (open != 0)
      assign(open);
    return open != 0;
  }
  bool propagate(std::size_t next) {
    for (; next < trail_.size(); ++next)
      for (const std::size_t index : uses_[middle_ - trail_[next]])
        if (!examine(clauses_[index]))
          return false;
    return true;
  }

  int middle_;
  std::vector<char> truths_;
  std::vector<std::vector<std::size_t>> uses_;
  std::vector<Clause> clauses_;
  std::vector<int> trail_;
  bool refuted_ = false;
};

} // namespace

bool refutes(const std::string &dimacs, const std::string &drat) {
  int numVariables = 0;
  std::size_t numClauses = 0;
  std::istringstream(dimacs.substr(dimacs.find("p cnf") + 5, 40)) >> numVariables >> numClauses;
  const std::vector<Clause> formula = clausesIn(dimacs);
  Propagator propagator(numVariables);
  for (const Clause &clause : formula)
    propagator.add(clause);
  for (const Clause &lemma : clausesIn(drat)) {
    if (!propagator.implies(lemma))
      return false;
    if (lemma.empty())
      return formula.size() == numClauses;
    propagator.add(lemma);
  }
  return false;
}

} // namespace amb::test
