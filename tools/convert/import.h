// Plays a file of AmoebotSim into a run.
#pragma once

#include "runtime/engine/run.h"
#include "runtime/trace/printer.h"
#include "tools/convert/saved_run.h"

namespace amb::amoebotsim {

/// `run` gets the rounds up to its first conflict. `trace`, if there is one, gets them all and the
/// recorded final structure, as AmoebotSim applies a round that collides. Returns a sentence for
/// each way in which the two models differed.
std::vector<std::string> importRun(const SavedRun &saved, Run &run, TracePrinter *trace);

} // namespace amb::amoebotsim
