// One run: the engine checks and applies each round, and observers see it go by.
#pragma once

#include "amb/limits.h"
#include "amb/notes.h"
#include "runtime/engine/movement.h"
#include "runtime/engine/structure.h"

#include <memory>

namespace amb {

/// The bodies that a valid round has changed, each with where it was before that step. An amoebot
/// may be in both lists.
struct Changed {
  const engine::Changes &byMovement, &byHandovers;
};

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
  /// That round has displacements. They are at hand only during this call.
  virtual void onSolved(const SolvedRound &) {}
  /// That round was valid, and this is its result. The two calls follow each other.
  virtual void onChanged(const Structure &, const Changed &) {}
  virtual void onApplied(const Structure &) {}
  /// That round, or the initial structure, was not valid. No round follows.
  virtual void onConflict(const Conflict &) {}
  /// Marks that were made after the last round, for the last structure.
  virtual void onLastMarks(const std::vector<Mark> &) {}
};

class Run {
public:
  explicit Run(const Limits &limits = {});
  /// The copy has no observers.
  Run(const Run &other);
  Run &operator=(const Run &) = delete;
  ~Run();

  /// Call before `start`. The observer must outlive the run, or be taken off it.
  void watch(Observer &observer);
  void unwatch(Observer &observer);

  /// Each returns whether the step was valid, and throws `Error` past a limit. After a conflict
  /// the run is over, and `structure` is the one from before the bad round.
  bool start(Layout layout, const StartNotes &notes = {});
  bool play(const Round &round, const RoundNotes &notes = {});

  /// Hands the observers the marks that no round follows, if there are any.
  void markEnd(const std::vector<Mark> &marks);
  /// The conflict that `play` would meet. The run stays as it is, and no observer hears of it.
  std::optional<Conflict> tryRound(const Round &round);

  /// Whether `start` succeeded, so that there is a structure.
  bool started() const;
  const Structure &structure() const;
  const Verdict &verdict() const;
  const std::optional<Conflict> &conflict() const;
  /// The conflict, which there must be, with a repair if a search finds one. That plays the bad
  /// round up to some hundred times.
  Conflict conflictWithRepair() const;
  const Limits &limits() const;

  /// How far the centre of the amoebots has moved since the start, in grid coordinates. Each
  /// amoebot counts once, at the middle of its ends.
  std::array<Fraction, 2> travel() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
