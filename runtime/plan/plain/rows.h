// Contracted structures as sorted lists of nodes, and the round that joins their rows.
#pragma once

#include "runtime/plan/plain/beats.h"

#include <span>

namespace amb::planning {

using Nodes = std::vector<Node>;
using Row = std::span<const Node>;

Nodes nodesOf(std::span<const Placement> amoebots);

/// In the coordinates of `basis`, and sorted.
Nodes seenIn(Basis basis, Nodes nodes);
/// The way back, in no order.
Nodes onGrid(Basis basis, Nodes nodes);

/// The rows of sorted nodes, from the lowest. Those of a connected structure leave no y out.
std::vector<Row> rowsOf(const Nodes &nodes);

/// Closes pairs of rows in one round: all above a pair falls by one. `lower` lists the indices of
/// their lower rows, in order. Two nodes of a pair in one column must be one amoebot, which
/// contracts. Rows keep their order, so nothing collides. Without a writer, it only gives the
/// result.
Nodes closePairs(const Nodes &nodes, std::span<const std::uint32_t> lower, BeatWriter *writer);

} // namespace amb::planning
