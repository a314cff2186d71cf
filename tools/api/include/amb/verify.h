// The verdict of the verifier, a second and small implementation of the model.
#pragma once

#include "amb/run.h"

namespace amb {

/// A trace meets the verifier alone, unless `options` ask for stability or a copy. The rounds of
/// any other source are made with the engine, and the verifier checks each beside it.
Report verify(const Source &source, const RunOptions &options = {});

/// Writes the trace that undoes a valid source, and reports on it. For another source it writes
/// nothing, and reports the failure.
Report reverse(const Source &source, const Output &trace, const RunOptions &options = {});

} // namespace amb
