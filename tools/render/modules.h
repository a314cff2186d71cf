// Which amoebots form a meta-module, for the overview that draws modules as tiles.
//
// A run names only a lattice. The amoebots that fill a cell of it become a module, and stay one
// while they keep together, also between cells. Once a module has come apart, the cells decide
// anew.
#pragma once

#include "runtime/engine/notes.h"
#include "tools/render/step.h"

namespace amb::picture {

class Modules {
public:
  Modules(const Tiling &tiling, const Pose &pose);

  /// Call after each step.
  void regroup(const Pose &pose);
  /// Fills `step.tiles` and `step.loose`, for a step that starts from `pose`.
  void addTiles(const Pose &pose, Step &step) const;

private:
  using Members = std::vector<std::uint32_t>;

  void adopt(std::vector<Members> cells, std::size_t numAmoebots);

  Tiling tiling_;
  std::vector<Members> modules_;
};

} // namespace amb::picture
