// Who carries whom: how the claims of rides add up with each other and with the rest of a round.
#include "compiler/eval/clash.h"
#include "runtime/support/text.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

#include <algorithm>
#include <ranges>

namespace amb::eval {

class Carriage {
public:
  Carriage(Claims &claims, const Structure &structure, const Movement *pushed)
      : claims_(claims), structure_(structure), pushed_(pushed) {}

  void settle(std::list<Ride> &rides) {
    number(rides);
    std::vector<Ride *> byDepth;
    for (Ride &ride : rides)
      byDepth.push_back(&ride);
    std::ranges::stable_sort(byDepth, {}, &Ride::depth);
    for (const Ride *ride : byDepth)
      for (const Claim &claim : ride->claims)
        addLayer(claim, *ride);
    for (Ride *ride : byDepth)
      findCarry(*ride);
    for (Ride *ride : byDepth)
      addUp(*ride);
    for (const Layer &layer : claims_.layers_)
      requireLastWord(layer);
  }

private:
  using Layer = Claims::Layer;

  /// What some claims do to one amoebot. It is no shift if one of them changes its shape.
  using Shift = std::optional<Node>;

  /// A ride is in the list after the one around it.
  static void number(std::list<Ride> &rides) {
    for (Ride &ride : rides)
      ride.end = 1;
    for (const Ride &ride : std::views::reverse(rides))
      if (ride.outer)
        ride.outer->end += ride.end;
    std::uint32_t numOutermost = 0;
    for (Ride &ride : rides) {
      std::uint32_t &next = ride.outer ? ride.outer->end : numOutermost;
      ride.number = std::exchange(next, next + ride.end);
      ride.end = ride.number + 1;
    }
  }

  static bool isWithin(const Ride *inner, const Ride &ride) {
    return inner && inner->number >= ride.number && inner->number < ride.end;
  }

  template <class Visit> void forEachLayer(AmoebotId amoebot, const Visit &visit) const {
    for (std::uint32_t i = claims_.slotAt(amoebot).layer; i != 0; i = claims_.layers_[i - 1].next)
      visit(claims_.layers_[i - 1]);
  }

  void addLayer(const Claim &claim, const Ride &ride) {
    Claims::Slot &slot = claims_.slotOf(structure_, claim.amoebot);
    const auto push = [&](const Claim &made, const Ride *by) {
      claims_.layers_.push_back({made, by, slot.layer});
      slot.layer = std::uint32_t(claims_.layers_.size());
    };
    if (slot.layer == 0 && slot.target != 0)
      push({claim.amoebot, claims_.targetOf(structure_, claim.amoebot),
            claims_.origins_[slot.target - 1]},
           nullptr);
    else if (slot.layer != 0 && claims_.layers_[slot.layer - 1].ride == &ride)
      refuseSecond(claims_.layers_[slot.layer - 1].claim, claim);
    push(claim, &ride);
  }

  [[noreturn]] void refuseSecond(const Claim &first, const Claim &second) const {
    claims_.refuseSecond(structure_.placement(first.amoebot).node, first.origin, second.origin);
  }

  Shift shiftTo(AmoebotId amoebot, Placement target) const {
    const Placement now = structure_.placement(amoebot);
    return target.toward == now.toward ? Shift(target.node - now.node) : std::nullopt;
  }

  /// Whether `layer` is a part of what carries `ride`.
  bool carries(const Layer &layer, const Ride &ride) const {
    return !isWithin(layer.ride, ride) && !beside_.contains({&ride, layer.ride});
  }

  Shift shiftFromOutside(AmoebotId rider, const Ride &ride) const {
    Shift sum = shiftTo(rider, pushed_ ? placementAfter(structure_, *pushed_, rider)
                                       : claims_.targetOf(structure_, rider));
    forEachLayer(rider, [&](const Layer &layer) {
      if (!sum || !layer.ride || !carries(layer, ride))
        return;
      const Shift more = shiftTo(rider, layer.claim.placement);
      sum = more ? Shift(boundedSum(*sum, *more)) : more;
    });
    return sum;
  }

  /// Sets `carried`, or returns a rider that moves unlike the first.
  std::optional<AmoebotId> carryAlike(Ride &ride) const {
    Shift common;
    for (const AmoebotId rider : ride.riders.as<Group>()) {
      const Shift shift = shiftFromOutside(rider, ride);
      if (!shift || (common && shift != common))
        return rider;
      common = shift;
    }
    ride.carried = common.value_or(Node{});
    return std::nullopt;
  }

