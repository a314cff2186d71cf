// A progress bar for a long run.
#pragma once

#include "runtime/engine/run.h"
#include "tools/io/console.h"

#include <chrono>

namespace amb {

/// Draws on `console.err` if that is a terminal, once the run has taken a noticeable time.
class ProgressBar : public Observer {
public:
  explicit ProgressBar(Console &console) : console_(console) {}
  ~ProgressBar() override { erase(); }

  /// A script's number of rounds is only known at its end; without one, the bar sweeps to and fro.
  void expectRounds(std::uint64_t rounds) { total_ = rounds; }
  void onStart(const Structure &) override { draw(); }
  void onApplied(const Structure &) override;
  void erase();

private:
  using Clock = std::chrono::steady_clock;
  void draw();

  Console &console_;
  Clock::time_point start_ = Clock::now(), due_ = start_ + std::chrono::milliseconds(400);
  std::uint64_t rounds_ = 0, total_ = 0, frames_ = 0;
};

} // namespace amb
