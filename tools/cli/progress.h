// A progress bar for a long run.
#pragma once

#include "tools/cli/console.h"

#include <chrono>
#include <functional>

namespace amb {

/// Draws on `console.err` if that is a terminal, once the run has taken a noticeable time.
class ProgressBar {
public:
  explicit ProgressBar(Console &console) : console_(console) {}
  ~ProgressBar() { erase(); }

  /// For `RunOptions::progress`. A script's number of rounds is only known at its end; without one,
  /// the bar sweeps to and fro.
  std::function<void(std::uint64_t)> following(std::uint64_t total = 0);
  /// For work that has no rounds to count: sweeps, and says `status`.
  void show(std::string_view status);
  void erase();

private:
  using Clock = std::chrono::steady_clock;
  void draw(std::string_view status = {});

  Console &console_;
  Clock::time_point start_ = Clock::now(), due_ = start_ + std::chrono::milliseconds(400);
  std::uint64_t rounds_ = 0, total_ = 0, frames_ = 0;
};

} // namespace amb
