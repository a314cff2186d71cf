// Amoebots that flow along a spanning tree towards its root. Both take a linear number of rounds.
#pragma once

#include "runtime/plan/plain/node_tree.h"

namespace amb::planning {

/// Contracts all amoebots, and gives their nodes. No node is newly occupied.
Nodes settle(const NodeTree &tree, BeatWriter &writer);

/// One round of that. Gives the amoebots after it.
std::vector<Placement> settleOnce(const NodeTree &tree, BeatWriter &writer);

/// The root pushes one amoebot after the other out to the east, where nothing may be. They end as
/// a line that begins on the root. All must be contracted.
void drain(const NodeTree &tree, BeatWriter &writer);

} // namespace amb::planning
