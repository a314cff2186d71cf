#include "runtime/engine/repair.h"

#include "runtime/engine/remedy.h"

namespace amb::engine {
namespace {

/// The rounds that one search may run: as many as visit `kNodeBudget` nodes, within these bounds.
constexpr std::size_t kMinRuns = 6, kMaxRuns = 120, kNodeBudget = 2'000'000;
/// How many remedies may follow each other, and how many variants are tried.
constexpr unsigned kMaxSteps = 8, kMaxVariants = 16;

bool contains(const std::vector<Bond> &sorted, Bond bond) {
  return std::ranges::binary_search(sorted, fromSmallerNode(bond), comesBefore);
}

void sortUnique(std::vector<Bond> &bonds) {
  std::ranges::sort(bonds, comesBefore);
  bonds.erase(std::unique(bonds.begin(), bonds.end()), bonds.end());
}

/// Adds `more` to `list`, except those that only take back an entry of `contrary`.
void extend(std::vector<Bond> &list, std::vector<Bond> &contrary, std::vector<Bond> more) {
  sortUnique(more);
  for (const Bond bond : more)
    if (!contains(contrary, bond))
      list.push_back(bond);
  sortUnique(list);
  std::erase_if(contrary, [&](Bond bond) { return contains(more, bond); });
}

class RepairSearch {
public:
  explicit RepairSearch(const RepairTask &task)
      : task_(task), repaired_(task.round),
        numRunsLeft_(std::clamp(kNodeBudget / task.structure.numNodes(), kMinRuns, kMaxRuns)) {}

  /// The smallest repair that it finds. The solver must hold the fault of the task's round.
  std::optional<Remedy> search(ConflictKind kind) {
    std::optional<Remedy> best;
    for (unsigned variant = 0; variant < kMaxVariants && numRunsLeft_ > 1; ++variant) {
      if (variant > 0)
        run({});
      const std::optional<Remedy> found = follow(kind, variant);
      if (found && (!best || sizeOf(*found) < sizeOf(*best)))
        best = found;
      const bool isLarge = task_.structure.numNodes() > kNodeBudget / kMaxRuns;
      if (best && (sizeOf(*best) == 1 || isLarge))
        break;
      // No release parts two bodies that hit each other.
      if (kind == ConflictKind::Collision && variant == 1)
        break;
    }
    return best;
  }

private:
  static std::size_t sizeOf(const Remedy &remedy) {
    return remedy.keep.size() + remedy.release.size();
  }

  std::optional<ConflictKind> run(const Remedy &remedy) {
    --numRunsLeft_;
    repaired_.releases = task_.round.releases;
    std::erase_if(repaired_.releases, [&](Bond bond) { return contains(remedy.keep, bond); });
    repaired_.releases.insert(repaired_.releases.end(), remedy.release.begin(),
                              remedy.release.end());
    return task_.solver.check(task_.structure, repaired_);
  }

  /// Mends one fault after the other, until the round is valid.
  std::optional<Remedy> follow(ConflictKind kind, unsigned variant) {
    Remedy total;
    for (unsigned step = 0; step < kMaxSteps && numRunsLeft_ > 0; ++step) {
      Remedy next = guessRemedy(task_.solver, kind, repaired_, variant);
      if (sizeOf(next) == 0)
        break;
      extend(total.keep, total.release, std::move(next.keep));
      extend(total.release, total.keep, std::move(next.release));
      const std::optional<ConflictKind> fault = run(total);
      if (!fault)
        return task_.canFinish(repaired_) ? std::optional(total) : std::nullopt;
      if (*fault == ConflictKind::Illegal || (*fault == ConflictKind::Connectivity && step > 1))
        break;
      kind = *fault;
    }
    return std::nullopt;
  }

  const RepairTask &task_;
  Round repaired_;
  std::size_t numRunsLeft_;
};

} // namespace

void findRepair(const RepairTask &task, Conflict &conflict) {
  if (std::optional<Remedy> remedy = RepairSearch(task).search(conflict.fault.kind)) {
    conflict.keep = std::move(remedy->keep);
    conflict.release = std::move(remedy->release);
  }
}

} // namespace amb::engine
