// Which query to work on next, and what is known so far. It starts no thread and reads no clock.
//
// Each count of rounds has a rung for each guess, and one without a guess, which alone can refute.
// A rung works in slices. The mark of a slice is the weighted work up to its end, and the move is
// the one with the fewest rounds and then the least mark. So the order of work changes no result.
#pragma once

#include "runtime/search/query.h"

#include <atomic>
#include <list>

namespace amb::searching {

class Ladder {
public:
  struct Rung;
  struct Attempt;

  /// Rounds, mark and the rung's number: of two moves, the lesser one wins.
  using Rank = std::tuple<int, double, int>;

  struct Job {
    enum class Kind : std::uint8_t { Measure, Slice, Retry, Polish };
    Kind kind;
    Rung *rung;
    Rank rank;
    /// The lowest goes first.
    double priority = 0;
    std::int64_t conflicts = 0;
    int seed = 0;
    std::shared_ptr<Attempt> attempt;
    /// What came of it.
    Answer answer = Answer::Open;
    std::optional<Bounds> bounds;
  };

  Ladder(const Question &question, int maxRounds, const Limits &limits);
  ~Ladder();

  /// The next job, or null if none should start at present. With `thrifty`, none starts that is
  /// much dearer than one that runs.
  Job *take(bool thrifty);
  /// Only this may be called by several threads at once, and without a lock.
  void work(Job &job) const;
  void finish(Job &job);
  /// Asks all jobs to end soon.
  void stop();

  bool isIdle() const { return running_.empty(); }
  int lowerBound() const { return lowerBound_; }
  /// The shortest course so far; null if there is none.
  const Course *best() const { return best_ ? &best_->course : nullptr; }
  /// The estimate for the formula that could raise the lower bound.
  std::uint64_t numClauses() const;

private:
  struct Best {
    Rank rank;
    Course course;
    /// Its solver, until that has polished it.
    std::shared_ptr<Attempt> attempt;
  };

  void addLevel();
  bool matters(const Rank &rank) const;
  std::vector<Job> jobsOf(Rung &rung) const;
  std::optional<Job> cheapestJob();
  void record(Job &job);
  void dropNeedless();

  const Question &question_;
  const Terrain terrain_;
  Limits limits_;
  int maxRounds_, lowerBound_ = 1;
  /// By rounds, from 1.
  std::vector<std::vector<Rung>> levels_;
  std::list<Job> running_;
  std::optional<Best> best_;
};

} // namespace amb::searching
