// Sets of nodes as sorted rows. Each function takes time for the rows, and none for their nodes.
#pragma once

#include "amb/stability.h"
#include "runtime/stability/shape.h"

namespace amb::stability {

using Row = Shape::Row;
/// Ascending, and without overlap.
using Rows = std::vector<Row>;

/// Appends `row`, joined to the last one if it starts in that or just after it.
void append(Rows &rows, const Row &row);
/// Of rows in any order. Those of one object may overlap.
Rows sorted(Rows rows);

Rows shifted(Rows rows, Node offset);
/// The result keeps the objects of `a`.
Rows both(const Rows &a, const Rows &b);
Rows without(const Rows &a, const Rows &b);
/// `a` and `b` share no node.
Rows joined(const Rows &a, const Rows &b);

std::size_t countNodes(const Rows &rows);
Rows rowsOf(const Cut &cut);

/// The edges from `side` to the rest of `shape` that are not released, by their node and direction.
std::vector<Bond> edgesLeaving(const Rows &side, const Shape &shape);
/// `side` with the edges that hold it.
Cut cutOf(const Rows &side, const Shape &shape);

} // namespace amb::stability
