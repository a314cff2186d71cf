#include "compiler/eval/recording.h"

#include "compiler/eval/complaint.h"
#include "runtime/engine/movement.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <utility>

namespace amb::eval {
namespace {

Placement placementOf(const std::array<Node, 2> &ends) {
  return Placement{ends[0], dirOf(ends[1] - ends[0])}.canonical();
}

bool moves(const Undo &undo) { return !undo.motions.empty() || !undo.objects.empty(); }

[[noreturn]] void refuse(const std::string &missing) {
  throw Complaint("bad-reverse",
                  "`reverse` needs " + missing + ", where the rounds to undo leave it");
}

} // namespace

std::uint64_t Undo::bytes() const {
  return sizeof(Undo) + bytesOf(motions) + bytesOf(objects) + bytesOf(releases) +
         bytesOf(handovers);
}

void Undo::addTo(Draft &draft, const Structure &structure, Node drift, Site site,
                 Ride *ride) const {
  for (const auto &[from, to] : motions) {
    const Placement wanted{boundedSum(from.node, drift), from.toward};
    const Body body = structure.bodyAt(wanted.node);
    if (!body.isAmoebot() || structure.placement(AmoebotId(body.index)) != wanted)
      refuse(wanted.toward ? fmt::format("an amoebot on {} toward {}", toText(wanted.node),
                                         nameOf(*wanted.toward))
                           : "a contracted amoebot on " + toText(wanted.node));
    draft.claims.put(structure, AmoebotId(body.index), {boundedSum(to.node, drift), to.toward},
                     site, ride);
  }
  for (const auto &[node, shift] : objects) {
    const Body body = structure.bodyAt(boundedSum(node, drift));
    if (body.kind != Body::Kind::Object)
      refuse("an object on " + toText(node + drift));
    draft.claims.shift({ObjectId(body.index), shift}, site, ride);
  }
  for (const Bond bond : releases)
    draft.claims.outcome().releases.push_back({boundedSum(bond.node, drift), bond.dir});
  for (const Handover handover : handovers)
    draft.handover({boundedSum(handover.node, drift), handover.dir}, site);
}

std::optional<Undo> undoOf(const Structure &before, const Round &round) {
  const std::optional<Movement> movement = movementOf(before, round);
  if (!movement)
    return std::nullopt;
  Undo undo{.releases = undoMovement(before, round).releases,
            .handovers = undoHandovers(before, round)};
  for (const Movement::Amoebot &amoebot : movement->amoebots)
    undo.motions.push_back({placementOf(amoebot.after), placementOf(amoebot.before)});
  for (std::uint32_t i = 0; i < movement->objects.size(); ++i)
    if (const Node shift = movement->objects[i]; shift != Node{})
      undo.objects.push_back(
          {before.objectNodes(ObjectId(i)).front() + before.objectShift(ObjectId(i)) + shift,
           -shift});
  return undo;
}

void extend(Recording &recording, Undo undo) {
  std::vector<Handover> handovers = std::exchange(undo.handovers, {});
  if (moves(undo) && !recording.empty() && !moves(recording.back()) &&
      !recording.back().handovers.empty()) {
    undo.handovers = std::move(recording.back().handovers);
    recording.pop_back();
  }
  if (moves(undo) || handovers.empty())
    recording.push_back(std::move(undo));
  if (!handovers.empty())
    recording.push_back({.handovers = std::move(handovers)});
}

} // namespace amb::eval
