#include "runtime/search/ladder.h"

#include <cmath>

namespace amb::searching {
namespace {

struct Recipe {
  Guess guess;
  bool stable;
  /// A rung gets work in inverse proportion to this.
  double weight;
  /// With fewer amoebots that move, the guess cuts off too little to be worth a rung.
  std::size_t fewestMovers = 0;
};

/// Small windows find, and the complete bounds refute.
constexpr std::array<Recipe, 5> kRecipes{{{{}, false, 4},
                                          {{.margin = 0, .shift = 2, .tear = 1}, false, 1},
                                          {{.margin = 0, .shift = 4, .tear = 2}, true, 1.5},
                                          {{.margin = 1, .shift = 3, .tear = 1}, true, 2, 5},
                                          {{.margin = 1, .tear = 2}, false, 1.5}}};
constexpr std::size_t kComplete = 0;
static_assert(kRecipes[kComplete].guess.isNone());

constexpr std::int64_t kFirstSlice = 1000;
/// A rung that is undecided after so many conflicts is also tried afresh, with other seeds. These
/// retries use the cores that would be idle.
constexpr std::int64_t kRetryConflicts = 20'000;
constexpr double kRetryWeight = 6;
/// Of the limit `clauses`: how much may be in memory before only the lowest level gets more.
constexpr std::uint64_t kFormulasInMemory = 2;

} // namespace

/// A query, and the flag that stops its work.
struct Ladder::Attempt {
  std::atomic<bool> stopped;
  std::optional<Query> query;
};

struct Ladder::Rung {
  int rounds, number;
  std::optional<Bounds> bounds;
  std::shared_ptr<Attempt> attempt;
  std::int64_t conflicts = 0;
  int numRetries = 0;
  bool busy = false, found = false, closed = false;

