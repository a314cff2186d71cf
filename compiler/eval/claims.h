// Who is to end up where in the next round, collected from all branches that run in lockstep.
#pragma once

#include "compiler/eval/sites.h"
#include "compiler/eval/value.h"
#include "runtime/engine/outcome.h"
#include "runtime/engine/structure.h"

#include <list>

namespace amb::eval {

/// A `ride` block that is running. What it claims is added to what others do to its riders.
struct Ride {
  struct Claim {
    AmoebotId amoebot;
    /// Where it would end up if the riders were not carried.
    Placement placement;
    Site site;
  };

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
  std::vector<std::pair<Outcome::ObjectShift, Site>> objectClaims;
};

class Claims {
public:
  explicit Claims(const Sites &sites) : sites_(sites) {}

  /// Each throws `Stop` for a second claim on one body. `ride` is the claimant's, or null.
  void put(const Structure &structure, AmoebotId amoebot, Placement placement, Site site,
           Ride *ride);
  void shift(Outcome::ObjectShift shift, Site site, Ride *ride);

  /// Adds the claims of `rides`, outer ones first, and sets how far each is carried.
  void settle(const Structure &structure, std::vector<Ride *> rides);

  Outcome &outcome() { return outcome_; }
  const Outcome &outcome() const { return outcome_; }
  /// The statement that moves this body; `None` if there is none.
  Site siteOf(Body body) const;
  void clear();

private:
  struct Claimant {
    Site site;
    std::uint32_t depth;
  };

  void assign(const Structure &structure, AmoebotId amoebot, Placement placement,
              Claimant claimant);
  Node carriedBy(const Structure &structure, const Ride &ride) const;
  [[noreturn]] void refuseSecond(const std::string &body, Site first, Site second) const;

  const Sites &sites_;
  Outcome outcome_;
  /// One for each target, and for each object shift.
  std::vector<Claimant> claimants_;
  std::vector<Site> objectSites_;
  /// For each amoebot, the index of its target plus 1; 0 when it has none.
  std::vector<std::uint32_t> targetOf_;
};

} // namespace amb::eval
