#include "runtime/search/minimum.h"

#include "runtime/search/ladder.h"
#include "runtime/search/rounds.h"

#include <chrono>
#include <condition_variable>
#include <thread>

namespace amb::searching {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

/// Threads that work on a ladder until it has no more jobs.
class Crew {
public:
  Crew(Ladder &ladder, unsigned size) : ladder_(ladder), size_(size) {}
  Crew(const Crew &) = delete;
  Crew &operator=(const Crew &) = delete;
  ~Crew() {
    std::unique_lock lock(mutex_);
    end();
    lock.unlock();
    for (std::thread &thread : threads_)
      thread.join();
  }

  /// Waits, and meanwhile serves the caller's clock and callbacks.
  Minimum::End run(const MinimumOptions &options) {
    for (int tick = 1;; ++tick) {
      if (options.limits.cancelled && options.limits.cancelled())
        return Minimum::End::Cancelled;
      if (std::chrono::duration<double>(Clock::now() - start_).count() >= options.seconds)
        return Minimum::End::OutOfTime;
      std::unique_lock lock(mutex_);
      // A search that ends at once should not pay for many threads.
      growTo(2 * tick);
      if (ended_.wait_for(lock, 20ms, [&] { return over_; })) {
        if (failure_)
          std::rethrow_exception(failure_);
        return Minimum::End::Decided;
      }
      const int lowerBound = ladder_.lowerBound();
      const auto best = ladder_.best() ? std::optional<int>(ladder_.best()->size()) : std::nullopt;
      lock.unlock();
      if (options.progress && tick % 5 == 0)
        options.progress(lowerBound, best);
    }
  }

private:
  /// If the system has no more threads, those that run will do.
  void growTo(unsigned count) {
    try {
      while (threads_.size() < std::min(size_, count))
        threads_.emplace_back([this] { serve(); });
    } catch (const std::system_error &) {
      if (threads_.empty())
        throw;
      size_ = threads_.size();
    }
  }

  void end() {
    over_ = true;
    ladder_.stop();
    changed_.notify_all();
    ended_.notify_all();
  }

  void serve() {
    std::unique_lock lock(mutex_);
    try {
      while (!over_) {
        if (Ladder::Job *job = ladder_.take(Clock::now() - start_ < 2s)) {
          lock.unlock();
          ladder_.work(*job);
          lock.lock();
          ladder_.finish(*job);
          changed_.notify_all();
        } else if (ladder_.isIdle()) {
          end();
        } else {
          changed_.wait_for(lock, 100ms);
        }
      }
    } catch (...) {
      if (!lock.owns_lock())
        lock.lock();
      failure_ = std::current_exception();
      end();
    }
  }

  Ladder &ladder_;
  unsigned size_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  std::condition_variable changed_, ended_;
  bool over_ = false;
  std::exception_ptr failure_;
  std::vector<std::thread> threads_;
};

} // namespace

Minimum findMinimum(const Question &question, const MinimumOptions &options) {
  if (question.isGoal(question.start.amoebots))
    return {.move = std::vector<Round>()};
  if (options.maxRounds < 1)
    return {.lowerBound = 1};
  Ladder ladder(question, options.maxRounds, options.limits);
  Minimum result{.end = Crew(ladder, options.limits.numThreads()).run(options)};
  result.lowerBound = ladder.lowerBound();
  if (const Course *course = ladder.best()) {
    Limits patient = options.limits;
    patient.cancelled = nullptr;
    result.move = roundsOf(question, *course, patient);
  }
  const int upperBound = result.move ? int(result.move->size()) : options.maxRounds + 1;
  if (upperBound < result.lowerBound)
    throw Error("internal", "the search found a move that it had refuted");
  if (upperBound == result.lowerBound) {
    result.end = Minimum::End::Decided;
  } else if (result.end == Minimum::End::Decided) {
    result.end = Minimum::End::TooLarge;
    result.numClauses = ladder.numClauses();
  }
  return result;
}

} // namespace amb::searching
