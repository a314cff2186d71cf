// A structure, and the four steps of a round on it.
#pragma once

#include "amb/limits.h"
#include "runtime/engine/solver.h"

namespace amb::engine {

class Machine {
public:
  explicit Machine(const Limits &limits = {}, const Tuning &tuning = {})
      : limits_(limits), solver_(tuning) {}

  /// Throws `Error` if the layout is past a limit.
  void admit(const Layout &layout) const;
  /// Takes a layout that was admitted. Returns its fault, if it has one.
  std::optional<Conflict> start(Layout layout);
  /// Applies a valid round. After a conflict or an `Error` the structure is unchanged.
  std::optional<Conflict> play(const Round &round);

  const Structure &structure() const { return structure_; }
  const Solver &solver() const { return solver_; }
  const Limits &limits() const { return limits_; }

private:
  /// Applies the movement that the solver has found valid, and finds what the handovers change.
  /// If one is illegal, the movement is taken back.
  std::optional<Conflict> move(const Round &round, Changes &handovers);
  /// Whether a round that the solver has found valid stays in range and has legal handovers.
  bool canFinish(const Round &round);

  Limits limits_;
  Structure structure_;
  Solver solver_;
  Changes changes_;
};

} // namespace amb::engine
