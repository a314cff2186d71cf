// The statements that play rounds, and put them together.
#include "compiler/prove/walker.h"

#include <llvm/ADT/ScopeExit.h>
#include <llvm/Support/SaveAndRestore.h>

#include <list>

namespace amb::proving {
namespace {

constexpr const char *kFixTheCount =
    "the number of rounds and of branches must not depend on a parameter without an end: fix it "
    "with `-D`, or give `--for` a list with an end";

} // namespace

Theatre &Walker::stage(const char *whatLoopDoes) {
  if (knowledge_.depth() > 0)
    throw Sequential{whatLoopDoes, kFixTheCount};
  return Call{knowledge_, here_}.theatre();
}

Walker::Flow Walker::always(const ir::Stmt &stmt) {
  claim(stmt);
  watches_.push_back({&stmt, slots_, here_.frame, here_.ride});
  const auto end = llvm::make_scope_exit([&] { watches_.pop_back(); });
  return run(stmt.blocks[0]);
}

void Walker::awaitRound() {
  constexpr std::size_t kMostRounds = 5000;
  Theatre &theatre = *here_.theatre;
  if (branch_) {
    branch_->pause();
  } else {
    knowledge_.need(theatre.course().numRounds() < kMostRounds, "there are too many rounds");
    // If the round is in doubt, the trail begins with it.
    pass_.trail = {theatre.contributions.front().span};
    theatre.playRound();
    pass_.trail.clear();
  }
  for (const Watch &watch : std::vector(watches_)) {
    const llvm::SaveAndRestore slots(slots_, watch.slots);
    const llvm::SaveAndRestore frame(here_.frame, watch.frame);
    const llvm::SaveAndRestore riding(here_.ride, watch.ride);
    pass_.trail = {watch.claim->span};
    claim(*watch.claim);
    pass_.trail.clear();
  }
}

void Walker::structure(const ir::Stmt &stmt) {
  Theatre &theatre = stage("has a structure in it");
  theatre.beginStructure();
  theatre.endStructure(effectsOf(stmt.blocks[0]));
}

void Walker::round(const ir::Stmt &stmt) {
  Theatre &theatre = stage("plays rounds");
  theatre.bodies();
  const bool isAuto = pass_.program.outline.rounds[stmt.slot].isAuto;
  knowledge_.need(isAuto || !here_.ride, "a plain `round` cannot ride");
  theatre.contributions.push_back({stmt.span, isAuto, here_.ride, effectsOf(stmt.blocks[0])});
  awaitRound();
}

void Walker::parallel(const ir::Stmt &stmt) {
  constexpr unsigned kMostBranches = 400;
  stage("plays rounds");
  std::list<Branch> branches;
  const auto end = llvm::make_scope_exit([&] { pass_.numBranches -= branches.size(); });
  const auto fork = [&](const ir::Block &block) {
    stage("starts branches");
    knowledge_.need(pass_.numBranches < kMostBranches, "there are too many branches");
    ++pass_.numBranches;
    branches.emplace_back(
        [&block, slots = *slots_, walker = Walker(pass_, here_)](Branch &self) mutable {
          walker.here_.isBranch = true;
          walker.slots_ = &slots;
          walker.branch_ = &self;
          walker.run(block);
        });
    return Flow::Next;
  };
  Terms nothing;
  if (stmt.operands.empty())
    std::ranges::for_each(stmt.blocks, fork);
  else
    loop(stmt.operands[0], listOf(stmt.operands[0]), nothing,
         [&](Terms &) { return fork(stmt.blocks[0]); });
  for (;;) {
    bool waits = false;
    for (Branch &branch : branches)
      waits = branch.resume() || waits;
    if (!waits)
      return;
    awaitRound();
  }
}

void Walker::ride(const ir::Stmt &stmt) {
  Theatre &theatre = stage("plays rounds");
  Journey journey{evaluate(stmt.operands[0]).as<Crowd>(), here_.ride,
                  Call{knowledge_, here_}.drift()};
  theatre.nodesOf(journey.riders);
  theatre.rides.push_back(&journey);
  const auto end = llvm::make_scope_exit([&] { std::erase(theatre.rides, &journey); });
  const llvm::SaveAndRestore<const Journey *> riding(here_.ride, &journey);
  run(stmt.blocks[0]);
}

void Walker::record(const ir::Stmt &stmt) {
  const Theatre &theatre = stage("plays rounds");
  knowledge_.need(!here_.isBranch && !here_.ride,
                  "the prover does not know `record` inside `parallel` or `ride`");
  const std::size_t begin = theatre.course().numRounds();
  run(stmt.blocks[0]);
  declare(stmt.slot, Replay{here_.theatre, begin, theatre.course().numRounds()});
}

void Walker::reverse(const ir::Stmt &stmt) {
  Theatre &theatre = stage("plays rounds");
  Replay replay;
  if (stmt.blocks.empty()) {
    replay = evaluate(stmt.operands[0]).as<Replay>();
  } else {
    Slots slots = *slots_;
    Walker rehearsal(pass_, {std::make_shared<Theatre>(knowledge_), here_.frame});
    rehearsal.slots_ = &slots;
    rehearsal.nesting_ = nesting_;
    rehearsal.run(stmt.blocks[0]);
    replay = {rehearsal.here_.theatre, 0, rehearsal.here_.theatre->course().numRounds()};
  }
  for (std::size_t round = replay.end; round-- > replay.begin;) {
    Terms acts =
        undoing(knowledge_, *replay.theatre, round, theatre, Call{knowledge_, here_}.drift());
    theatre.contributions.push_back({stmt.span, true, here_.ride, std::move(acts)});
    awaitRound();
  }
}

} // namespace amb::proving
