// Which amoebots form a meta-module, for the overview that draws modules as tiles.
//
// A run names only a lattice. The amoebots that fill a cell of it become a module, and stay one
// while they keep together, also between cells. Once a module has come apart, the cells decide
// anew.
#pragma once

#include "amb/notes.h"
#include "runtime/draw/step.h"

namespace amb::picture {

class Modules {
public:
  Modules(const Tiling &tiling, const Pose &pose);

  /// Call after each step.
  void regroup(const Pose &pose);
  /// Fills the overviews of a step that starts from `pose`.
  void addTiles(const Pose &pose, Step &step) const;

private:
  using Members = std::vector<std::uint32_t>;

  /// Its tiles fit the motion `followed`, and have the actions of `shifts`.
  Overview overviewOf(const Pose &pose, const std::vector<Ends> &shifts,
                      const std::vector<Ends> &followed) const;
  void adopt(std::vector<Members> cells, std::size_t numAmoebots);

  Tiling tiling_;
  std::vector<Members> modules_;
  /// The most amoebots that one of the first modules had.
  std::size_t largest_ = 0;
};

} // namespace amb::picture
