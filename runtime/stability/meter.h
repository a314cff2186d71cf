// Measures the local and the global stability of a run as it goes by.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/stability/measure.h"

#include <span>

namespace amb {

struct StabilityOptions {
  static constexpr int kMaxEffort = 100;

  /// Scales the work spent on one round or structure before bounds stand in for the exact value.
  /// At 0 only the quick bounds are computed. Work is counted in steps, never by the clock.
  int effort = 1;
  /// Whether to keep the result of every round and structure. Without it, memory stays bounded.
  bool history = false;
};

/// The round or the structure with the smallest upper bound; the earliest of equals.
struct Weakest {
  /// A round, counted from 1; or the structure after that many rounds.
  std::uint64_t round = 0;
  Measure measure;
  /// The source of that round, from the user's own line down; empty when there is none.
  std::vector<SourceRef> source;
};

/// Only valid rounds and structures are measured.
class StabilityMeter : public Observer {
public:
  explicit StabilityMeter(const StabilityOptions &options = {});
  ~StabilityMeter() override;

  void onStart(const Structure &structure) override;
  void onRound(const Structure &, const Round &round, const RoundNotes &notes) override;
  void onApplied(const Structure &structure) override;

  /// The same steps for a valid run that was recorded.
  void start(const Layout &layout);
  void play(std::span<const Bond> releases, const std::vector<SourceRef> &source,
            const Layout &after);

  /// The weakest round so far; 1 when there was none.
  Bounds local() const;
  /// The run's global figure so far; empty when the first or the last structure is a single node.
  std::optional<Bounds> global() const;

  const std::optional<Weakest> &weakestRound() const;
  const std::optional<Weakest> &weakestStructure() const;

  /// With `history`, the local stability of each round; entry 0 is round 1.
  const std::vector<Measure> &rounds() const;
  /// With `history`, the edge expansion of each structure, from the initial one on; empty for a
  /// single node.
  const std::vector<std::optional<Measure>> &structures() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
