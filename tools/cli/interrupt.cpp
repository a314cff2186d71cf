#include "tools/cli/interrupt.h"

#include <array>
#include <atomic>
#include <csignal>
#include <ctime>

namespace amb {
namespace {

constexpr std::array kStopSignals{SIGINT, SIGTERM, SIGHUP, SIGXCPU};
std::array<struct sigaction, kStopSignals.size()> formerActions;
/// The moment of the first signal; 0 before it.
std::atomic<std::int64_t> interruptMilliseconds;

void restoreFormerActions() {
  for (std::size_t i = 0; i < kStopSignals.size(); ++i)
    sigaction(kStopSignals[i], &formerActions[i], nullptr);
}

void noteInterrupt(int signal) {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000 + 1;
  std::int64_t first = 0;
  // Programs such as `timeout` send one signal twice.
  if (interruptMilliseconds.compare_exchange_strong(first, now) || now - first < 1000)
    return;
  restoreFormerActions();
  raise(signal);
}

} // namespace

Interrupt::Interrupt(Limits &limits) {
  interruptMilliseconds = 0;
  limits.cancelled = happened;
  struct sigaction action {};
  action.sa_handler = noteInterrupt;
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < kStopSignals.size(); ++i) {
    sigaction(kStopSignals[i], nullptr, &formerActions[i]);
    if (formerActions[i].sa_handler != SIG_IGN)
      sigaction(kStopSignals[i], &action, nullptr);
  }
}

Interrupt::~Interrupt() { restoreFormerActions(); }

bool Interrupt::happened() { return interruptMilliseconds != 0; }

} // namespace amb
