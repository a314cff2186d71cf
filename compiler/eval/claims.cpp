#include "compiler/eval/claims.h"

#include "compiler/eval/clash.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace amb::eval {

Placement placementAfter(const Structure &structure, const Movement &movement, AmoebotId amoebot) {
  const auto found =
      std::ranges::lower_bound(movement.amoebots, amoebot, {}, &Movement::Amoebot::id);
  if (found == movement.amoebots.end() || found->id != amoebot)
    return structure.placement(amoebot);
  return Placement{found->after[0], dirOf(found->after[1] - found->after[0])}.canonical();
}

Claims::Slot &Claims::slotOf(const Structure &structure, AmoebotId amoebot) {
  if (slots_.empty())
    slots_.resize(structure.numAmoebots());
  return slots_[std::size_t(amoebot)];
}

void Claims::put(const Structure &structure, AmoebotId amoebot, Placement placement, Site site,
                 Ride *ride) {
  const Claim claim{amoebot, placement.canonical(), {site, part}};
  if (!ride) {
    if (const std::uint32_t earlier = slotOf(structure, amoebot).target; earlier != 0)
      refuseSecond(structure.placement(amoebot).node, origins_[earlier - 1], claim.origin);
    return add(claim);
  }
  const Group &riders = ride->riders.as<Group>();
  if (!std::ranges::binary_search(riders, amoebot))
    throw Complaint("bad-ride", "the amoebot on " + toText(structure.placement(amoebot).node) +
                                    " is moved inside a `ride`, but is not one of its riders");
  if (ride->claims.size() > riders.size())
    return; // Some rider is claimed twice by now, which `settle` reports.
  ride->claims.push_back(claim);
}

void Claims::add(const Claim &claim) {
  outcome_.targets.push_back({claim.amoebot, claim.placement});
  origins_.push_back(claim.origin);
  slots_[std::size_t(claim.amoebot)].target = std::uint32_t(origins_.size());
}

void Claims::shift(Outcome::ObjectShift shift, Site site, Ride *ride) {
  const ObjectClaim claim{shift.object, shift.shift, {site, part}};
  if (!ride)
    return addObject(claim);
  for (const ObjectClaim &earlier : ride->objectClaims)
    if (earlier.object == claim.object)
      refuseSecond("an object", earlier.origin, claim.origin);
  ride->objectClaims.push_back(claim);
}

void Claims::addObject(const ObjectClaim &claim) {
  if (const Origin first = originOf({Body::Kind::Object, std::uint32_t(claim.object)}))
    refuseSecond("an object", first, claim.origin);
  outcome_.objects.push_back({claim.object, claim.shift});
  objectOrigins_.push_back(claim.origin);
}

void Claims::refuseSecond(Node node, Origin first, Origin second) const {
  refuseSecond("the amoebot on " + toText(node), first, second);
}

void Claims::refuseSecond(const std::string &body, Origin first, Origin second) const {
  Diagnostic error =
      sites_.diagnose(second.site, "two-claims", body + " is claimed twice in one round");
  error.notes.insert(error.notes.begin(),
                     {sites_.userSpan(sites_.trail(first.site)), "the other claim is here"});
  error.help = "run the two in sequence, or let one `ride` on the other so that they add up";
  throw Clash(std::move(error), {second, first});
}

void Claims::forEachMade(llvm::function_ref<void(const Claim &)> visit) const {
  for (std::size_t i = 0; i < origins_.size(); ++i)
    if (const auto [amoebot, placement] = outcome_.targets[i]; slotAt(amoebot).layer == 0)
      visit({amoebot, placement, origins_[i]});
  for (const Layer &layer : layers_)
    visit(layer.claim);
}

void Claims::takeOut(llvm::ArrayRef<Share *> shares) {
  const auto targets = std::exchange(outcome_.targets, {});
  const auto origins = std::exchange(origins_, {});
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const Claim claim{targets[i].amoebot, targets[i].placement, origins[i]};
    slots_[std::size_t(claim.amoebot)] = {};
    if (Share *share = shares[claim.origin.part])
      share->amoebots.push_back(claim);
    else
      add(claim);
  }
  const auto objects = std::exchange(outcome_.objects, {});
  const auto objectOrigins = std::exchange(objectOrigins_, {});
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const ObjectClaim claim{objects[i].object, objects[i].shift, objectOrigins[i]};
    if (Share *share = shares[claim.origin.part])
      share->objects.push_back(claim);
    else
      addObject(claim);
  }
}

Origin Claims::originOf(Body body) const {
  if (body.isAmoebot())
    if (const std::uint32_t target = slotAt(AmoebotId(body.index)).target; target != 0)
      return origins_[target - 1];
  for (std::size_t i = 0; body.kind == Body::Kind::Object && i < objectOrigins_.size(); ++i)
    if (outcome_.objects[i].object == ObjectId(body.index))
      return objectOrigins_[i];
  return {};
}

Placement Claims::targetOf(const Structure &structure, AmoebotId amoebot) const {
  const std::uint32_t target = slotAt(amoebot).target;
  return target == 0 ? structure.placement(amoebot) : outcome_.targets[target - 1].placement;
}

Node Claims::shiftOf(ObjectId object) const {
  const auto found = std::ranges::find(outcome_.objects, object, &Outcome::ObjectShift::object);
  return found == outcome_.objects.end() ? Node{} : found->shift;
}

void Claims::clear() {
  for (const Outcome::Target &target : outcome_.targets)
    slots_[std::size_t(target.amoebot)] = {};
  outcome_.targets.clear();
  outcome_.objects.clear();
  outcome_.releases.clear();
  outcome_.preferred.clear();
  origins_.clear();
  objectOrigins_.clear();
  layers_.clear();
}

} // namespace amb::eval