  /// Roughly in proportion to the time for building the formula and for so many conflicts.
  double markOf(double numConflicts) const {
    const auto size = double(bounds->numClauses);
    return kRecipes[number].weight * (size + numConflicts * std::sqrt(size));
  }
};

Ladder::Ladder(const Question &question, int maxRounds, const Limits &limits)
    : question_(question), terrain_(question), limits_(limits), maxRounds_(maxRounds) {}

Ladder::~Ladder() = default;

void Ladder::addLevel() {
  const std::size_t numMovers = question_.goal.size() - question_.resting.size();
  std::vector<Rung> &level = levels_.emplace_back();
  for (std::size_t number = 0; number < kRecipes.size(); ++number)
    level.push_back({.rounds = int(levels_.size()),
                     .number = int(number),
                     .closed = numMovers < kRecipes[number].fewestMovers});
}

bool Ladder::matters(const Rank &rank) const {
  return std::get<0>(rank) >= lowerBound_ && (!best_ || rank < best_->rank);
}

std::vector<Ladder::Job> Ladder::jobsOf(Rung &rung) const {
  std::vector<Job> jobs;
  const auto offer = [&](Job::Kind kind, double mark, std::int64_t conflicts) {
    if (const Rank rank{rung.rounds, mark, rung.number}; matters(rank))
      jobs.push_back({kind, &rung, rank, mark, conflicts});
  };
  if (rung.closed || (rung.busy && !rung.bounds))
    return jobs;
  if (!rung.bounds) {
    // It is larger than the one below it, and nothing is tried if one round is too large.
    const Rung &below =
        rung.rounds > 1 ? levels_[rung.rounds - 2][rung.number] : levels_[0][kComplete];
    if (below.bounds ? below.bounds->numClauses <= limits_.clauses
                     : &below == &rung || below.rounds < lowerBound_)
      offer(Job::Kind::Measure, 0, 0);
    if (!jobs.empty() && below.bounds && below.rounds >= lowerBound_)
      jobs.back().priority = below.markOf(kFirstSlice);
    return jobs;
  }
  const std::int64_t slice = std::max(kFirstSlice, rung.conflicts / 2);
  if (!rung.busy && !rung.found)
    offer(Job::Kind::Slice, rung.markOf(double(rung.conflicts + slice)), slice);
  if (rung.conflicts >= kRetryConflicts) {
    const double count = rung.numRetries + 1;
    offer(Job::Kind::Retry, kRetryWeight * rung.markOf(kRetryConflicts * count * (count + 1) / 2),
          kRetryConflicts * (rung.numRetries + 1));
  }
  return jobs;
}

std::optional<Ladder::Job> Ladder::cheapestJob() {
  std::uint64_t inMemory = 0;
  for (const std::vector<Rung> &level : levels_)
    for (const Rung &rung : level)
      inMemory += rung.attempt && rung.bounds ? rung.bounds->numClauses : 0;
  for (const Job &job : running_)
    inMemory += job.kind == Job::Kind::Retry ? job.rung->bounds->numClauses : 0;

  std::optional<Job> cheapest;
  // Higher levels wait, the more so while a lower one may well have a move.
  double doubt = 1;
  for (int rounds = lowerBound_; rounds <= std::min(maxRounds_, int(levels_.size()) + 1);
       ++rounds) {
    if (rounds > int(levels_.size()))
      addLevel();
    std::vector<Rung> &level = levels_[rounds - 1];
    for (Rung &rung : level)
      for (Job &job : jobsOf(rung)) {
        job.priority *= doubt * std::pow(1 + rounds - lowerBound_, 2);
        const bool addsFormula =
            job.kind == Job::Kind::Retry ||
            (job.kind == Job::Kind::Slice && !rung.attempt && rounds > lowerBound_);
        if (addsFormula &&
            (inMemory + rung.bounds->numClauses) / kFormulasInMemory > limits_.clauses) {
          if (!running_.empty())
            continue;
          job.priority *= 1000;
        }
        if (!cheapest || job.priority < cheapest->priority)
          cheapest = job;
      }
    if (std::ranges::none_of(level, [](const Rung &rung) { return rung.bounds.has_value(); }))
      break;
    doubt *= std::ranges::all_of(std::span(level).subspan(kComplete + 1), &Rung::closed) ? 1 : 2;
  }
  return cheapest;
}

Ladder::Job *Ladder::take(bool thrifty) {
  if (best_ && best_->attempt)
    return &running_.emplace_back(
        Job{.kind = Job::Kind::Polish, .rank = best_->rank, .attempt = std::move(best_->attempt)});
  std::optional<Job> job = cheapestJob();
  if (!job || (thrifty && std::ranges::any_of(running_, [&](const Job &other) {
                 return job->priority > 4 * other.priority;
               })))
    return nullptr;
  Rung &rung = *job->rung;
  job->attempt =
      job->kind == Job::Kind::Slice && rung.attempt ? rung.attempt : std::make_shared<Attempt>();
  if (job->kind == Job::Kind::Slice)
    rung.attempt = job->attempt;
  if (job->kind == Job::Kind::Retry)
    job->seed = ++rung.numRetries;
  else
    rung.busy = true;
  return &running_.emplace_back(std::move(*job));
}

void Ladder::work(Job &job) const {
  Attempt &attempt = *job.attempt;
  Limits limits = limits_;
  limits.cancelled = [&attempt] { return attempt.stopped.load(std::memory_order_relaxed); };
  try {
    if (job.kind == Job::Kind::Polish)
      return attempt.query->polish();
    const Recipe &recipe = kRecipes[job.rung->number];
    if (job.kind == Job::Kind::Measure) {
      job.bounds = boundsOf(question_, terrain_, job.rung->rounds, recipe.guess, limits);
      return;
    }
    if (!attempt.query)
      attempt.query.emplace(question_, terrain_, *job.rung->bounds,
                            SolverSetup{recipe.stable != (job.seed % 2 == 1), job.seed}, limits);
    job.answer = attempt.query->solve(job.conflicts);
  } catch (const Error &error) {
    if (error.name != "cancelled")
      throw;
  }
}

void Ladder::record(Job &job) {
  if (job.kind == Job::Kind::Polish) {
    if (job.rank == best_->rank)
      best_->course = job.attempt->query->course();
    return;
  }
  Rung &rung = *job.rung;
  if (job.kind != Job::Kind::Retry) {
    rung.busy = false;
    rung.conflicts += job.conflicts;
    rung.found = job.answer == Answer::Found;
  }
  if (job.bounds) {
    rung.bounds = std::move(job.bounds);
    rung.closed = rung.bounds->numClauses > limits_.clauses;
  }
  if (job.answer == Answer::Found && matters(job.rank))
    best_ = {job.rank, job.attempt->query->course(), job.attempt};
  if (job.answer == Answer::Refuted) {
    rung.closed = true;
    if (rung.bounds->guess.isNone())
      lowerBound_ = std::max(lowerBound_, rung.rounds + 1);
  }
  if (rung.found && job.kind == Job::Kind::Slice)
    rung.attempt.reset();
}

void Ladder::dropNeedless() {
  for (Job &job : running_)
    if (job.kind == Job::Kind::Polish ? job.rank != best_->rank
                                      : !matters(job.rank) || job.rung->closed)
      job.attempt->stopped = true;
  for (std::vector<Rung> &level : levels_)
    for (Rung &rung : level)
      if (rung.closed || !matters({rung.rounds, 0, 0}))
        rung.attempt.reset();
}

void Ladder::finish(Job &job) {
  record(job);
  running_.remove_if([&](const Job &other) { return &other == &job; });
  dropNeedless();
}

void Ladder::stop() {
  for (Job &job : running_)
    job.attempt->stopped = true;
}

std::uint64_t Ladder::numClauses() const {
  for (int rounds = std::min(lowerBound_, int(levels_.size())); rounds > 0; --rounds)
    if (const std::optional<Bounds> &bounds = levels_[rounds - 1][kComplete].bounds)
      return bounds->numClauses;
  return 0;
}

} // namespace amb::searching
