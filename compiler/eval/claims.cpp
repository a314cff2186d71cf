#include "compiler/eval/claims.h"

#include "compiler/eval/complaint.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace amb::eval {

void Claims::put(const Structure &structure, AmoebotId amoebot, Placement placement, Site site,
                 Ride *ride) {
  if (!ride)
    return assign(structure, amoebot, placement, {site, 0});
  const Group &riders = ride->riders.as<Group>();
  if (!std::ranges::binary_search(riders, amoebot))
    throw Complaint("bad-ride", "the amoebot on " + toText(structure.placement(amoebot).node) +
                                    " is moved inside a `ride`, but is not one of its riders");
  if (ride->claims.size() > riders.size())
    return; // Some rider is claimed twice by now, which `settle` reports.
  ride->claims.push_back({amoebot, placement, site});
}

void Claims::assign(const Structure &structure, AmoebotId amoebot, Placement placement,
                    Claimant claimant) {
  if (targetOf_.empty())
    targetOf_.resize(structure.numAmoebots());
  std::uint32_t &slot = targetOf_[std::size_t(amoebot)];
  if (slot == 0) {
    outcome_.targets.push_back({amoebot, placement});
    claimants_.push_back(claimant);
    slot = std::uint32_t(claimants_.size());
    return;
  }
  if (claimants_[slot - 1].depth == claimant.depth)
    refuseSecond("the amoebot on " + toText(structure.placement(amoebot).node),
                 claimants_[slot - 1].site, claimant.site);
  outcome_.targets[slot - 1].placement = placement;
  claimants_[slot - 1] = claimant;
}

void Claims::shift(Outcome::ObjectShift shift, Site site, Ride *ride) {
  if (ride) {
    for (const auto &[earlier, earlierSite] : ride->objectClaims)
      if (earlier.object == shift.object)
        refuseSecond("an object", earlierSite, site);
    ride->objectClaims.emplace_back(shift, site);
    return;
  }
  if (const Site first = siteOf({Body::Kind::Object, std::uint32_t(shift.object)});
      first != Site::None)
    refuseSecond("an object", first, site);
  outcome_.objects.push_back(shift);
  objectSites_.push_back(site);
}

void Claims::refuseSecond(const std::string &body, Site first, Site second) const {
  Diagnostic error = sites_.diagnose(second, "two-claims", body + " is claimed twice in one round");
  error.notes.insert(error.notes.begin(),
                     {sites_.userSpan(sites_.trail(first)), "the other claim is here"});
  error.help = "run the two in sequence, or let one `ride` on the other so that they add up";
  throw Stop(std::move(error));
}

Node Claims::carriedBy(const Structure &structure, const Ride &ride) const {
  std::optional<Node> common;
  for (const AmoebotId rider : ride.riders.as<Group>()) {
    const Placement now = structure.placement(rider);
    const std::uint32_t slot = targetOf_.empty() ? 0 : targetOf_[std::size_t(rider)];
    const Placement next = slot == 0 ? now : outcome_.targets[slot - 1].placement.canonical();
    if (!common)
      common = next.node - now.node;
    if (next.toward != now.toward || next.node - now.node != *common)
      throw Stop(sites_.diagnose(ride.site, "bad-ride",
                                 "the riders are not carried as one piece: the amoebot on " +
                                     toText(now.node) + " moves unlike the first"));
  }
  return common.value_or(Node{});
}

void Claims::settle(const Structure &structure, std::vector<Ride *> rides) {
  std::ranges::stable_sort(rides, {}, &Ride::depth);
  for (auto level = rides.begin(); level != rides.end();) {
    const auto end = std::ranges::upper_bound(rides, (*level)->depth, {}, &Ride::depth);
    for (auto ride = level; ride != end; ++ride)
      (*ride)->carried = carriedBy(structure, **ride);
    for (; level != end; ++level) {
      Ride &ride = **level;
      for (const auto &[amoebot, placement, site] : ride.claims)
        assign(structure, amoebot, {boundedSum(placement.node, ride.carried), placement.toward},
               {site, ride.depth});
      for (const auto &[own, site] : ride.objectClaims)
        shift({own.object, boundedSum(own.shift, ride.carried)}, site, nullptr);
      ride.claims.clear();
      ride.objectClaims.clear();
    }
  }
}

Site Claims::siteOf(Body body) const {
  if (body.isAmoebot() && !targetOf_.empty() && targetOf_[body.index] != 0)
    return claimants_[targetOf_[body.index] - 1].site;
  for (std::size_t i = 0; body.kind == Body::Kind::Object && i < objectSites_.size(); ++i)
    if (outcome_.objects[i].object == ObjectId(body.index))
      return objectSites_[i];
  return Site::None;
}

void Claims::clear() {
  for (const Outcome::Target &target : outcome_.targets)
    targetOf_[std::size_t(target.amoebot)] = 0;
  outcome_.targets.clear();
  outcome_.objects.clear();
  outcome_.releases.clear();
  outcome_.preferred.clear();
  claimants_.clear();
  objectSites_.clear();
}

} // namespace amb::eval
