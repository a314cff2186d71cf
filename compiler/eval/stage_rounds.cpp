// Playing the round that the branches have drafted, and blaming them when it is not valid.
#include "compiler/eval/advice.h"
#include "compiler/eval/clash.h"
#include "compiler/eval/stage.h"
#include "compiler/explain/explain.h"

#include <llvm/ADT/ScopeExit.h>

#include <algorithm>

namespace amb::eval {
namespace {

class Recordist : public Observer {
public:
  explicit Recordist(const RoundDraft &draft) : draft_(draft) {}
  void onSolved(const SolvedRound &solved) override { record(draft_, solved); }

private:
  const RoundDraft &draft_;
};

} // namespace

void Stage::playRound() {
  const Round &round = nextRound();
  if (const Site site = draft.leader().site; site != described_)
    notes.source = sites_.describe(described_ = site);
  if (turnedView && draft.isByOutcome() && !draft.twinsFirstIn(*structure_, &*turnedView).empty())
    dependedOnFrame = true;
  if (!playRecorded(round))
    throw explainRound();

  for (const RoundDraft::Part &part : draft.parts())
    playedStatements_.insert(part.statement);
  for (Ride &ride : rides)
    ride.drift = boundedSum(ride.drift, ride.carried);
  notes.label.clear();
  notes.marks.clear();
  markCharge.emplace(budget_);
  draft.clear(*structure_);
  budget_.startRound(structure_->numNodes());
}

/// The library's moves wait for a round rather than conflict with another branch's preparation.
const Round &Stage::nextRound() {
  const Round &whole = draft.finish(*structure_, rides);
  const auto mayWait = [&](const RoundDraft::Part &part) {
    return part.statement && part.statement->isAuto && !part.prepares && !part.hasActions &&
           sources_[part.statement->keyword.file].isLibrary();
  };
  if (!rides.empty() || std::ranges::none_of(draft.parts(), &RoundDraft::Part::prepares) ||
      std::ranges::none_of(draft.parts(), mayWait) || !run.tryRound(whole))
    return whole;
  draft.defer(mayWait);
  if (const Round &rest = draft.finish(*structure_, rides); !run.tryRound(rest)) {
    lastWait = run.verdict().rounds + 1;
    return rest;
  }
  draft.recall(*structure_);
  return draft.finish(*structure_, rides);
}

bool Stage::playRecorded(const Round &round) {
  if (recorders.empty())
    return run.play(round, notes);
  Recordist recordist(draft);
  run.watch(recordist);
  const auto leave = llvm::make_scope_exit([&] { run.unwatch(recordist); });
  return run.play(round, notes);
}

Clash Stage::explainRound() const {
  const Conflict conflict = run.conflictWithRepair();
  std::vector<Origin> origins;
  // By outcome, a collision is caused by whoever moves the two edges, which may not change shape.
  if (conflict.fault.kind == ConflictKind::Collision)
    for (const MovingEdge &edge : conflict.edges)
      origins.push_back(draft.claimAt(*structure_, edge.from));
  for (const ActionRef action : conflict.causes)
    origins.push_back(draft.originOf(*structure_, action));
  // A bond is released for the sake of the claims on both of its ends.
  if (conflict.fault.kind == ConflictKind::Connectivity)
    for (const MovingEdge &edge : conflict.edges)
      for (const Node end : {edge.from, edge.to})
        origins.push_back(draft.claimAt(*structure_, end));
  std::erase_if(origins, [](Origin origin) { return !origin; });

  std::vector<Site> causes(origins.size());
  std::ranges::transform(origins, causes.begin(), &Origin::site);
  Diagnostic error = blame(causes, draft.leader().site);
  error.detail = explainWitness(conflict, *structure_);
  advise({conflict, draft, *structure_, sites_, sources_, playedStatements_}, error);
  Clash clash(std::move(error), std::move(origins));
  if (!conflict.edges.empty())
    clash.place = conflict.edges[0].from;
  return clash;
}

} // namespace amb::eval
