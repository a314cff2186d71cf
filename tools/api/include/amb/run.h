// Plays a source through the engine: to its end, or one round at a time.
#pragma once

#include "amb/simulation.h"
#include "amb/source.h"

namespace amb {

enum class Measuring : std::uint8_t {
  Never,
  /// The two figures of the run, if it stays small enough for that to cost little.
  IfSmall,
  /// The two figures of the run, in bounded memory.
  Always,
  /// Also the figure and the weakest cut of each round and each structure.
  EachRound
};

struct RunOptions {
  Limits limits;
  Measuring stability = Measuring::Never;
  /// As in `StabilityOptions`.
  std::int64_t effort = 1;
  /// Receives the trace of a valid run; with `keepInvalid` also of another, up to its bad round.
  std::optional<Output> trace;
  bool keepInvalid = false;
  /// Receives each line of a script's `print`.
  std::function<void(std::string_view)> print;
  /// Receives the number of valid rounds, at the start and after each.
  std::function<void(std::uint64_t)> progress;
  /// Whether the report counts the actions of each round.
  bool counts = false;
};

Report run(const Source &source, const RunOptions &options = {});

/// All that `simulation` has played, which needs `keepHistory`. Run it to save its trace.
Source sourceOf(const Simulation &simulation, std::string name = "simulation");

/// One run that the caller drives. After a call has thrown, the run is over.
class Execution {
public:
  /// Builds and checks the initial structure.
  explicit Execution(const Source &source, const RunOptions &options = {});
  Execution(Execution &&) noexcept;
  Execution &operator=(Execution &&) noexcept;
  ~Execution();

  /// Whether there is a valid structure.
  bool started() const;
  /// Plays the next round. False if there was none, or it was not valid.
  bool step();
  const Verdict &verdict() const;
  /// A copy of the positions after the last valid round; empty unless `started`.
  Layout layout() const;
  /// The same positions without an allocation: both ends of each amoebot, twice the same if it is
  /// contracted. `ends` must have two entries for each of `verdict().amoebots`.
  void copyEnds(std::span<Node> ends) const;
  /// How far each object has moved since the start; empty unless `started`.
  std::vector<Node> objectShifts() const;
  /// A simulation that starts from these positions, and goes its own way.
  Simulation simulation(const SimulationOptions &options = {}) const;
  /// Plays what is left, completes the trace, and reports. Further calls give the same.
  const Report &finish();

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
