// What a round has promised, held against its movement: the named end where they were put, the
// others stay, and so does each anchor.
#include "compiler/eval/clash.h"
#include "compiler/eval/round_draft.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace amb::eval {
namespace {

std::string amoebotOn(const Structure &structure, AmoebotId amoebot) {
  return "the amoebot on " + toText(structure.placement(amoebot).node);
}

} // namespace

void RoundDraft::refuseOutcome(Origin origin, const std::string &what) const {
  std::vector<Origin> origins{origin};
  for (const auto *written : {&expansions_, &contractions_, &keeps_})
    if (!written->empty())
      origins.push_back(written->front());
  throw Clash(
      sites_.diagnose(origin.site, "bad-outcome", "other actions of this round move " + what),
      std::move(origins));
}

void RoundDraft::checkPromises(const Structure &structure, const Movement &movement,
                               const std::list<Ride> &rides) const {
  for (const auto &[id, placement] : claims.outcome().targets)
    if (placementAfter(structure, movement, id) != placement)
      refuseOutcome(claimAt(structure, structure.placement(id).node),
                    amoebotOn(structure, id) + " elsewhere");
  for (const auto &[object, shift] : claims.outcome().objects)
    if (movement.objects[std::size_t(object)] != shift)
      refuseOutcome(claims.originOf({Body::Kind::Object, std::uint32_t(object)}),
                    "this object elsewhere");
  checkAnchors(structure, movement);
  if (byOutcome_ && overruling_)
    checkUnnamed(structure, movement);
  for (const Ride &ride : rides)
    for (const AmoebotId rider : ride.riders.as<Group>()) {
      const Placement now = structure.placement(rider);
      if (!claimAt(structure, now.node) && placementAfter(structure, movement, rider) !=
                                               Placement{now.node + ride.carried, now.toward})
        throw Stop(
            sites_.diagnose(ride.site, "bad-ride",
                            "the riders are not carried as one piece: written actions move " +
                                amoebotOn(structure, rider) + " unlike the others"));
    }
}

void RoundDraft::checkAnchors(const Structure &structure, const Movement &movement) const {
  for (const auto &[node, origin] : anchors_) {
    const Body body = structure.bodyAt(node);
    if (!body)
      throw Stop(
          sites_.diagnose(origin.site, "bad-value", "nothing is on the anchor " + toText(node)));
    const auto found = std::ranges::lower_bound(movement.amoebots, AmoebotId(body.index), {},
                                                &Movement::Amoebot::id);
    const bool moves = !body.isAmoebot()
                           ? movement.objects[body.index] != Node{}
                           : found != movement.amoebots.end() &&
                                 found->id == AmoebotId(body.index) &&
                                 found->after[found->before[0] == node ? 0 : 1] != node;
    if (moves)
      refuseOutcome(origin, "the anchor " + toText(node));
  }
}

/// A kept bond must not drag along whoever is not named. Only written movements may push them.
void RoundDraft::checkUnnamed(const Structure &structure, const Movement &movement) const {
  std::optional<Movement> allowed = Movement{.objects = std::vector<Node>(structure.numObjects())};
  if (hasWrittenMovement()) {
    Round written = written_;
    written.anchor = joined_.anchor;
    allowed = movementOf(structure, written);
  }
  if (!allowed)
    return;
  const auto refuse = [&](const std::string &body) {
    Diagnostic error = sites_.diagnose(overruling_->site, "bad-outcome",
                                       "a kept bond moves " + body + ", which is not named");
    error.help = "whoever is not named stays; `shift` it along, or do not keep the bond";
    throw Stop(std::move(error));
  };
  for (const Movement *each : {&movement, &std::as_const(*allowed)})
    for (const Movement::Amoebot &amoebot : each->amoebots)
      if (!claimAt(structure, amoebot.before[0]) &&
          placementAfter(structure, movement, amoebot.id) !=
              placementAfter(structure, *allowed, amoebot.id))
        refuse(amoebotOn(structure, amoebot.id));
  for (std::uint32_t i = 0; i < structure.numObjects(); ++i)
    if (!claims.originOf({Body::Kind::Object, i}) && movement.objects[i] != allowed->objects[i])
      refuse("an object");
}

} // namespace amb::eval
