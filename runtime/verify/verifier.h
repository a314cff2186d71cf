// The trusted part: a second implementation of the model, which shares only data types with the
// engine. It works out every round from nothing but the positions, in integers.
#pragma once

#include "amb/round.h"
#include "amb/verdict.h"
#include "runtime/verify/node_map.h"

namespace amb {

class Verifier {
public:
  /// Each returns whether the run is still valid, and does nothing once it is not. They throw
  /// `Error` when a body leaves the range of coordinates, which the arguments must keep to.
  bool start(const Layout &layout);
  bool play(const Round &round);

  const Verdict &verdict() const { return verdict_; }
  /// The positions, while the run is valid. Placements are in canonical form.
  Placement placement(AmoebotId amoebot) const;
  const std::vector<Node> &objectShifts() const { return objectShifts_; }

private:
  using EndId = verifying::EndId;
  struct Amoebot {
    bool expanded = false;
    /// Whether it has a movement in step 2, or a handover in step 4.
    bool busy = false;
  };
  enum class Visit : std::uint8_t { None, Reached, Done };

  template <typename Steps> bool check(std::uint64_t round, Steps steps);
  bool isAmoebot(EndId end) const { return end / 2 < amoebots_.size(); }
  bool inUse(EndId end) const;
  void place(EndId end);
  void linkNeighbours();
  void requireWholeObjects();
  EndId takeAmoebot(Node node, bool expanded, std::string_view action);
  void release(const Bond &bond);
  void expand(const Expansion &expansion);
  Node stretch(EndId from, EndId to, int dir) const;
  std::optional<verifying::Edge> walk();
  void requireNoCollision() const;
  void move(Node anchorShift);
  void handOver(const Handover &handover);

  /// Amoebot `i` has the ends `2i` and, when it is expanded, `2i + 1`. The objects' nodes follow.
  std::vector<verifying::End> ends_;
  std::vector<Amoebot> amoebots_;
  std::vector<EndId> firstEndOfObject_;
  std::vector<Node> objectShifts_;
  verifying::NodeMap map_;
  Verdict verdict_;

  std::vector<Visit> visits_;
  std::vector<EndId> amoebotStack_, objectStack_;
  std::vector<verifying::Edge> edges_;
};

} // namespace amb
