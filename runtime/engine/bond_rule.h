// Which bonds a round by outcome keeps, and on which end of an expanding amoebot.
#pragma once

#include "runtime/engine/bonds.h"
#include "runtime/engine/graph.h"

namespace amb::engine {

/// What a body does, seen from one of its nodes.
struct Step {
  enum class Kind : std::uint8_t { Shifts, Contracts, Expands };
  /// Of that node; for an expansion, of the rear end.
  Node shift;
  Kind kind = Kind::Shifts;
  /// Towards the other end: the present one of a contraction, the front of an expansion.
  std::uint8_t dir = 0;

  /// The same step, seen from the other node of a contracting amoebot.
  Step fromOtherNode() const {
    if (kind != Kind::Contracts)
      return *this;
    return {shift - kSteps[dir], kind, std::uint8_t(reversed(dir))};
  }
};

class BondRule {
public:
  enum class Fate : std::uint8_t { Kept, Carried, Released };

  /// A bond that the outcome releases. Returns whether it was not listed before.
  bool addReleased(Bond bond) { return released_.insert(bond); }
  void addPreferred(Bond bond) { preferred_.insert(bond); }
  bool isListed(Bond bond) const { return released_.contains(bond); }

  /// What becomes of a bond that is not listed, seen from `bond.node`, whose step is `mine`. Seen
  /// from its other node it is released in the same cases.
  Fate fateOf(Bond bond, const Step &mine, const Step &theirs) const {
    if (mine.kind != Step::Kind::Expands && theirs.kind != Step::Kind::Expands) {
      if (mine.shift != theirs.shift)
        return Fate::Released;
      if (mine.kind != theirs.kind || mine.kind == Step::Kind::Shifts)
        return Fate::Kept;
    }
    return fateBetweenMovers(bond, mine, theirs);
  }

private:
  Fate fateBetweenMovers(Bond bond, const Step &mine, const Step &theirs) const;
  bool yieldsToTwin(Bond bond, const Step &mine, const Step &theirs) const;

  BondSet released_, preferred_;
};

} // namespace amb::engine
