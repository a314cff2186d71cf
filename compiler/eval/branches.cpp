#include "compiler/eval/branches.h"

#include "compiler/eval/show.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::eval {
namespace {

constexpr std::array<std::uint32_t, 14> kWaits{1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 24, 32, 64, 128};

/// The fibers from the script's own down to `fiber`.
std::vector<Fiber *> lineageOf(Fiber *fiber) {
  std::vector<Fiber *> lineage;
  for (; fiber; fiber = fiber->parent)
    lineage.push_back(fiber);
  std::ranges::reverse(lineage);
  return lineage;
}

/// A statement, and the fiber that ran it.
struct Suspect {
  Site site = Site::None;
  Fiber *fiber = nullptr;
  /// From the fault.
  std::int64_t distance = 0;
};

class Blaming {
public:
  Blaming(Evaluation &evaluation, Stage &stage) : evaluation_(evaluation), stage_(stage) {}

  Suspect suspectOf(Origin origin) const {
    return {origin.site, stage_.draft.parts()[origin.part].fiber};
  }

  /// All that moves in the round, and the branches beside `fiber` that have ended; nearest first.
  std::vector<Suspect> bystandersOf(const Fiber *fiber, Node place) const {
    std::vector<Suspect> near(stage_.draft.parts().size());
    stage_.draft.claims.forEachMade([&](const Claim &claim) {
      Suspect suspect = suspectOf(claim.origin);
      suspect.distance = stepsOf(stage_.structure().placement(claim.amoebot).node - place);
      if (Suspect &known = near[claim.origin.part];
          !known.fiber || suspect.distance < known.distance)
        known = suspect;
    });
    std::erase_if(near, [](const Suspect &suspect) { return !suspect.fiber; });
    for (; fiber; fiber = fiber->parent)
      for (const std::unique_ptr<Fiber> &ended : fiber->ended)
        near.push_back({ended->lastRound, ended.get(), stepsOf(ended->lastOrigin - place)});
    std::ranges::stable_sort(near, {}, &Suspect::distance);
    return near;
  }

  /// The branches at which the two part, if they do at a `parallel` of the user's.
  std::optional<std::array<Fiber *, 2>> branchesOf(const Suspect &a, const Suspect &b) const {
    const std::vector<Fiber *> first = lineageOf(a.fiber), second = lineageOf(b.fiber);
    const auto [mine, theirs] = std::ranges::mismatch(first, second);
    if (mine == first.end() || theirs == second.end() ||
        evaluation_.sources[forkOf(**mine).file].isLibrary())
      return std::nullopt;
    return std::array{*mine, *theirs};
  }

  /// " with `i = 3`", or nothing.
  std::string valuesOf(Fiber &branch) const {
    Fiber atFork(evaluation_.budget);
    atFork.next = branch.fork + 1;
    atFork.registers = branch.registers;
    atFork.view = branch.parent->view;
    atFork.parent = branch.parent;
    Context context{evaluation_, stage_, atFork, evaluation_.budget};
    const std::string values = loopValues(context);
    return values.empty() ? "" : fmt::format(" with `{}`", values);
  }

  Rivalry::Branch describe(Fiber &branch) const {
    const Span span = forkOf(branch);
    return {branch.serial,
            fmt::format("the branch on line {}{}",
                        evaluation_.sources[span.file].position(span.begin).line, valuesOf(branch)),
            branch.parent->ride != nullptr};
  }

  /// The notes of `error`, and then the place and the calls of the `other` branch.
  std::vector<Note> notesFor(const Diagnostic &error, Site site, const char *other,
                             const std::array<Fiber *, 2> &branches) const {
    const Diagnostic rival = evaluation_.sites.diagnose(site, error.name, "");
    std::vector<Note> notes;
    if (const std::string values = valuesOf(*branches[0]); !values.empty())
      notes.push_back({error.span, "this is in the branch" + values});
    std::ranges::copy_if(error.notes, std::back_inserter(notes),
                         [&](const Note &note) { return note.span != rival.span; });
    const std::string values = valuesOf(*branches[1]);
    notes.push_back(
        {rival.span, fmt::format("the {} is here{}{}", other, values.empty() ? "" : ",", values)});
    std::ranges::copy_if(rival.notes, std::back_inserter(notes), [&](const Note &note) {
      return !evaluation_.sources[note.span.file].isLibrary() ||
             std::ranges::count(error.notes, note.span, &Note::span) == 0;
    });
    return notes;
  }

private:
  Span forkOf(const Fiber &branch) const { return evaluation_.program.spans[branch.fork]; }

  Evaluation &evaluation_;
  Stage &stage_;
};

} // namespace

void blameBranches(Clash clash, Evaluation &evaluation, Stage &stage) {
  const Blaming blaming(evaluation, stage);
  std::vector<Suspect> suspects;
  suspects.reserve(clash.origins.size());
  for (const Origin origin : clash.origins)
    suspects.push_back(blaming.suspectOf(origin));
  if (clash.place && !suspects.empty() && suspects[0].fiber->parent)
    std::ranges::copy(blaming.bystandersOf(suspects[0].fiber, *clash.place),
                      std::back_inserter(suspects));
  for (std::size_t i = 1; i < suspects.size(); ++i) {
    const auto branches = blaming.branchesOf(suspects[0], suspects[i]);
    if (!branches)
      continue;
    const bool takesPart = i < clash.origins.size();
    const char *other = !takesPart                              ? "nearest other branch"
                        : clash.diagnostic.name == "two-claims" ? "other claim"
                                                                : "other branch";
    std::vector<Note> notes =
        blaming.notesFor(clash.diagnostic, suspects[i].site, other, *branches);
    Rivalry rivalry(std::move(clash.diagnostic));
    (takesPart ? rivalry.diagnostic.notes : rivalry.notesIfMended) = std::move(notes);
    rivalry.branches = {blaming.describe(*(*branches)[0]), blaming.describe(*(*branches)[1])};
    std::ranges::sort(rivalry.branches, std::greater(), &Rivalry::Branch::serial);
    throw Rivalry(std::move(rivalry));
  }
  throw Stop(std::move(clash.diagnostic));
}

Diagnostic offerWait(Rivalry rivalry, llvm::function_ref<bool(Wait)> mends) {
  Diagnostic error = std::move(rivalry.diagnostic);
  for (const std::uint32_t numRounds : kWaits)
    for (const Rivalry::Branch &branch : rivalry.branches) {
      if (!mends({branch.serial, numRounds}))
        continue;
      if (!rivalry.notesIfMended.empty())
        error.notes = std::move(rivalry.notesIfMended);
      const std::string idle = branch.rides ? "round auto { }" : "round { }";
      const std::string offer =
          fmt::format("the `parallel` is valid if {} waits {} round{}; begin it with:\n    {}",
                      branch.title, numRounds, numRounds == 1 ? "" : "s",
                      numRounds == 1 ? idle : fmt::format("repeat {} {{ {} }}", numRounds, idle));
      error.help = error.fix.empty() ? offer : error.help + "\nor: " + offer;
      return error;
    }
  return error;
}

} // namespace amb::eval
