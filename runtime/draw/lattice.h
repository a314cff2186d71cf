// The cells of a tiling, and the outlines of sets of nodes.
#pragma once

#include "amb/notes.h"
#include "runtime/draw/step.h"

#include <functional>

namespace amb::picture {

bool isHexagonal(const Tiling &tiling);
std::int64_t nodesPerCell(const Tiling &tiling);

/// The amoebots of each cell that `members` fill, and that none of them sticks out of.
std::vector<Members> fullCells(const Tiling &tiling, const Pose &pose, const Members &members);

std::size_t numAmoebotsIn(const std::vector<Members> &cells);

/// `tiling`, or the same cells in a frame where they hold more `members`. A module that is built
/// from others, such as a track, becomes the one of `Rhombus` and `Hexagon` that holds more.
Tiling fitTiling(const Tiling &tiling, const Pose &pose, const Members &members);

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
