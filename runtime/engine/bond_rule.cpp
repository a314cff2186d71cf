#include "runtime/engine/bond_rule.h"

namespace amb::engine {
namespace {

enum class End : std::uint8_t { Neither, Rear, Front };

bool rearMayHold(const Step &step, int side) {
  return step.kind != Step::Kind::Expands || side != step.dir;
}

bool frontMayHold(const Step &step, int side) {
  return step.kind == Step::Kind::Expands && side != reversed(step.dir);
}

Node frontShift(const Step &step) { return step.shift + kSteps[step.dir]; }

/// The end of `mine` that moves like an end of `theirs`, if both may hold the bond. Two amoebots
/// that expand side by side match twice. Either is valid, and both take the smaller displacement.
inline End matchingEnd(const Step &mine, const Step &theirs, int dir) {
  const auto theirsHas = [&](Node shift) {
    return (theirs.shift == shift && rearMayHold(theirs, reversed(dir))) ||
           (frontMayHold(theirs, reversed(dir)) && frontShift(theirs) == shift);
  };
  const bool rear = rearMayHold(mine, dir) && theirsHas(mine.shift);
  const bool front = frontMayHold(mine, dir) && theirsHas(frontShift(mine));
  if (front && (!rear || frontShift(mine) < mine.shift))
    return End::Front;
  return rear ? End::Rear : End::Neither;
}

Node otherNode(Node node, const Step &step) {
  return step.kind == Step::Kind::Contracts ? node + kSteps[step.dir] : node;
}

} // namespace

BondRule::Fate BondRule::fateBetweenMovers(Bond bond, const Step &mine, const Step &theirs) const {
  const End end = matchingEnd(mine, theirs, int(bond.dir));
  if (end == End::Neither)
    return Fate::Released;
  const bool oneContracts =
      mine.kind == Step::Kind::Contracts || theirs.kind == Step::Kind::Contracts;
  if (oneContracts && yieldsToTwin(bond, mine, theirs))
    return Fate::Released;
  return end == End::Front && int(bond.dir) != mine.dir ? Fate::Carried : Fate::Kept;
}

/// A twin is a second bond between the same two amoebots whose ends move alike too. The two would
/// merge if both amoebots contract, and cross if one expands.
bool BondRule::yieldsToTwin(Bond bond, const Step &mine, const Step &theirs) const {
  if (mine.kind == Step::Kind::Shifts || theirs.kind == Step::Kind::Shifts)
    return false;
  const Step myOther = mine.fromOtherNode(), theirOther = theirs.fromOtherNode();
  if (mine.kind == theirs.kind && myOther.shift != theirOther.shift)
    return false;
  const Node from = otherNode(bond.node, mine);
  const std::optional<Dir> dir = dirOf(otherNode(bond.node + step(bond.dir), theirs) - from);
  if (!dir || matchingEnd(myOther, theirOther, int(*dir)) == End::Neither)
    return false;

  const Bond twin{from, *dir};
  if (released_.contains(twin))
    return false;
  if (preferred_.contains(bond) != preferred_.contains(twin))
    return preferred_.contains(twin);
  return comesBefore(fromSmallerNode(twin), fromSmallerNode(bond));
}

} // namespace amb::engine
