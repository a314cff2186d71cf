// Plays a file of AmoebotSim into a run.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/formats/amoebotsim/saved_run.h"
#include "runtime/trace/printer.h"

namespace amb::amoebotsim {

/// `run` gets the rounds up to its first conflict. `trace`, if there is one, gets them all and the
/// recorded final structure, as AmoebotSim applies a round that collides.
class Import {
public:
  Import(const SavedRun &saved, Run &run, TracePrinter *trace);
  ~Import();

  /// Call first.
  void start();
  /// False if no round is left.
  bool step();
  /// Plays what is left. Returns a sentence for each way in which the two models differed.
  std::vector<std::string> finish();

private:
  class State;
  std::unique_ptr<State> state_;
};

/// All of an `Import` at once.
std::vector<std::string> importRun(const SavedRun &saved, Run &run, TracePrinter *trace);

} // namespace amb::amoebotsim
