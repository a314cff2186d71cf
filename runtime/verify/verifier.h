// The trusted part: a second implementation of the model, which shares only data types with the
// engine. It works out every round from nothing but the positions, in integers.
#pragma once

#include "amb/round.h"
#include "amb/verdict.h"
#include "runtime/verify/node_map.h"

namespace amb {

class Verifier {
public:
  /// A round may spend `nearbyPercent` of the cost of the whole structure on showing that the rest
  /// of it rests. No verdict depends on that figure.
  explicit Verifier(Limits limits = {.threads = 1}, std::size_t nearbyPercent = 25)
      : limits_(std::move(limits)), nearbyPercent_(nearbyPercent) {}

  /// Each returns whether the run is still valid, and does nothing once it is not. They throw
  /// `Error` when a body leaves the range of coordinates, which the arguments must keep to.
  bool start(const Layout &layout);
  bool play(const Round &round);

  const Verdict &verdict() const { return verdict_; }
  /// The positions, while the run is valid. Placements are in canonical form.
  Placement placement(AmoebotId amoebot) const;
  const std::vector<Node> &objectShifts() const { return objectShifts_; }
  /// The amoebots that the last valid step has looked at. No other has changed.
  std::vector<AmoebotId> examined() const;

private:
  using EndId = verifying::EndId;
  using Edge = verifying::Edge;
  struct Amoebot {
    bool expanded = false;
    /// Whether it has a movement in step 2, or a handover in step 4.
    bool busy = false;
  };
  /// A round looks only at the ends that it has woken. The others have no shift.
  enum class Visit : std::uint8_t { Asleep, Awake, Reached, Done };
  /// See `nearby.cpp`.
  class Nearby;

  template <typename Steps> bool check(std::uint64_t round, Steps steps);
  bool isAmoebot(EndId end) const { return end / 2 < amoebots_.size(); }
  bool isObstacle(EndId end) const { return end >= firstObstacleEnd_ && end != verifying::kNoEnd; }
  bool isAwake(EndId end) const {
    return end != verifying::kNoEnd && visits_[end] != Visit::Asleep;
  }
  /// A contracted amoebot has a second end only while it expands.
  bool inUse(EndId end) const {
    return !isAmoebot(end) || end % 2 == 0 || amoebots_[end / 2].expanded ||
           amoebots_[end / 2].busy;
  }

  void addEnds(const Layout &layout);
  void addSet(const std::vector<Node> &nodes, std::uint32_t body);
  void place(EndId end);
  void wakeAll();
  void sleep();
  void linkNeighbours();
  void requireWholeObjects();
  EndId takeAmoebot(Node node, bool expanded, std::string_view action);
  void release(const Bond &bond);
  void expand(const Expansion &expansion);
  Node stretch(EndId from, EndId to, int dir) const;
  void beginWalk();
  void pin(EndId end, Node shift);
  void walk(std::vector<EndId> &stack);
  void requireConnected();
  bool isValidNearby(const Round &round, EndId anchor);
  void requireValidOnWhole(EndId anchor);
  void move(Node anchorShift);
  void handOver(const Handover &handover);

  Limits limits_;
  std::size_t nearbyPercent_;
  /// Amoebot `i` has the ends `2i` and, when it is expanded, `2i + 1`. The nodes of the objects
  /// follow, and then those of the obstacles.
  std::vector<verifying::End> ends_;
  std::vector<Amoebot> amoebots_;
  std::vector<EndId> firstEndOfObject_;
  EndId firstObstacleEnd_ = verifying::kNoEnd;
  std::vector<Node> objectShifts_;
  verifying::NodeMap map_;
  /// When the map was last made anew.
  std::size_t numFreshTiles_ = 0;
  Verdict verdict_;

  std::vector<Visit> visits_;
  std::vector<EndId> awake_, amoebotStack_, objectStack_;
  /// What the walk has found: the kept edges, and one that the shifts do not fit.
  std::vector<Edge> edges_;
  std::optional<Edge> misfit_;
  /// For `Nearby`: each end's parent in a forest of connected parts.
  std::vector<EndId> parents_;
};

} // namespace amb
