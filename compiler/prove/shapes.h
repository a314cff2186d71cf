// Sets of nodes from points, frames and modules. Nothing here asks what is known of the variables.
#pragma once

#include "compiler/prove/lists.h"

namespace amb::proving {

/// The point of a set of nodes that is being made.
inline Point anyNode() { return {Atoms::coordinate(0), Atoms::coordinate(1)}; }

Set nodeSet(const Atoms &atoms, const Point &node);
Set movedBy(const Atoms &atoms, const Set &nodes, const Point &offset);
/// The condition that `node` is one of `nodes`.
Set holding(const Atoms &atoms, const Set &nodes, const Point &node);
/// From a frame's own coordinates to the world's, and back.
Set toWorld(const Atoms &atoms, const Set &own, const Axes &frame);
Set fromWorld(const Atoms &atoms, const Set &world, const Axes &frame);

/// The amoebot on `node` and its neighbour in `toward`, named from its proper end.
Member memberOn(const Point &node, std::optional<Dir> toward, Moment moment = {});
Set nodesOf(const Atoms &atoms, const Member &member);
Set nodesOf(const Atoms &atoms, const Placed &module);
Poses posesOf(const Bodies &bodies);
/// Throws a `Doubt` if an amoebot would lie along no axis of the grid.
Poses posesOf(const Knowledge &knowledge, const Placed &module);

/// Fills in all but the arguments. Throws a `Doubt` if two amoebots share a node.
Form formOf(Knowledge &knowledge, Terms placed);
/// The amoebot that is placed first.
Member firstMemberOf(Knowledge &knowledge, const Terms &placed);

} // namespace amb::proving
