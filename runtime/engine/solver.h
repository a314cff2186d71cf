// Steps 1 and 2 of a round: its first fault, or its displacements.
#pragma once

#include "amb/limits.h"
#include "runtime/engine/collision.h"
#include "runtime/engine/conflict.h"

namespace amb::engine {

/// When each method is used. No result depends on these figures, only the time that it takes.
struct Tuning {
  /// A zone is tried if it holds at most this share of the nodes, in percent.
  std::size_t zonePercent = 25;
  /// Smaller structures are always taken whole.
  std::size_t minNodesForZone = 400;
  std::size_t minNodesForThreads = 100'000;
};

/// First tries to prove a round valid on a zone around its actions. If that fails, it works on
/// the whole structure, and so every fault but an illegal action is found there. It keeps its
/// memory from round to round.
class Solver {
public:
  explicit Solver(Limits limits = {.threads = 1}, const Tuning &tuning = {})
      : limits_(std::move(limits)), tuning_(tuning), collisions_(limits_) {}
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;
  ~Solver() = default;

  /// The first fault before the collisions. Without one, the graph has its displacements, holds
  /// all that moves and all that is next to its way, and whatever is not in it rests.
  std::optional<ConflictKind> displace(const Structure &structure, const Round &round);
  /// The same, always on the whole structure, which need not be connected.
  std::optional<ConflictKind> displaceWhole(const Structure &structure, const Round &round);
  /// Like `displace`, with collisions.
  std::optional<ConflictKind> check(const Structure &structure, const Round &round);
  /// The new positions after a valid round. Throws `Error` for one that is out of range.
  void collectChanges(const Structure &structure, Changes &changes) const;

  const Limits &limits() const { return limits_; }
  const Tuning &tuning() const { return tuning_; }
  const Graph &graph() const { return graph_; }
  const Zone &zone() const { return zone_; }
  /// After the fault of that kind.
  const Conflict &illegalAction() const { return *illegalAction_; }
  const Contact &contact() const { return *contact_; }

private:
  enum class Attempt : std::uint8_t { Decided, Retry, GiveUp };

  bool decideInZone(const Structure &structure, const Round &round);
  Attempt attemptZone(const Structure &structure, const Round &round);
  bool addSweptTiles(std::size_t budget);
  void enter(const Structure &structure, const Round &round);
  bool zoneIsConnected() const;
  bool collides(const Structure &structure, bool connected);

  Limits limits_;
  Tuning tuning_;
  Zone zone_;
  Graph graph_;
  CollisionSearch collisions_;
  std::optional<Conflict> illegalAction_;
  std::optional<Contact> contact_;
};

} // namespace amb::engine
