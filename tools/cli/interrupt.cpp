#include "tools/cli/interrupt.h"

#include <atomic>
#include <csignal>
#include <ctime>

namespace amb {
namespace {

struct sigaction formerInterruptAction;
/// The moment of the first Ctrl-C; 0 before it.
std::atomic<std::int64_t> interruptMilliseconds;

void noteInterrupt(int) {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000 + 1;
  std::int64_t first = 0;
  // Programs such as `timeout` send one signal twice.
  if (interruptMilliseconds.compare_exchange_strong(first, now) || now - first < 1000)
    return;
  sigaction(SIGINT, &formerInterruptAction, nullptr);
  raise(SIGINT);
}

} // namespace

Interrupt::Interrupt(Limits &limits) {
  interruptMilliseconds = 0;
  limits.cancelled = happened;
  sigaction(SIGINT, nullptr, &formerInterruptAction);
  if (formerInterruptAction.sa_handler == SIG_IGN)
    return;
  struct sigaction action {};
  action.sa_handler = noteInterrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
}

Interrupt::~Interrupt() { sigaction(SIGINT, &formerInterruptAction, nullptr); }

bool Interrupt::happened() { return interruptMilliseconds != 0; }

} // namespace amb
