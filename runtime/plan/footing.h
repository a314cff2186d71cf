// How a structure stands on an object. The object lies under the lowest row of `ground`.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::planning {

/// A node of the amoebots' lowest row that stands on an object, if there is one.
std::optional<Node> footOf(const Layout &layout, Basis ground);

/// Shifts the whole outcome along the ground, as little as it can, so that a node which stands on
/// an object stays in place. Returns that shift; zero also if there is no such node.
Node keepFooting(const Structure &structure, Basis ground, Outcome &outcome);

} // namespace amb::planning
