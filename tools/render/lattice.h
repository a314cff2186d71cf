// The cells of a tiling, and the outlines of sets of nodes.
#pragma once

#include "runtime/engine/notes.h"
#include "tools/render/step.h"

#include <functional>

namespace amb::picture {

/// Any module but `Hexagon` has the cells of a rhombus.
bool isHexagonal(const Tiling &tiling);
std::int64_t nodesPerCell(const Tiling &tiling);

/// The amoebots of each cell that is full, and that no amoebot sticks out of.
std::vector<std::vector<std::uint32_t>> fullCells(const Tiling &tiling, const Pose &pose);

/// The smallest `Outline` around the nodes that are added; at least one must be.
class Hull {
public:
  Hull() { reach_.fill(INT64_MIN); }

  void add(Node node);
  Outline outline() const;
  /// Whether it is `count` rows across, along one of the three axes.
  bool spans(std::int64_t count) const;
  /// Whether `test` holds for any node on the outline or inside it.
  bool holdsAny(const std::function<bool(Node)> &test) const;
  /// The nodes on the outline and inside it.
  double numNodes() const;

private:
  std::array<std::int64_t, 12> reach_{};
};

} // namespace amb::picture
