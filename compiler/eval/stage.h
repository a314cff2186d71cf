// Where a script's rounds are played: the user's run, or a scratch run for `reverse`.
#pragma once

#include "compiler/eval/blueprint.h"
#include "compiler/eval/recording.h"
#include "runtime/engine/run.h"

#include <list>
#include <map>

namespace amb {
class StabilityMeter;
}

namespace amb::eval {

class Stage {
public:
  Stage(Run &run, const StabilityMeter *meter, const Sources &sources, const Sites &sites,
        Budget &budget)
      : run(run), meter(meter), draft(sites, budget), markCharge(budget), sources_(sources),
        sites_(sites), budget_(budget) {}

  Run &run;
  /// Null unless the script may ask for a stability figure.
  const StabilityMeter *meter;
  /// Set from the start of `structure` to its end.
  std::optional<Blueprint> blueprint;
  Draft draft;
  /// For the next round.
  RoundNotes notes;
  std::optional<Charge> markCharge;
  std::list<Ride> rides;
  /// Each object's nodes at the start, once the script has asked for them.
  std::map<ObjectId, Region> objectRegions;
  /// The recordings under way, innermost last. Each is a `Recording`.
  std::vector<Value> recordings;

  /// Throws before the end of `structure`.
  void requireStructure() const {
    if (!structure_)
      refuseWithoutStructure();
  }
  const Structure &structure() const {
    requireStructure();
    return *structure_;
  }

  void beginStructure(Site site);
  /// These two throw `Stop` for a conflict.
  void endStructure();
  void playRound();

private:
  [[noreturn]] void refuseWithoutStructure() const;
  void record(const Round &round);
  Diagnostic blame(const std::vector<Site> &causes, Site fallback) const;
  Diagnostic explainRound() const;

  const Sources &sources_;
  const Sites &sites_;
  Budget &budget_;
  const Structure *structure_ = nullptr;
  /// The site that `notes.source` describes.
  Site described_ = Site::None;
};

} // namespace amb::eval
