// The work of a planner, measured against the caller's limits.
#pragma once

#include "amb/limits.h"

namespace amb::planning {

class Effort {
public:
  /// The limits must outlive this.
  explicit Effort(const Limits &limits) : limits_(limits) {}

  /// For work that can grow with the square of the input: it counts against the limit `steps`.
  void spend(std::uint64_t steps) {
    spent_ += steps;
    if (spent_ > limits_.steps)
      throw limitError(limits_, &Limits::steps);
    note(steps);
  }

  /// For all other work: the caller may cancel it.
  void note(std::uint64_t steps) {
    unpolled_ += steps;
    if (unpolled_ >= kStepsBetweenPolls) {
      unpolled_ = 0;
      limits_.poll();
    }
  }

  const Limits &limits() const { return limits_; }

private:
  static constexpr std::uint64_t kStepsBetweenPolls = 1 << 14;

  const Limits &limits_;
  std::uint64_t spent_ = 0, unpolled_ = 0;
};

} // namespace amb::planning
