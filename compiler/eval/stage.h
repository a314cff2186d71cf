// Where a script's rounds are played: the user's run, or a scratch run for `reverse`.
#pragma once

#include "compiler/eval/blueprint.h"
#include "compiler/eval/clash.h"
#include "compiler/eval/recording.h"
#include "runtime/engine/run.h"

#include <llvm/ADT/DenseSet.h>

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
  RoundDraft draft;
  /// For the next round.
  RoundNotes notes;
  std::optional<Charge> markCharge;
  std::list<Ride> rides;
  /// Each object's nodes at the start, once the script has asked for them.
  std::map<ObjectId, Region> objectRegions;
  std::list<Recorder> recorders;
  /// The last round in which a move of the library waited for a preparation; 0 if there was none.
  std::uint64_t lastWait = 0;
  /// Whether the stability of a small run is shown, also without a `meter`.
  bool showsStability = false;
  /// If set, the next round says whether its bonds would be others, were this frame the grid's.
  std::optional<View> turnedView;
  bool dependedOnFrame = false;
  /// The side of the rhombi or hexagons that were placed; 0 unless they have one.
  std::int64_t placedSide = 0;

  /// Throws before the end of `structure`.
  void requireStructure() const {
    if (!structure_)
      refuseWithoutStructure();
  }
  const Structure &structure() const {
    requireStructure();
    return *structure_;
  }

  /// Its name in the script.
  std::string nameOf(ObjectId object) const;

  void beginStructure(Site site);
  /// These two throw `Stop` for a conflict.
  void endStructure();
  void playRound();

private:
  [[noreturn]] void refuseWithoutStructure() const;
  const Round &nextRound();
  bool playRecorded(const Round &round);
  Diagnostic blame(const std::vector<Site> &causes, Site fallback) const;
  Clash explainRound() const;

  const Sources &sources_;
  const Sites &sites_;
  Budget &budget_;
  const Structure *structure_ = nullptr;
  std::vector<std::string> objectNames_;
  /// The site that `notes.source` describes.
  Site described_ = Site::None;
  llvm::DenseSet<const ir::RoundStatement *> playedStatements_;
};

} // namespace amb::eval
