#include "compiler/eval/draft.h"

#include "compiler/eval/complaint.h"
#include "runtime/engine/movement.h"
#include "runtime/engine/run.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace amb::eval {
namespace {

template <class Item> void append(std::vector<Item> &items, std::vector<Item> more) {
  if (items.empty())
    items = std::move(more);
  else
    items.insert(items.end(), more.begin(), more.end());
}

Node defaultAnchor(const Structure &structure) {
  if (structure.numObjects() == 0)
    return structure.placement(AmoebotId{}).node;
  return structure.objectNodes(ObjectId{}).front() + structure.objectShift(ObjectId{});
}

/// Where the ends of the amoebot are after `movement`.
std::array<Node, 2> endsAfter(const Structure &structure, const Movement &movement, AmoebotId id) {
  const auto found = std::ranges::lower_bound(movement.amoebots, id, {}, &Movement::Amoebot::id);
  if (found != movement.amoebots.end() && found->id == id)
    return found->after;
  const Placement placement = structure.placement(id);
  return {placement.node, placement.other()};
}

} // namespace

void Draft::begin(Part part) {
  byOutcome_ = byOutcome_ || !part.statement || part.statement->isAuto;
  parts_.push_back(part);
}

void Draft::anchor(Node node, Site site) {
  if (anchors_.empty() || anchors_.back().part != parts_.size()) {
    anchors_.push_back({node, site, parts_.size()});
  } else if (anchors_.back().node != node) {
    Diagnostic error = sites_.diagnose(
        site, "two-anchors", "this round already has the anchor " + toText(anchors_.back().node));
    error.notes.push_back({sites_.userSpan(sites_.trail(anchors_.back().site)), "it is set here"});
    throw Stop(std::move(error));
  }
}

void Draft::dropKept() {
  std::size_t size = 0, sited = 0;
  for (std::size_t i = 0; i < round_.releases.size(); ++i) {
    if (std::ranges::binary_search(kept_, canonical(round_.releases[i]), bondBefore))
      continue;
    round_.releases[size++] = round_.releases[i];
    if (i < releaseSites_.size())
      releaseSites_[sited++] = releaseSites_[i];
  }
  round_.releases.resize(size);
  releaseSites_.resize(sited);
}

void Draft::addDerived(const Structure &structure) {
  Outcome &outcome = claims.outcome();
  append(outcome.releases, round_.releases);
  append(outcome.preferred, kept_);
  auto derived = derive(structure, outcome);
  if (const auto *error = std::get_if<OutcomeError>(&derived)) {
    if (error->kind == OutcomeError::Kind::NoAnchor) {
      Diagnostic diagnostic =
          sites_.diagnose(parts_[0].site, "no-anchor", "no node stays in place in this round");
      diagnostic.help =
          "a structure can only move by pushing against a part of itself or an object that stays";
      throw Stop(std::move(diagnostic));
    }
    const Node node = structure.placement(outcome.targets[error->target].amoebot).node;
    Diagnostic diagnostic = sites_.diagnose(claimAt(structure, node), "bad-outcome",
                                            "the expanded amoebot on " + toText(node) +
                                                " cannot turn to another axis in one round");
    diagnostic.help = "contract it in one round, and expand it in the next";
    throw Stop(std::move(diagnostic));
  }
  auto &round = std::get<Round>(derived);
  round_.anchor = round.anchor;
  append(round_.releases, std::move(round.releases));
  append(round_.expansions, std::move(round.expansions));
  append(round_.contractions, std::move(round.contractions));
}

const Round &Draft::finish(const Structure &structure) {
  std::ranges::sort(kept_, bondBefore);
  if (!kept_.empty())
    dropKept();
  round_.anchor = defaultAnchor(structure);
  if (byOutcome_)
    addDerived(structure);
  if (byOutcome_ && !kept_.empty())
    dropKept();
  if (!anchors_.empty())
    round_.anchor = anchors_[0].node;

  const bool written =
      !expandSites_.empty() || !contractSites_.empty() || !anchors_.empty() || !kept_.empty();
  if ((byOutcome_ && written) || anchors_.size() > 1)
    checkPromises(structure);
  return round_;
}