  /// Notes the other rides of `minDepth` or more that work on the riders of `ride` without shifting
  /// them all alike. They stand beside it, or ride on it.
  void findRidesBeside(const Ride &ride, std::uint32_t minDepth) {
    struct Tally {
      Shift shift;
      std::size_t numAlike = 0;
    };
    llvm::DenseMap<const Ride *, Tally> tallies;
    const Group &riders = ride.riders.as<Group>();
    for (const AmoebotId rider : riders)
      forEachLayer(rider, [&](const Layer &layer) {
        if (!layer.ride || layer.ride->depth < minDepth || isWithin(layer.ride, ride) ||
            isWithin(&ride, *layer.ride))
          return;
        const Shift shift = shiftTo(rider, layer.claim.placement);
        Tally &tally = tallies.try_emplace(layer.ride, Tally{shift}).first->second;
        tally.numAlike += std::size_t(shift && shift == tally.shift);
      });
    for (const auto &[other, tally] : tallies)
      if (tally.numAlike < riders.size())
        beside_.insert({&ride, other});
  }

  /// Several rides may carry one together, so those beside it are left out only if need be.
  void findCarry(Ride &ride) {
    for (const std::uint32_t minDepth : {ride.depth, 1U}) {
      if (!carryAlike(ride))
        return;
      findRidesBeside(ride, minDepth);
    }
    if (const std::optional<AmoebotId> odd = carryAlike(ride))
      throw Stop(claims_.sites_.diagnose(
          ride.site, "bad-ride",
          "the riders are not carried as one piece: the amoebot on " +
              toText(structure_.placement(*odd).node) + " moves unlike the first"));
  }

  /// Another claim on the amoebot that does not carry `ride`; null if there is none.
  const Layer *rivalOf(AmoebotId amoebot, const Ride &ride) const {
    const Layer *rival = nullptr;
    forEachLayer(amoebot, [&](const Layer &layer) {
      if (!rival && layer.ride != &ride && !carries(layer, ride))
        rival = &layer;
    });
    return rival;
  }

  /// The last word on an amoebot has the claim that all others on it carry.
  void addUp(Ride &ride) {
    for (const Claim &claim : ride.claims) {
      const Placement target{boundedSum(claim.placement.node, ride.carried),
                             claim.placement.toward};
      if (claims_.slotAt(claim.amoebot).target == 0)
        claims_.add({claim.amoebot, target, {}});
      if (rivalOf(claim.amoebot, ride))
        continue;
      const std::uint32_t index = claims_.slotAt(claim.amoebot).target - 1;
      claims_.outcome_.targets[index].placement = target;
      claims_.origins_[index] = claim.origin;
      decided_.resize(claims_.origins_.size());
      decided_[index] = true;
    }
    for (const ObjectClaim &claim : ride.objectClaims)
      addUp(claim, ride);
    ride.claims.clear();
    ride.objectClaims.clear();
  }

  /// The carrier may shift the object along with the riders, and the ride shift it further.
  void addUp(const ObjectClaim &claim, const Ride &ride) {
    const Node shift = boundedSum(claim.shift, ride.carried);
    auto &shifts = claims_.outcome_.objects;
    const auto earlier = std::ranges::find(shifts, claim.object, &Outcome::ObjectShift::object);
    if (earlier == shifts.end() || earlier->shift != ride.carried)
      return claims_.addObject({claim.object, shift, claim.origin});
    earlier->shift = shift;
    claims_.objectOrigins_[std::size_t(earlier - shifts.begin())] = claim.origin;
  }

  void requireLastWord(const Layer &layer) const {
    const std::size_t index = claims_.slotAt(layer.claim.amoebot).target - 1;
    if (!layer.ride || (index < decided_.size() && decided_[index]))
      return;
    const Layer &rival = *rivalOf(layer.claim.amoebot, *layer.ride);
    if (!isWithin(rival.ride, *layer.ride))
      refuseSecond(layer.claim, rival.claim);
  }

  Claims &claims_;
  const Structure &structure_;
  const Movement *pushed_;
  /// A ride, and another whose claims on its riders do not carry it.
  llvm::DenseSet<std::pair<const Ride *, const Ride *>> beside_;
  /// For each target, whether a ride's claim has the last word on it.
  std::vector<bool> decided_;
};

void Claims::settle(const Structure &structure, std::list<Ride> &rides, const Movement *pushed) {
  Carriage(*this, structure, pushed).settle(rides);
}

} // namespace amb::eval
