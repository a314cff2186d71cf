// Which amoebots form a meta-module, for the overview that draws modules as tiles.
//
// A run names a lattice, or the amoebots of each module. Rhombi and hexagons stay modules while
// they keep together, also between the cells of their lattice. They trade amoebots, so once one has
// come apart, the cells decide anew. Any other module keeps its amoebots.
#pragma once

#include "amb/notes.h"
#include "runtime/draw/step.h"

namespace amb::picture {

/// The rhombi or the hexagons of one side, or all other modules.
struct Family {
  std::optional<Tiling> lattice;
  std::vector<Members> modules;
  /// The most amoebots that one of the first modules had.
  std::size_t largest = 0;
};

class Modules {
public:
  Modules() = default;
  /// All amoebots are in the modules of one lattice.
  Modules(const Tiling &tiling, const Pose &pose);

  /// Takes in the marks that name a module.
  void declare(const std::vector<Mark> &marks, std::size_t numAmoebots);
  /// Call after each step.
  void regroup(const Pose &pose);

  const std::vector<Family> &families() const { return families_; }
  /// About the side of a small module; 0 while there is none.
  std::int32_t side() const { return side_; }

private:
  Family &familyFor(const Tiling &module);

  std::vector<Family> families_;
  std::int32_t side_ = 0;
};

/// The most nodes that the outline of a module may hold: its own, when all its amoebots are
/// expanded, and a few for the ragged sides that it has while it shears.
double roomFor(const Members &members);

} // namespace amb::picture