/// A derived round has its outcome by construction. Joined with written actions it may not, and
/// only one anchor goes to the runtime.
void Draft::checkPromises(const Structure &structure) const {
  const std::optional<Movement> movement = movementOf(structure, round_);
  if (!movement)
    return; // The runtime has a conflict to report.
  const auto refuse = [&](Site site, const std::string &what) {
    throw Stop(sites_.diagnose(site, "bad-outcome", "other actions of this round move " + what));
  };
  for (const auto &[id, placement] : claims.outcome().targets)
    if (!std::ranges::is_permutation(endsAfter(structure, *movement, id),
                                     std::array{placement.node, placement.other()}))
      refuse(claimAt(structure, structure.placement(id).node),
             "the amoebot on " + toText(structure.placement(id).node) + " elsewhere");
  for (const auto &[object, shift] : claims.outcome().objects)
    if (movement->objects[std::size_t(object)] != shift)
      refuse(claims.siteOf({Body::Kind::Object, std::uint32_t(object)}), "this object elsewhere");
  for (const Anchor &anchor : anchors_) {
    const Body body = structure.bodyAt(anchor.node);
    if (!body)
      throw Stop(sites_.diagnose(anchor.site, "bad-value",
                                 "nothing is on the anchor " + toText(anchor.node)));
    const auto found = std::ranges::lower_bound(movement->amoebots, AmoebotId(body.index), {},
                                                &Movement::Amoebot::id);
    const bool moves =
        !body.isAmoebot()
            ? movement->objects[body.index] != Node{}
            : found != movement->amoebots.end() && found->id == AmoebotId(body.index) &&
                  found->after[found->before[0] == anchor.node ? 0 : 1] != anchor.node;
    if (moves)
      refuse(anchor.site, "the anchor " + toText(anchor.node));
  }
}

void Draft::clear() {
  claims.clear();
  parts_.clear();
  byOutcome_ = false;
  numActions_ = 0;
  round_.releases.clear();
  round_.expansions.clear();
  round_.contractions.clear();
  round_.handovers.clear();
  anchors_.clear();
  kept_.clear();
  for (auto *sites : {&releaseSites_, &keepSites_, &expandSites_, &contractSites_, &handoverSites_})
    sites->clear();
}

Site Draft::siteOf(const Structure &structure, ActionRef action) const {
  const std::size_t i = action.index;
  switch (action.list) {
  case ActionRef::List::Release: {
    if (i < releaseSites_.size())
      return releaseSites_[i];
    const Bond bond = round_.releases[i];
    const Site near = claimAt(structure, bond.node);
    return near != Site::None ? near : claimAt(structure, bond.node + step(bond.dir));
  }
  case ActionRef::List::Expand:
    return i < expandSites_.size() ? expandSites_[i]
                                   : claimAt(structure, round_.expansions[i].node);
  case ActionRef::List::Contract:
    return i < contractSites_.size() ? contractSites_[i]
                                     : claimAt(structure, round_.contractions[i]);
  case ActionRef::List::Handover:
    return handoverSites_[i];
  default:
    return anchors_.empty() ? Site::None : anchors_[0].site;
  }
}

bool Draft::repairWorks(const Structure &structure, const Conflict &conflict) const {
  const bool overruled = std::ranges::any_of(conflict.release, [&](Bond bond) {
    return std::ranges::binary_search(kept_, canonical(bond), bondBefore);
  });
  if (overruled || anchors_.size() > 1 || (conflict.keep.empty() && conflict.release.empty()))
    return false;
  if (!byOutcome_)
    return true; // The runtime has tried exactly this.
  if (!conflict.keep.empty() || !kept_.empty() || !expandSites_.empty() || !contractSites_.empty())
    return false;
  Outcome mended = claims.outcome();
  append(mended.releases, conflict.release);
  auto derived = derive(structure, mended);
  auto *round = std::get_if<Round>(&derived);
  if (!round)
    return false;
  round->handovers = round_.handovers;
  Run trial(budget_.limits());
  return trial.start(structure.layout()) && trial.play(*round);
}

} // namespace amb::eval
