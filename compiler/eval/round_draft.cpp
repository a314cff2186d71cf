#include "compiler/eval/round_draft.h"

#include "compiler/eval/clash.h"
#include "runtime/engine/run.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace amb::eval {
namespace {

/// `items` become `first` and then themselves.
template <class Item> void prepend(std::vector<Item> &items, const std::vector<Item> &first) {
  items.insert(items.begin(), first.begin(), first.end());
}

Node defaultAnchor(const Structure &structure) {
  if (structure.numObjects() == 0)
    return structure.placement(AmoebotId{}).node;
  return structure.objectNodes(ObjectId{}).front() + structure.objectShift(ObjectId{});
}

} // namespace

void RoundDraft::begin(Part part) {
  byOutcome_ = byOutcome_ || !part.statement || part.statement->isAuto;
  claims.part = std::uint32_t(parts_.size());
  parts_.push_back(std::move(part));
}

void RoundDraft::anchor(Node node, Site site) {
  if (anchors_.empty() || anchors_.back().origin.part != claims.part) {
    anchors_.push_back({node, {site, claims.part}});
  } else if (anchors_.back().node != node) {
    Diagnostic error = sites_.diagnose(
        site, "two-anchors", "this round already has the anchor " + toText(anchors_.back().node));
    error.notes.push_back(
        {sites_.userSpan(sites_.trail(anchors_.back().origin.site)), "it is set here"});
    throw Stop(std::move(error));
  }
}

void RoundDraft::handover(Handover action, Site site, const Ride *ride) {
  if (ride)
    takers_.push_back({handovers_.size(), std::nullopt, action.node, ride});
  add(written_.handovers, handovers_, action, site);
}

void RoundDraft::handover(AmoebotId taker, Dir dir, Site site) {
  takers_.push_back({handovers_.size(), taker});
  add(written_.handovers, handovers_, Handover{{}, dir}, site);
}

bool RoundDraft::isKept(Bond bond) const {
  return std::ranges::binary_search(kept_, canonical(bond), bondBefore);
}

void RoundDraft::dropKept() {
  std::ranges::sort(kept_, bondBefore);
  std::size_t size = 0;
  for (std::size_t i = 0; i < releases_.size(); ++i) {
    if (isKept(written_.releases[i]))
      continue;
    written_.releases[size] = written_.releases[i];
    releases_[size++] = releases_[i];
  }
  written_.releases.resize(size);
  releases_.resize(size);
}

const Round &RoundDraft::finish(const Structure &structure, std::list<Ride> &rides) {
  if (!kept_.empty())
    dropKept();
  written_.anchor = anchors_.empty() ? defaultAnchor(structure) : anchors_[0].node;
  if (byOutcome_) {
    Outcome &outcome = claims.outcome();
    outcome.releases.insert(outcome.releases.end(), written_.releases.begin(),
                            written_.releases.end());
    outcome.preferred.insert(outcome.preferred.end(), kept_.begin(), kept_.end());
    if (!rides.empty())
      addRides(structure, rides);
    if (keepsByFrame)
      prepend(outcome.preferred, twinsFirstIn(structure, nullptr));
    join(structure);
  }

  // A derived round has its outcome by construction. Joined with written actions it may not, and
  // only one anchor goes to the runtime.
  const bool isMixed = byOutcome_ && (hasWrittenMovement() || !anchors_.empty() || !kept_.empty());
  const bool hasPromises = isMixed || anchors_.size() > 1;
  std::optional<Movement> movement;
  if (hasPromises || (hasWrittenMovement() && !takers_.empty())) {
    placeTakers(structure, nullptr);
    movement = movementOf(structure, round());
  }
  if (movement && hasPromises)
    checkPromises(structure, *movement, rides);
  placeTakers(structure, movement ? &*movement : nullptr);
  return round();
}

void RoundDraft::addRides(const Structure &structure, std::list<Ride> &rides) {
  std::optional<Movement> pushed;
  if (hasWrittenMovement()) {
    join(structure);
    pushed = movementOf(structure, joined_);
  }
  const auto isPushed = [&](AmoebotId rider) {
    return placementAfter(structure, *pushed, rider) != claims.targetOf(structure, rider);
  };
  const bool pushesActors = pushed && std::ranges::any_of(rides, [&](const Ride &ride) {
                              return (!ride.claims.empty() || !ride.objectClaims.empty()) &&
                                     std::ranges::any_of(ride.riders.as<Group>(), isPushed);
                            });
  claims.settle(structure, rides, pushed ? &*pushed : nullptr);
  if (pushesActors)
    pushed_ = std::move(pushed);
}

void RoundDraft::join(const Structure &structure) {
  joined_ = pushed_ ? derivedAmongPushed(structure) : derived(structure, claims.outcome());
  overruling_.reset();
  if (!kept_.empty() && std::erase_if(joined_.releases, [&](Bond b) { return isKept(b); }) > 0)
    overruling_ = keeps_[0];
  if (!anchors_.empty())
    joined_.anchor = anchors_[0].node;
  prepend(joined_.releases, written_.releases);
  prepend(joined_.expansions, written_.expansions);
  prepend(joined_.contractions, written_.contractions);
  joined_.handovers = written_.handovers;
}

Round RoundDraft::derived(const Structure &structure, const Outcome &outcome) const {
  auto result = derive(structure, outcome, budget_.limits().numThreads());
  const auto *error = std::get_if<OutcomeError>(&result);
  if (!error)
    return std::get<Round>(std::move(result));
  if (error->kind == OutcomeError::Kind::NoAnchor) {
    Diagnostic diagnostic =
        sites_.diagnose(leader().site, "no-anchor", "no node stays in place in this round");
    diagnostic.help =
        "a structure can only move by pushing against a part of itself or an object that stays";
    throw Stop(std::move(diagnostic));
  }
  const Node node = structure.placement(outcome.targets[error->target].amoebot).node;
  Diagnostic diagnostic = sites_.diagnose(claimAt(structure, node).site, "bad-outcome",
                                          "the expanded amoebot on " + toText(node) +
                                              " cannot turn to another axis in one round");
  diagnostic.help = "contract it in one round, and expand it in the next";
  throw Stop(std::move(diagnostic));
}

/// The actions and releases of the claimed bodies, when the others do not stay, but are pushed.
Round RoundDraft::derivedAmongPushed(const Structure &structure) const {
  Outcome whole = claims.outcome();
  for (const Movement::Amoebot &amoebot : pushed_->amoebots)
    if (!claimAt(structure, amoebot.before[0]))
      whole.targets.push_back({amoebot.id, placementAfter(structure, *pushed_, amoebot.id)});
  for (std::uint32_t i = 0; i < pushed_->objects.size(); ++i)
    if (!claims.originOf({Body::Kind::Object, i}))
      whole.objects.push_back({ObjectId(i), pushed_->objects[i]});
  Round own = derived(structure, whole);
  const auto isUnnamed = [&](Node node) { return !claimAt(structure, node); };
  std::erase_if(own.contractions, isUnnamed);
  std::erase_if(own.expansions, [&](const Expansion &each) { return isUnnamed(each.node); });
  std::erase_if(own.releases, [&](Bond bond) {
    return isUnnamed(bond.node) && isUnnamed(bond.node + step(bond.dir));
  });
  return own;
}

void RoundDraft::placeTakers(const Structure &structure, const Movement *movement) {
  for (const auto &[index, amoebot, node, ride] : takers_)
    round().handovers[index].node = !amoebot   ? boundedSum(node, ride->carried)
                                    : movement ? placementAfter(structure, *movement, *amoebot).node
                                               : claims.targetOf(structure, *amoebot).node;
}

void RoundDraft::defer(llvm::function_ref<bool(const Part &)> waits) {
  std::vector<Claims::Share *> shares;
  shares.reserve(parts_.size());
  for (Part &part : parts_)
    shares.push_back(waits(part) ? &part.deferred.emplace() : nullptr);
  claims.takeOut(shares);
}

void RoundDraft::recall(const Structure &structure) {
  for (claims.part = 0; claims.part < parts_.size(); ++claims.part) {
    const std::optional<Claims::Share> share = std::exchange(parts_[claims.part].deferred, {});
    if (!share)
      continue;
    byOutcome_ = true;
    for (const Claim &claim : share->amoebots)
      claims.put(structure, claim.amoebot, claim.placement, claim.origin.site, nullptr);
    for (const ObjectClaim &claim : share->objects)
      claims.shift({claim.object, claim.shift}, claim.origin.site, nullptr);
  }
}

void RoundDraft::clear(const Structure &structure) {
  claims.clear();
  byOutcome_ = false;
  numActions_ = 0;
  written_.releases.clear();
  written_.expansions.clear();
  written_.contractions.clear();
  written_.handovers.clear();
  joined_ = {};
  anchors_.clear();
  takers_.clear();
  kept_.clear();
  pushed_.reset();
  for (auto *origins : {&releases_, &keeps_, &expansions_, &contractions_, &handovers_})
    origins->clear();
  std::erase_if(parts_, [](const Part &part) { return !part.deferred; });
  recall(structure);
}

const RoundDraft::Part &RoundDraft::leader() const {
  return *std::ranges::find_if(parts_, [](const Part &part) { return !part.deferred; });
}

Origin RoundDraft::originOf(const Structure &structure, ActionRef action) const {
  const std::size_t i = action.index;
  switch (action.list) {
  case ActionRef::List::Release: {
    if (i < releases_.size())
      return releases_[i];
    const Bond bond = round().releases[i];
    const Origin near = claimAt(structure, bond.node);
    return near ? near : claimAt(structure, bond.node + step(bond.dir));
  }
  case ActionRef::List::Expand:
    return i < expansions_.size() ? expansions_[i] : claimAt(structure, round().expansions[i].node);
  case ActionRef::List::Contract:
    return i < contractions_.size() ? contractions_[i]
                                    : claimAt(structure, round().contractions[i]);
  case ActionRef::List::Handover:
    return handovers_[i];
  default:
    return anchors_.empty() ? Origin{} : anchors_[0].origin;
  }
}

bool RoundDraft::repairWorks(const Structure &structure, const Conflict &conflict) const {
  const bool overruled = std::ranges::any_of(conflict.release, [&](Bond b) { return isKept(b); });
  if (overruled || anchors_.size() > 1 || (conflict.keep.empty() && conflict.release.empty()))
    return false;
  if (!byOutcome_)
    return true; // The runtime has tried exactly this.
  if (!conflict.keep.empty() || !kept_.empty() || hasWrittenMovement())
    return false;
  Outcome mended = claims.outcome();
  prepend(mended.releases, conflict.release);
  Round repaired = derived(structure, mended);
  repaired.handovers = joined_.handovers;
  Run trial(budget_.limits());
  return trial.start(structure.layout()) && trial.play(repaired);
}

} // namespace amb::eval
