// Records a run as it goes by.
#pragma once

#include "runtime/draw/modules.h"
#include "runtime/draw/recording.h"
#include "runtime/engine/run.h"

#include <map>

namespace amb::picture {

struct RecordOptions {
  /// The rounds to keep, both included, and so the structures from `first - 1` to `last`.
  std::uint64_t first = 1, last = std::numeric_limits<std::uint32_t>::max();
  /// Whether to find the tiles of the overview.
  bool tiles = false;
  /// Replaces the run's own tiling.
  std::optional<Tiling> tiling;
};

class Recorder : public Observer {
public:
  explicit Recorder(RecordOptions options = {}) : options_(std::move(options)) {}

  void onLayout(const Layout &layout, const StartNotes &notes) override;
  void onRound(const Structure &before, const Round &round, const RoundNotes &notes) override;
  void onSolved(const SolvedRound &solved) override;
  void onApplied(const Structure &after) override;
  void onConflict(const Conflict &conflict) override;
  void onLastMarks(const std::vector<Mark> &marks) override;

  /// Call once, when the run is over. Empty if it never had a structure. Throws a usage `Error` if
  /// tiles were asked for, and the run has named no module.
  std::optional<Recording> finish();

private:
  /// The round that is being played; the pointers are valid for as long as it is.
  struct Pending {
    const Structure *before = nullptr;
    const Round *round = nullptr;
    StepInfo info;
    /// They go into the next step.
    std::vector<Paint> paints;
    /// Empty until the engine has found the displacements.
    std::optional<Step> movement;
  };

  /// Takes in the marks' places and modules, and returns what they do to the bodies.
  std::vector<Paint> take(const std::vector<Mark> &marks);
  Paint paintOf(const Mark &mark);
  void markPlace(const Mark &mark, const Paint &paint);
  StepInfo infoOf(const RoundNotes &notes);
  bool keeps(std::uint64_t round) const;
  /// Stores the step if its round is kept, and moves on to the pose after it.
  void advance(Step step, bool moves = true);
  void store(Step &step, const StepInfo &info);
  void storeEnd();
  void closeChunk();

  RecordOptions options_;
  std::optional<Recording> recording_;
  Pose pose_;
  std::optional<Modules> modules_;
  Pending pending_;
  std::uint64_t numValid_ = 0;
  bool ended_ = false;

  Encoder encoder_;
  std::size_t firstStep_ = 0, poseSize_ = 0, totalSize_ = 0;
  /// Indices into the places that are shown at present.
  std::map<std::vector<Node>, std::size_t> placeIndices_;
  std::map<Color, std::uint32_t> colorIndices_;
  std::map<std::string, std::uint32_t> chainIndices_, captionIndices_;
};

} // namespace amb::picture
