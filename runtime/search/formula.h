// A propositional formula, and the SAT solver that holds it.
#pragma once

#include "amb/limits.h"

#include <llvm/ADT/ArrayRef.h>

#include <cstdio>
#include <memory>

namespace amb::searching {

/// A variable or its negation, as in DIMACS. The two constants never reach the solver.
using Lit = int;
inline constexpr Lit kTrue = 1, kFalse = -1;
using Lits = llvm::SmallVector<Lit, 8>;

enum class Answer : std::uint8_t { Found, Refuted, Open };

struct SolverSetup {
  /// Stays in the mode that suits formulas which have a solution.
  bool stable = false;
  int seed = 0;
  /// Receives each clause, with a 0 after it.
  std::vector<Lit> *transcript = nullptr;
  /// Receives the DRAT proof.
  std::FILE *proof = nullptr;
};

class Formula {
public:
  /// Adding and solving throw when `limits` is cancelled.
  Formula(const SolverSetup &setup, const Limits &limits);
  ~Formula();

  Lit fresh() { return ++numVariables_; }
  void add(llvm::ArrayRef<Lit> clause);
  void atMostOne(llvm::ArrayRef<Lit> lits);

  /// Each is a literal that holds exactly when its name says.
  Lit any(llvm::ArrayRef<Lit> lits);
  Lit both(Lit a, Lit b) { return -any({-a, -b}); }

  /// Stops after about `conflicts`, and subtracts those that it used. They count work in a way that
  /// does not depend on the machine.
  Answer solve(std::int64_t &conflicts, llvm::ArrayRef<Lit> assumptions = {});
  /// In the solution. The next clause ends it.
  bool holds(Lit lit) const;

private:
  struct Solver;
  std::unique_ptr<Solver> solver_;
  std::vector<Lit> *transcript_;
  Lit numVariables_ = kTrue;
  std::uint64_t numClauses_ = 0;
};

/// A whole number in a range, with a literal for each value and for each lower bound.
class Number {
public:
  /// The constant 0.
  Number() = default;
  Number(Formula &formula, int low, int high);

  int low() const { return low_; }
  int high() const { return high_; }
  Lit atLeast(int value) const {
    return value <= low_ ? kTrue : value > high_ ? kFalse : above_[value - low_ - 1];
  }
  Lit is(int value) const { return value < low_ || value > high_ ? kFalse : equal_[value - low_]; }
  int valueIn(const Formula &formula) const;

private:
  int low_ = 0, high_ = 0;
  std::vector<Lit> above_, equal_{kTrue};
};

} // namespace amb::searching
