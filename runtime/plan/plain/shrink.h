// Rounds in which many amoebots contract jointly and pull their subtrees along. They spare long
// chains the linear time of `settle`, where there is room. Nothing ensures that room, so each round
// is tried on the engine.
#pragma once

#include "runtime/plan/plain/node_tree.h"

namespace amb::planning {

/// For each vertex of the tree, whether it is a tail that contracts. If it is empty, the round is
/// one of `settle`, which moves tails to other places.
using Shrink = std::vector<bool>;

/// The rounds worth playing before `settle`, each on the tree from `root`. With `floored`, none
/// takes an amoebot below the row of the root.
std::vector<Shrink> findShrinks(std::vector<Placement> amoebots, Node root, bool floored,
                                Effort &effort);

/// Plays one, and moves the amoebots.
void shrink(std::vector<Placement> &amoebots, Node root, const Shrink &round, BeatWriter &writer);

} // namespace amb::planning
