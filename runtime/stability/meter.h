// Measures the local and the global stability of a run as it goes by.
#pragma once

#include "amb/stability.h"
#include "runtime/engine/run.h"

#include <span>

namespace amb {

/// Only valid rounds and structures are measured.
class StabilityMeter : public Observer {
public:
  explicit StabilityMeter(const StabilityOptions &options = {}, const Limits &limits = {});
  StabilityMeter(const StabilityMeter &other);
  StabilityMeter &operator=(const StabilityMeter &) = delete;
  ~StabilityMeter() override;

  void onStart(const Structure &structure) override;
  void onRound(const Structure &, const Round &round, const RoundNotes &notes) override;
  void onChanged(const Structure &after, const Changed &changed) override;

  /// The same steps for a valid run that was recorded.
  void start(const Layout &layout);
  void play(std::span<const Bond> releases, const std::vector<SourceRef> &source,
            const Layout &after);

  /// The weakest round so far; 1 when there was none.
  StabilityFigure local() const;
  /// The run's global figure so far; empty when the first or the last structure is a single node.
  std::optional<StabilityFigure> global() const;

  /// The same for the part of the run between the structures after `from` and after `to` rounds.
  StabilityFigure local(std::uint64_t from, std::uint64_t to) const;
  std::optional<StabilityFigure> global(std::uint64_t from, std::uint64_t to) const;

  const std::optional<Weakest> &weakestRound() const;
  const std::optional<Weakest> &weakestStructure() const;

  /// With `history`, the local stability of each round; entry 0 is round 1.
  const std::vector<Bottleneck> &rounds() const;
  /// With `history`, the edge expansion of each structure, from the initial one on; empty for a
  /// single node.
  const std::vector<std::optional<Bottleneck>> &structures() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb
