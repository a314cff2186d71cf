// Who is to end up where in the next round, collected from all branches that run in lockstep.
#pragma once

#include "compiler/eval/sites.h"
#include "compiler/eval/value.h"
#include "runtime/engine/movement.h"
#include "runtime/engine/outcome.h"
#include "runtime/engine/structure.h"

#include <llvm/ADT/STLFunctionalExtras.h>

#include <algorithm>
#include <list>

namespace amb::eval {

/// The statement behind a claim or an action, and the part of the round that it belongs to.
struct Origin {
  Site site = Site::None;
  std::uint32_t part = 0;

  explicit operator bool() const { return site != Site::None; }
};

struct Claim {
  AmoebotId amoebot;
  /// In canonical form. Inside `ride`, where it would end up if the riders were not carried.
  Placement placement;
  Origin origin;
};

struct ObjectClaim {
  ObjectId object;
  Node shift;
  Origin origin;
};

/// A `ride` block that is running. What it claims is added to what others do to its riders.
struct Ride {
  Ride *outer = nullptr;
  /// 1 for a ride that is in no other.
  std::uint32_t depth = 1;
  /// A `Group`.
  Value riders;
  Site site = Site::None;
  /// How far the riders have been carried in all, and in the round that is being settled.
  Node drift, carried;
  /// Its own place among the rides of the stage.
  std::list<Ride>::iterator self;
  std::vector<Claim> claims;
  std::vector<ObjectClaim> objectClaims;
  /// While a round is settled, the rides are numbered so that those from `number` to below `end`
  /// are this one and those inside it.
  std::uint32_t number = 0, end = 0;
};

/// The length of a shortest way on the grid.
inline std::int64_t stepsOf(Node offset) {
  const std::int64_t x = offset.x, y = offset.y;
  return std::max({std::abs(x), std::abs(y), std::abs(x + y)});
}

/// Where `movement` takes the amoebot, in canonical form.
Placement placementAfter(const Structure &structure, const Movement &movement, AmoebotId amoebot);

class Claims {
public:
  /// Some claims of a round, kept for a later one.
  struct Share {
    std::vector<Claim> amoebots;
    std::vector<ObjectClaim> objects;
  };

  explicit Claims(const Sites &sites) : sites_(sites) {}

  /// The part that the next claims belong to.
  std::uint32_t part = 0;

  /// Each throws `Clash` for a second claim on one body. `ride` is the claimant's, or null.
  void put(const Structure &structure, AmoebotId amoebot, Placement placement, Site site,
           Ride *ride);
  void shift(Outcome::ObjectShift shift, Site site, Ride *ride);

  /// Sets how far each of `rides` is carried, and adds their claims. `pushed` is the movement
  /// without these claims, if written actions have a say in it.
  void settle(const Structure &structure, std::list<Ride> &rides, const Movement *pushed);
  /// Visits each claim as it was made, also those that were added up.
  void forEachMade(llvm::function_ref<void(const Claim &)> visit) const;
  /// Removes the claims of the parts that have an entry in `shares`, and puts them there.
  void takeOut(llvm::ArrayRef<Share *> shares);

  Outcome &outcome() { return outcome_; }
  const Outcome &outcome() const { return outcome_; }
  /// The claim that has the last word on this body, if there is one.
  Origin originOf(Body body) const;
  /// Where the claims take the amoebot.
  Placement targetOf(const Structure &structure, AmoebotId amoebot) const;
  Node shiftOf(ObjectId object) const;
  void clear();

private:
  friend class Carriage;

  /// One of the claims on an amoebot that a ride claims.
  struct Layer {
    Claim claim;
    /// Null outside of every ride.
    const Ride *ride;
    /// The index of another layer of the amoebot plus 1, or 0.
    std::uint32_t next;
  };
  struct Slot {
    /// The index of its target and of its first layer, each plus 1; 0 for none.
    std::uint32_t target = 0, layer = 0;
  };

  Slot slotAt(AmoebotId amoebot) const {
    return slots_.empty() ? Slot{} : slots_[std::size_t(amoebot)];
  }
  Slot &slotOf(const Structure &structure, AmoebotId amoebot);
  void add(const Claim &claim);
  void addObject(const ObjectClaim &claim);
  [[noreturn]] void refuseSecond(const std::string &body, Origin first, Origin second) const;
  [[noreturn]] void refuseSecond(Node node, Origin first, Origin second) const;

  const Sites &sites_;
  Outcome outcome_;
  /// One for each target, and for each object shift.
  std::vector<Origin> origins_, objectOrigins_;
  std::vector<Layer> layers_;
  /// One for each amoebot, once any has been claimed.
  std::vector<Slot> slots_;
};

} // namespace amb::eval
