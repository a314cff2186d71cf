// Writes a structure as a start file (`.aminit`) of AmoebotSim 2.0.
#pragma once

#include "amb/round.h"
#include "amb/stream.h"

namespace amb::amoebotsim {

/// The file selects the algorithm `ObjectTest`, which AmoebotSim ships and which needs no
/// parameters for its amoebots.
void writeStartFile(const Layout &layout, ByteSink &sink);

} // namespace amb::amoebotsim
