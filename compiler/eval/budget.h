// The steps and the memory that an evaluation may use.
#pragma once

#include "amb/limits.h"

#include <optional>
#include <utility>

namespace amb::eval {

class Budget {
public:
  explicit Budget(Limits limits) : limits_(std::move(limits)) {}

  /// A step is about one instruction's worth of time. Throws past the limit, or when cancelled.
  void spend(std::uint64_t steps) {
    steps_ += steps;
    if (steps_ > nextCheck_)
      check();
  }
  /// Steps are counted between two rounds, so that a long run is no endless loop.
  void startRound(std::uint64_t numNodes);
  /// About the steps of the whole evaluation so far, with the runtime's work on its rounds.
  std::uint64_t spent() const { return earlierSteps_ + steps_; }
  /// Ends a pass of a loop that cannot end. From the first call on, steps add up over the rounds.
  void repeatEndlessly();

  /// Throws unless `count` more items of `size` bytes would fit, and spends the steps to fill them.
  void afford(std::uint64_t count, std::uint64_t size);
  void take(std::uint64_t bytes) {
    if (bytes > limits_.valueBytes - bytes_)
      refuse(&Limits::valueBytes);
    bytes_ += bytes;
  }
  void giveBack(std::uint64_t bytes) { bytes_ -= bytes; }

  const Limits &limits() const { return limits_; }
  [[noreturn]] void refuse(std::uint64_t Limits::*limit) const;

private:
  void check();

  Limits limits_;
  std::uint64_t steps_ = 0, earlierSteps_ = 0, nextCheck_ = 0, bytes_ = 0;
  /// The steps of whole rounds since the script was found to be endless.
  std::optional<std::uint64_t> endlessSteps_;
};

/// Bytes that count against a budget for as long as this lives.
class Charge {
public:
  explicit Charge(Budget &budget) : budget_(budget) {}
  Charge(const Charge &) = delete;
  Charge &operator=(const Charge &) = delete;
  ~Charge() { budget_.giveBack(bytes_); }

  void add(std::uint64_t bytes) {
    budget_.take(bytes);
    bytes_ += bytes;
  }
  void set(std::uint64_t bytes) {
    budget_.giveBack(std::exchange(bytes_, 0));
    add(bytes);
  }

private:
  Budget &budget_;
  std::uint64_t bytes_ = 0;
};

} // namespace amb::eval
