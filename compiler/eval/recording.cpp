#include "compiler/eval/recording.h"

#include "compiler/eval/complaint.h"
#include "runtime/engine/bonds.h"
#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>

#include <map>

namespace amb::eval {
namespace {

[[noreturn]] void refuseReverse(const std::string &missing) {
  throw Complaint("bad-reverse",
                  "`reverse` needs " + missing + ", where the rounds to undo leave it");
}

void extend(const Recorder &recorder, Undo undo) {
  Heap &heap = *recorder.recording.heap;
  heap.charge.add(2 * sizeof(Undo) + bytesOf(undo.motions) + bytesOf(undo.objects) +
                  bytesOf(undo.releases) + bytesOf(undo.handovers));
  Undo handovers{.handovers = std::exchange(undo.handovers, {})};
  const bool moves = !undo.motions.empty() || !undo.objects.empty();
  static_cast<Boxed<Recording> &>(heap).content.add(std::move(undo), std::move(handovers), moves);
}

/// Cuts the undoing of a round into the shares of recorders.
class Sharing {
public:
  Sharing(const RoundDraft &draft, const SolvedRound &solved)
      : draft_(draft), before_(solved.before()), round_(solved.round()),
        movement_(solved.movement()), releases_(solved.undoMovement().releases),
        handovers_(solved.undoHandovers()) {}

  Undo whole() const {
    Undo undo{.releases = releases_, .handovers = handovers_};
    for (const Movement::Amoebot &amoebot : movement_.amoebots)
      undo.motions.push_back(
          {placementAfter(before_, movement_, amoebot.id), before_.placement(amoebot.id)});
    for (std::uint32_t i = 0; i < movement_.objects.size(); ++i)
      if (movement_.objects[i] != Node{})
        undo.objects.push_back({nodeAfter(i), -movement_.objects[i]});
    return undo;
  }

  /// Extends those of `recorders` that take a part of the round.
  void shareOut(llvm::ArrayRef<Recorder *> recorders) {
    for (Recorder *recorder : recorders)
      if (!recorder->takesWholeRounds)
        shares_[recorder];
    if (shares_.empty())
      return;
    addClaims();
    addWritten();
    for (const Bond bond : releases_)
      notKept_.insert(bond);
    for (auto &[recorder, share] : shares_) {
      addPushed(share);
      extend(*recorder, undoOf(share, recorder->ride));
    }
  }

private:
  /// What some parts do to one amoebot.
  struct Effect {
    Node shift;
    bool reshapes = false;
  };
  struct Share {
    std::map<AmoebotId, Effect> amoebots;
    std::map<std::uint32_t, Node> objects;
    /// With the handovers that undo the written ones.
    Round written;
  };

  Node nodeAfter(std::uint32_t object) const {
    return before_.objectNodes(ObjectId(object)).front() + before_.objectShift(ObjectId(object)) +
           movement_.objects[object];
  }

  template <class Visit> void forEachShare(Origin origin, const Visit &visit) {
    for (Recorder *recorder = draft_.parts()[origin.part].recorder;
         origin && recorder && !recorder->takesWholeRounds; recorder = recorder->outer)
      visit(shares_[recorder], recorder->ride);
  }

  void addEffect(Share &share, AmoebotId amoebot, Placement target) const {
    const Placement now = before_.placement(amoebot);
    Effect &effect = share.amoebots[amoebot];
    effect.shift = effect.shift + (target.node - now.node);
    effect.reshapes = effect.reshapes || target.toward != now.toward;
  }

  void addClaims() {
    draft_.claims.forEachMade([&](const Claim &claim) {
      forEachShare(claim.origin, [&](Share &share, const Ride *) {
        addEffect(share, claim.amoebot, claim.placement);
      });
    });
    for (const Outcome::ObjectShift &claim : draft_.claims.outcome().objects) {
      const Body object{Body::Kind::Object, std::uint32_t(claim.object)};
      forEachShare(draft_.claims.originOf(object), [&](Share &share, const Ride *ride) {
        share.objects[object.index] = claim.shift - (ride ? ride->carried : Node{});
      });
    }
  }

  template <class Action>
  void addActions(ActionRef::List list, std::vector<Action> Round::*own,
                  const std::vector<Action> &actions) {
    for (std::size_t i = 0; i < actions.size(); ++i)
      forEachShare(draft_.originOf(before_, {list, i}),
                   [&](Share &share, const Ride *) { (share.written.*own).push_back(actions[i]); });
  }

