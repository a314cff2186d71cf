#include "compiler/eval/budget.h"

#include "compiler/eval/complaint.h"

#include <algorithm>

namespace amb::eval {

void Budget::check() {
  // About a millisecond.
  constexpr std::uint64_t kStepsBetweenChecks = 1 << 20;
  if (cancel_ && cancel_->load(std::memory_order_relaxed))
    throw Complaint("cancelled", "evaluation was cut off here");
  if (steps_ > limits_.steps)
    refuse(&Limits::steps);
  nextCheck_ = std::min(steps_ + kStepsBetweenChecks, limits_.steps);
}

void Budget::startRound() { steps_ = nextCheck_ = 0; }

void Budget::afford(std::uint64_t count, std::uint64_t size) {
  if (count > (limits_.valueBytes - bytes_) / size)
    refuse(&Limits::valueBytes);
  spend(count * size / 8);
}

void Budget::take(std::uint64_t bytes) {
  if (bytes > limits_.valueBytes - bytes_)
    refuse(&Limits::valueBytes);
  bytes_ += bytes;
}

void Budget::refuse(std::uint64_t Limits::*limit) const {
  const Error error = limitError(limits_, limit);
  throw Complaint(error.name, error.what(), error.help);
}

} // namespace amb::eval
