// A structure, and the four steps of a round on it.
#pragma once

#include "amb/limits.h"
#include "runtime/engine/solver.h"

namespace amb::engine {

class Machine {
public:
  explicit Machine(const Limits &limits = {}, const Tuning &tuning = {})
      : solver_(limits, tuning) {}
  Machine(const Machine &other)
      : structure_(other.structure_), solver_(other.limits(), other.solver_.tuning()) {}
  Machine &operator=(const Machine &) = delete;
  ~Machine() = default;

  /// Throws `Error` if the layout is past a limit.
  void admit(const Layout &layout) const;
  /// Takes a layout that was admitted. Returns its fault, if it has one.
  std::optional<Conflict> start(Layout layout);

  /// Steps 1 and 2 of a round, which change nothing yet.
  std::optional<Conflict> solve(const Round &round);
  /// Applies the round that `solve` has just found valid. After an illegal handover or an `Error`
  /// the structure is unchanged.
  std::optional<Conflict> apply(const Round &round);
  /// What `apply` would return.
  std::optional<Conflict> rehearse(const Round &round);
  /// Looks for bonds to keep and to release that mend the conflict of `round`.
  void addRepair(const Round &round, Conflict &conflict);

  const Structure &structure() const { return structure_; }
  const Solver &solver() const { return solver_; }
  const Limits &limits() const { return solver_.limits(); }
  /// After `apply`: the bodies of each step, with their positions before it.
  const Changes &moved() const { return moved_; }
  const Changes &handedOver() const { return handedOver_; }

private:
  /// Finds the new positions, and throws `Error` if they are past a limit.
  void collectMoved(const Round &round);
  /// Applies the movement, and finds what the handovers change. If one is illegal, the movement is
  /// taken back.
  std::optional<Conflict> move(const Round &round);

  Structure structure_;
  Solver solver_;
  Changes moved_, handedOver_;
};

} // namespace amb::engine