  void addWritten() {
    const Round &written = draft_.written();
    addActions(ActionRef::List::Release, &Round::releases, written.releases);
    addActions(ActionRef::List::Expand, &Round::expansions, written.expansions);
    addActions(ActionRef::List::Contract, &Round::contractions, written.contractions);
    if (handovers_.size() == written.handovers.size())
      addActions(ActionRef::List::Handover, &Round::handovers, handovers_);
  }

  /// Written actions own what they would move if they were the only ones of the round.
  void addPushed(Share &share) const {
    if (share.written.expansions.empty() && share.written.contractions.empty())
      return;
    const std::optional<Movement> alone =
        movementOf(before_, {round_.anchor, round_.releases, share.written.expansions,
                             share.written.contractions});
    if (!alone)
      throw Complaint(
          "misplaced",
          "`record` cannot tell its part of this round, whose actions fit only together",
          "put it around the `parallel`");
    for (const Movement::Amoebot &amoebot : alone->amoebots)
      addEffect(share, amoebot.id, placementAfter(before_, *alone, amoebot.id));
    for (std::uint32_t i = 0; i < alone->objects.size(); ++i)
      if (alone->objects[i] != Node{})
        share.objects[i] = alone->objects[i];
  }

  Undo undoOf(const Share &share, const Ride *ride) {
    const Node carried = ride ? ride->carried : Node{};
    const Node drift = ride ? ride->drift + carried : Node{};
    Undo undo;
    const auto addRelease = [&](Bond bond) {
      if (notKept_.contains(bond))
        undo.releases.push_back({bond.node - drift, bond.dir});
    };
    for (const auto &[amoebot, effect] : share.amoebots) {
      const Placement after = placementAfter(before_, movement_, amoebot);
      if (effect.shift == Node{} && !effect.reshapes)
        continue;
      const auto toward = effect.reshapes ? before_.placement(amoebot).toward : after.toward;
      undo.motions.push_back(
          {{after.node - drift, after.toward}, {after.node - effect.shift - drift, toward}});
      for (const Dir dir : kDirs) {
        addRelease({after.node, dir});
        if (after.toward)
          addRelease({after.other(), dir});
      }
    }
    for (const auto &[object, shift] : share.objects)
      if (shift != Node{})
        undo.objects.push_back({nodeAfter(object) - drift, -shift});
    for (const Bond bond : share.written.releases)
      addRelease({bond.node + carried, bond.dir});
    for (const Handover handover : share.written.handovers)
      undo.handovers.push_back({handover.node - drift, handover.dir});
    return undo;
  }

  const RoundDraft &draft_;
  const Structure &before_;
  const Round &round_;
  const Movement movement_;
  const std::vector<Bond> releases_;
  const std::vector<Handover> handovers_;
  engine::BondSet notKept_;
  llvm::MapVector<Recorder *, Share> shares_;
};

} // namespace

void Undo::addTo(RoundDraft &draft, const Structure &structure, Node drift, Site site,
                 Ride *ride) const {
  for (const auto &[from, to] : motions) {
    const Placement wanted{boundedSum(from.node, drift), from.toward};
    const Body body = structure.bodyAt(wanted.node);
    if (!body.isAmoebot() || structure.placement(AmoebotId(body.index)) != wanted)
      refuseReverse(wanted.toward ? fmt::format("an amoebot on {} toward {}", toText(wanted.node),
                                                nameOf(*wanted.toward))
                                  : "a contracted amoebot on " + toText(wanted.node));
    draft.claims.put(structure, AmoebotId(body.index), {boundedSum(to.node, drift), to.toward},
                     site, ride);
  }
  for (const auto &[node, shift] : objects) {
    const Body body = structure.bodyAt(boundedSum(node, drift));
    if (body.kind != Body::Kind::Object)
      refuseReverse("an object on " + toText(node + drift));
    draft.claims.shift({ObjectId(body.index), shift}, site, ride);
  }
  for (const Bond bond : releases)
    draft.claims.outcome().releases.push_back({boundedSum(bond.node, drift), bond.dir});
  for (const Handover handover : handovers)
    draft.handover({boundedSum(handover.node, drift), handover.dir}, site, ride);
}

void record(const RoundDraft &draft, const SolvedRound &solved) {
  llvm::SetVector<Recorder *> recorders;
  for (const RoundDraft::Part &part : draft.parts())
    for (Recorder *each = part.recorder; !part.deferred && each && recorders.insert(each);)
      each = each->outer;
  if (recorders.empty())
    return;
  Sharing sharing(draft, solved);
  for (const Recorder *recorder : recorders)
    if (recorder->takesWholeRounds)
      extend(*recorder, sharing.whole());
  sharing.shareOut(recorders.getArrayRef());
}

} // namespace amb::eval
