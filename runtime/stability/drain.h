// A bound on the cuts that leave a shape's outline in one piece, however many holes they cross.
#pragma once

#include "runtime/stability/plane_graph.h"

namespace amb::stability {

/// Whether every node can send one unit to the nodes around `outside`, with at most `capacity` on
/// each edge. Then a set that has none of those nodes has an edge for every `capacity` of its own.
/// Takes its steps off `work`, and says no if that runs out.
bool drainsTo(const PlaneGraph &graph, Face outside, std::int32_t capacity, std::int64_t &work,
              const Limits &limits);

} // namespace amb::stability
