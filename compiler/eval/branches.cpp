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

class Blaming {
public:
  Blaming(Evaluation &evaluation, Stage &stage) : evaluation_(evaluation), stage_(stage) {}

  /// The branches at which the two part, if they do at a `parallel` of the user's.
  std::optional<std::array<Fiber *, 2>> branchesOf(Origin a, Origin b) const {
    const std::vector<Fiber *> first = lineageOf(stage_.draft.parts()[a.part].fiber),
                               second = lineageOf(stage_.draft.parts()[b.part].fiber);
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

  /// The notes of `error`, and then the place and the calls of the other branch.
  std::vector<Note> notesFor(const Diagnostic &error, Origin other,
                             const std::array<Fiber *, 2> &branches) const {
    const Diagnostic rival = evaluation_.sites.diagnose(other.site, error.name, "");
    std::vector<Note> notes;
    if (const std::string values = valuesOf(*branches[0]); !values.empty())
      notes.push_back({error.span, "this is in the branch" + values});
    std::ranges::copy_if(error.notes, std::back_inserter(notes),
                         [&](const Note &note) { return note.span != rival.span; });
    notes.push_back(
        {rival.span,
         fmt::format("the other {} is here{}", error.name == "two-claims" ? "claim" : "branch",
                     valuesOf(*branches[1]).empty() ? "" : "," + valuesOf(*branches[1]))});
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
  std::vector<Origin> others = clash.origins;
  others.insert(others.end(), clash.bystanders.begin(), clash.bystanders.end());
  for (std::size_t i = 1; i < others.size() && !clash.origins.empty(); ++i) {
    const auto branches = blaming.branchesOf(others[0], others[i]);
    if (!branches)
      continue;
    std::vector<Note> notes = blaming.notesFor(clash.diagnostic, others[i], *branches);
    Rivalry rivalry(std::move(clash.diagnostic));
    (i < clash.origins.size() ? rivalry.diagnostic.notes : rivalry.notesIfMended) =
        std::move(notes);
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
