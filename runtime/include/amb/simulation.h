// Build a structure, apply rounds, and read the verdict, the positions and the stability.
#pragma once

#include "amb/limits.h"
#include "amb/outcome.h"
#include "amb/stability.h"
#include "amb/verdict.h"

#include <memory>

namespace amb {

struct SimulationOptions {
  /// Measuring costs more than checking does, so it is done only on request.
  bool measureStability = false;
  /// Whether `history` is kept. It takes memory for each action.
  bool keepHistory = false;
  Limits limits = {};
};

/// All that a simulation was given. After a fault, its last round is the bad one.
struct History {
  Layout start;
  std::vector<Round> rounds;
};

/// One run, checked exactly. A fault is no exception: it is in the verdict, and it ends the run.
/// Passing a limit, or a value that is no direction or no body, throws an `Error`, which is a
/// `std::runtime_error`, and changes nothing. Different simulations may be used by different
/// threads.
class Simulation {
public:
  /// Checks the initial structure; a fault in it is one of round 0.
  explicit Simulation(Layout layout, const SimulationOptions &options = {});
  /// A copy goes on by itself. It shares the history so far, so a long one does not make it dearer.
  Simulation(const Simulation &other);
  Simulation &operator=(const Simulation &other);
  Simulation(Simulation &&) noexcept;
  Simulation &operator=(Simulation &&) noexcept;
  ~Simulation();

  /// Checks and applies a round. Returns false, and moves nothing, if it or an earlier one is not
  /// valid.
  bool play(const Round &round);
  /// The fault that `play` would meet. The simulation stays as it is.
  std::optional<Fault> tryRound(const Round &round);
  /// The round that takes the bodies where `outcome` says, by the rules of `round auto`; it may
  /// still have a fault. Throws `bad-outcome` if an amoebot would turn, or nothing stays in place.
  Round roundFor(const Outcome &outcome) const;

  const Verdict &verdict() const;
  /// Whether the initial structure was valid.
  bool started() const;
  /// A copy of the positions after the last valid round, with each amoebot in canonical form. It
  /// is empty if the initial structure was not valid.
  Layout layout() const;
  /// The same positions without an allocation: both ends of each amoebot, twice the same if it is
  /// contracted. `ends` must have two entries for each of `verdict().amoebots`.
  void copyEnds(std::span<Node> ends) const;
  /// One entry of `layout().amoebots`, in constant time. Throws `std::out_of_range` if there is no
  /// such entry.
  Placement placement(AmoebotId amoebot) const;
  /// What is on a node, in constant time.
  std::optional<AmoebotId> amoebotAt(Node node) const;
  std::optional<ObjectId> objectAt(Node node) const;
  std::optional<ObstacleId> obstacleAt(Node node) const;
  /// Empty without `measureStability`, or if the initial structure was not valid.
  std::optional<Stability> stability() const;
  /// A copy. Throws a usage `Error` without `keepHistory`.
  History history() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
