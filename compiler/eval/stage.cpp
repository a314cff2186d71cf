#include "compiler/eval/stage.h"

#include "compiler/eval/complaint.h"
#include "compiler/eval/repair.h"
#include "compiler/explain/explain.h"

#include <algorithm>

namespace amb::eval {
namespace {

/// Beyond this many amoebots, a faulty initial structure is explained without a picture, which
/// saves keeping a copy of every large one.
constexpr std::size_t kLargestPictured = 100'000;

} // namespace

void Stage::refuseWithoutStructure() const {
  throw Complaint("no-structure",
                  blueprint ? "the structure is not complete yet" : "there is no structure yet",
                  "this must come after the `structure` block");
}

void Stage::beginStructure(Site site) {
  if (structure_)
    throw Complaint("two-structures", "the structure has already been given",
                    "place all amoebots and objects in one `structure` block");
  blueprint.emplace().site = site;
}

void Stage::endStructure() {
  Blueprint &plan = *blueprint;
  plan.resolveMarks(budget_);
  const bool pictured = plan.numNodes <= kLargestPictured;
  if (run.start(pictured ? Layout(plan.layout) : std::move(plan.layout), plan.notes)) {
    structure_ = &run.structure();
    blueprint.reset();
    budget_.startRound(structure_->numNodes());
    return;
  }
  std::vector<Site> causes;
  for (const auto [list, index] : run.conflict()->causes)
    causes.push_back((list == ActionRef::List::Object     ? plan.objectSites
                      : list == ActionRef::List::Obstacle ? plan.obstacleSites
                                                          : plan.amoebotSites)[index]);
  Diagnostic error = blame(causes, plan.site);
  error.detail = pictured ? explainWitness(*run.conflict(), plan.layout) : "";
  throw Stop(std::move(error));
}

void Stage::playRound() {
  std::vector<Ride *> running;
  for (Ride &ride : rides)
    running.push_back(&ride);
  draft.claims.settle(*structure_, std::move(running));
  const Round &round = draft.finish(*structure_);
  if (const Site site = draft.parts()[0].site; site != described_)
    notes.source = sites_.describe(described_ = site);
  if (!recordings.empty())
    record(round);
  if (!run.play(round, notes))
    throw Stop(explainRound());

  for (Ride &ride : rides)
    ride.drift = boundedSum(ride.drift, ride.carried);
  notes.label.clear();
  notes.marks.clear();
  markCharge.emplace(budget_);
  draft.clear();
  budget_.startRound(structure_->numNodes());
}

void Stage::record(const Round &round) {
  const std::optional<Undo> undo = undoOf(*structure_, round);
  if (!undo)
    return;
  for (const Value &recording : recordings) {
    recording.heap->charge.add(undo->bytes());
    extend(static_cast<Boxed<Recording> &>(*recording.heap).content, *undo);
  }
}

/// The run's conflict, at the first of `causes`, with notes for the others.
Diagnostic Stage::blame(const std::vector<Site> &causes, Site fallback) const {
  std::vector<Site> sites;
  for (const Site site : causes)
    if (site != Site::None && std::ranges::count(sites, site) == 0)
      sites.push_back(site);
  const Fault &fault = run.conflict()->fault;
  Diagnostic error =
      sites_.diagnose(sites.empty() ? fallback : sites[0], fault.kind, headline(fault));
  std::vector<Note> others;
  for (const Site site : sites) {
    const Span span = sites_.userSpan(sites_.trail(site));
    if (span != error.span && others.size() < 2 &&
        std::ranges::count(others, span, &Note::span) == 0)
      others.push_back({span, "this takes part in it"});
  }
  error.notes.insert(error.notes.end(), others.begin(), others.end());
  return error;
}

Diagnostic Stage::explainRound() const {
  const Conflict conflict = run.conflictWithRepair();
  std::vector<Site> causes;
  // By outcome, a collision is caused by whoever moves the two edges, which may not change shape.
  if (conflict.fault.kind == ConflictKind::Collision)
    for (const MovingEdge &edge : conflict.edges)
      causes.push_back(draft.claimAt(*structure_, edge.from));
  for (const ActionRef action : conflict.causes)
    causes.push_back(draft.siteOf(*structure_, action));
  Diagnostic error = blame(causes, draft.parts()[0].site);
  error.detail = explainWitness(conflict, *structure_);
  if (draft.repairWorks(*structure_, conflict))
    offerRepair(conflict, draft.parts(), sources_, error);
  return error;
}

} // namespace amb::eval
