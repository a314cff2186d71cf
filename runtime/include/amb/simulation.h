// Build a structure, apply rounds, and read the verdict, the positions and the stability.
#pragma once

#include "amb/round.h"
#include "amb/stability.h"
#include "amb/verdict.h"

#include <memory>

namespace amb {

struct SimulationOptions {
  /// Measuring costs more than checking does, so it is done only on request.
  bool measureStability = false;
};

/// One run, checked exactly. A fault is no exception: it is in the verdict, and it ends the run.
/// Passing a limit on coordinates, nodes or rounds throws `std::runtime_error`, and changes
/// nothing. Different simulations may be used by different threads.
class Simulation {
public:
  /// Checks the initial structure; a fault in it is one of round 0.
  explicit Simulation(Layout layout, const SimulationOptions &options = {});
  Simulation(Simulation &&) noexcept;
  Simulation &operator=(Simulation &&) noexcept;
  ~Simulation();

  /// Checks and applies a round. Returns false, and moves nothing, if it or an earlier one is not
  /// valid.
  bool play(const Round &round);

  const Verdict &verdict() const;
  /// A copy of the positions after the last valid round, with each amoebot in canonical form. It
  /// is empty if the initial structure was not valid.
  Layout layout() const;
  /// One entry of `layout().amoebots`, in constant time. Throws `std::out_of_range` if there is no
  /// such entry.
  Placement placement(AmoebotId amoebot) const;
  /// Empty without `measureStability`, or if the initial structure was not valid.
  std::optional<Stability> stability() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
