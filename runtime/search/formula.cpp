#include "runtime/search/formula.h"

#include <cadical.hpp>

#include <climits>

namespace amb::searching {

struct Formula::Solver final : CaDiCaL::Terminator, CaDiCaL::Learner {
  explicit Solver(Limits limits) : limits(std::move(limits)) {}

  bool terminate() override {
    cancelled = cancelled || (++numPolls % 16 == 0 && limits.cancelled && limits.cancelled());
    return cancelled;
  }
  bool learning(int) override {
    ++numConflicts;
    return false;
  }
  void learn(int) override {}

  Limits limits;
  CaDiCaL::Solver cadical;
  std::int64_t numPolls = 0, numConflicts = 0;
  bool cancelled = false;
};

Formula::Formula(const SolverSetup &setup, const Limits &limits)
    : solver_(std::make_unique<Solver>(limits)), transcript_(setup.transcript) {
  CaDiCaL::Solver &cadical = solver_->cadical;
  cadical.set("quiet", 1);
  // Most variables are false in any solution.
  cadical.set("phase", 0);
  cadical.set("lucky", 0);
  cadical.set("stabilizeonly", setup.stable);
  if (setup.seed != 0) {
    cadical.set("seed", setup.seed);
    cadical.set("shuffle", 1);
    cadical.set("shufflerandom", 1);
  }
  if (setup.proof) {
    cadical.set("binary", 0);
    cadical.trace_proof(setup.proof, "proof");
  }
  cadical.connect_terminator(solver_.get());
  cadical.connect_learner(solver_.get());
}

Formula::~Formula() = default;

void Formula::add(llvm::ArrayRef<Lit> clause) {
  if (llvm::is_contained(clause, kTrue))
    return;
  const auto put = [&](Lit lit) {
    solver_->cadical.add(lit);
    if (transcript_)
      transcript_->push_back(lit);
  };
  for (const Lit lit : clause)
    if (lit != kFalse)
      put(lit);
  put(0);
  if (++numClauses_ % 8192 == 0)
    solver_->limits.poll();
}

void Formula::atMostOne(llvm::ArrayRef<Lit> lits) {
  Lits open(lits.begin(), lits.end());
  llvm::erase_value(open, kFalse);
  if (open.size() <= 6) {
    for (std::size_t index = 0; index < open.size(); ++index)
      for (std::size_t earlier = 0; earlier < index; ++earlier)
        add({-open[index], -open[earlier]});
    return;
  }
  Lit seen = kFalse;
  for (const Lit lit : open) {
    add({-seen, -lit});
    seen = any({seen, lit});
  }
}

Lit Formula::any(llvm::ArrayRef<Lit> lits) {
  if (llvm::is_contained(lits, kTrue))
    return kTrue;
  Lits open(lits.begin(), lits.end());
  llvm::erase_value(open, kFalse);
  if (open.size() < 2)
    return open.empty() ? kFalse : open.front();
  const Lit result = fresh();
  for (const Lit lit : open)
    add({-lit, result});
  open.push_back(-result);
  add(open);
  return result;
}

Answer Formula::solve(std::int64_t &conflicts, llvm::ArrayRef<Lit> assumptions) {
  constexpr int kSatisfiable = 10, kUnsatisfiable = 20;
  solver_->limits.poll();
  CaDiCaL::Solver &cadical = solver_->cadical;
  if (llvm::is_contained(assumptions, kFalse))
    return Answer::Refuted;
  cadical.reserve(numVariables_);
  for (const Lit lit : assumptions)
    if (lit != kTrue)
      cadical.assume(lit);
  cadical.limit("conflicts", int(std::clamp<std::int64_t>(conflicts, 1, INT_MAX)));
  solver_->numConflicts = 0;
  const int status = cadical.solve();
  conflicts -= solver_->numConflicts;
  if (solver_->cancelled)
    solver_->limits.poll();
  return status == kSatisfiable     ? Answer::Found
         : status == kUnsatisfiable ? Answer::Refuted
                                    : Answer::Open;
}

bool Formula::holds(Lit lit) const {
  const bool variable = std::abs(lit) == kTrue || solver_->cadical.val(std::abs(lit)) > 0;
  return variable == (lit > 0);
}

Number::Number(Formula &formula, int low, int high) : low_(low), high_(high) {
  for (int value = low + 1; value <= high; ++value) {
    above_.push_back(formula.fresh());
    formula.add({-atLeast(value), atLeast(value - 1)});
  }
  equal_.clear();
  for (int value = low; value <= high; ++value)
    equal_.push_back(formula.both(atLeast(value), -atLeast(value + 1)));
}

int Number::valueIn(const Formula &formula) const {
  int value = low_;
  while (formula.holds(atLeast(value + 1)))
    ++value;
  return value;
}

} // namespace amb::searching
