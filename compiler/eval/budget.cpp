#include "compiler/eval/budget.h"

#include "compiler/eval/complaint.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::eval {

void Budget::check() {
  // About a millisecond.
  constexpr std::uint64_t kStepsBetweenChecks = 1 << 20;
  if (limits_.cancelled && limits_.cancelled())
    throw Complaint("cancelled", "evaluation was cut off here");
  if (steps_ > limits_.steps)
    refuse(&Limits::steps);
  nextCheck_ = std::min(steps_ + kStepsBetweenChecks, limits_.steps);
}

void Budget::startRound(std::uint64_t numNodes) {
  // About what the runtime takes for a node that moves.
  constexpr std::uint64_t kStepsPerNode = 100;
  const std::uint64_t steps = steps_ + kStepsPerNode * numNodes;
  earlierSteps_ += steps;
  if (endlessSteps_)
    *endlessSteps_ += steps;
  steps_ = nextCheck_ = 0;
}

void Budget::repeatEndlessly() {
  endlessSteps_ = endlessSteps_.value_or(0);
  if (*endlessSteps_ > limits_.steps)
    throw Complaint(
        "limit",
        fmt::format("this loop never ends: it has taken more than {} steps, which is "
                    "the limit `steps`",
                    limits_.steps),
        "it comes back to a state that it was in; for a number of passes, write `repeat N`");
}

void Budget::afford(std::uint64_t count, std::uint64_t size) {
  if (count > (limits_.valueBytes - bytes_) / size)
    refuse(&Limits::valueBytes);
  spend(count * size / 8);
}

void Budget::refuse(std::uint64_t Limits::*limit) const {
  const Error error = limitError(limits_, limit);
  throw Complaint(error.name, error.what(), error.help);
}

} // namespace amb::eval
