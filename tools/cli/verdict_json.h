// The verdict as `--json` prints it.
#pragma once

#include "amb/verdict.h"

namespace amb {

/// The JSON object up to its closing brace, so that more members can follow, each after a comma:
///
///     {"valid":true,"rounds":2,"amoebots":3,"moves":4
///     {"valid":false,"round":1,"conflict":"collision","time":"1/4","message":"…"
std::string openVerdictJson(const Verdict &verdict);

} // namespace amb
