// One run: the engine checks and applies each round, and observers see it go by.
#pragma once

#include "amb/limits.h"
#include "amb/notes.h"
#include "runtime/engine/conflict.h"
#include "runtime/engine/structure.h"

#include <memory>

namespace amb {

/// Trace writers, stability meters, renderers and progress bars. A method may throw to end the run.
class Observer {
public:
  virtual ~Observer() = default;
  /// The initial structure, before it is checked.
  virtual void onLayout(const Layout &, const StartNotes &) {}
  /// The initial structure is valid.
  virtual void onStart(const Structure &) {}
  /// A round, before it is checked, with the structure that it starts from.
  virtual void onRound(const Structure &, const Round &, const RoundNotes &) {}
  /// That round was valid, and this is its result.
  virtual void onApplied(const Structure &) {}
  /// That round, or the initial structure, was not valid. Nothing follows.
  virtual void onConflict(const Conflict &) {}
};

class Run {
public:
  explicit Run(const Limits &limits = {});
  Run(const Run &) = delete;
  Run &operator=(const Run &) = delete;
  ~Run();

  /// Call before `start`. The observer must outlive the run, or be taken off it.
  void watch(Observer &observer);
  void unwatch(Observer &observer);

  /// Each returns whether the step was valid, and throws `Error` past a limit. After a conflict
  /// the run is over, and `structure` is the one from before the bad round.
  bool start(Layout layout, const StartNotes &notes = {});
  bool play(const Round &round, const RoundNotes &notes = {});

  /// Whether `start` succeeded, so that there is a structure.
  bool started() const;
  const Structure &structure() const;
  const Verdict &verdict() const;
  const std::optional<Conflict> &conflict() const;
  const Limits &limits() const;

  /// How far the centre of the amoebots has moved since the start, in grid coordinates. Each
  /// amoebot counts once, at the middle of its ends.
  std::array<Fraction, 2> travel() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
