#include "tools/api/stability_watch.h"

#include "tools/api/failure.h"

namespace amb {
namespace {

/// A run is small if no structure has more nodes than the first number, and all of them together no
/// more than the second.
constexpr std::size_t kSmallNodes = 2'000, kSmallTotalNodes = 12'000;

} // namespace

/// Keeps a run for as long as it stays small, so that a large one pays for no measuring.
class StabilityWatch::SmallRunRecorder : public Observer {
public:
  void onStart(const Structure &structure) override { record(structure); }
  void onRound(const Structure &, const Round &round, const RoundNotes &) override {
    if (small_)
      releases_.push_back(round.releases);
  }
  void onApplied(const Structure &structure) override { record(structure); }

  bool small() const { return small_; }
  void replay(StabilityMeter &meter) const {
    meter.start(layouts_.front());
    for (std::size_t i = 1; i < layouts_.size(); ++i)
      meter.play(releases_[i - 1], {}, layouts_[i]);
  }

private:
  void record(const Structure &structure) {
    totalNodes_ += structure.numNodes();
    small_ = small_ && structure.numNodes() <= kSmallNodes && totalNodes_ <= kSmallTotalNodes;
    if (small_)
      layouts_.push_back(structure.layout());
  }

  bool small_ = true;
  std::size_t totalNodes_ = 0;
  std::vector<Layout> layouts_;
  std::vector<std::vector<Bond>> releases_;
};

StabilityWatch::StabilityWatch(Measuring measuring, std::int64_t effort)
    : measuring_(measuring), effort_(int(effort)) {
  requireRange("--effort", effort, 0, StabilityOptions::kMaxEffort);
  if (measuring == Measuring::IfSmall)
    recorder_ = std::make_unique<SmallRunRecorder>();
}

StabilityWatch::~StabilityWatch() = default;

void StabilityWatch::watch(Run &run) {
  if (measuring_ != Measuring::Never)
    meter_.emplace(StabilityOptions{effort_, measuring_ == Measuring::EachRound}, run.limits());
  if (recorder_)
    run.watch(*recorder_);
  else if (meter_)
    run.watch(*meter_);
}

void StabilityWatch::complete(Report &report) {
  const std::optional<Fault> &fault = report.verdict.fault;
  const bool whole = !fault || fault->kind == ConflictKind::Mismatch;
  report.tooLargeToMeasure = recorder_ && !recorder_->small();
  if (!meter_ || report.tooLargeToMeasure || (!whole && measuring_ != Measuring::EachRound))
    return;
  if (recorder_)
    recorder_->replay(*meter_);
  StabilityReport &stability = report.stability.emplace();
  if (whole)
    stability.run = {meter_->local(), meter_->global()};
  if (measuring_ != Measuring::EachRound)
    return;
  stability.rounds = meter_->rounds();
  stability.structures = meter_->structures();
  stability.weakestRound = meter_->weakestRound();
  stability.weakestStructure = meter_->weakestStructure();
}

} // namespace amb
