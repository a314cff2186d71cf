// The bonds that a round keeps, as variables. A tree is enough: fewer edges give the same movement
// and no more collisions.
#pragma once

#include "runtime/search/layer.h"

namespace amb::searching {

/// A tree that spans the occupied nodes and holds all links, and bonds that join each object to it.
struct Skeleton {
  Skeleton(Formula &formula, const Question &question, const Terrain &terrain, const Layer &layer,
           std::optional<Node> root);

  /// By spot and direction: whether that edge, to an amoebot or to an object, is kept.
  std::vector<std::array<Lit, 6>> kept;
  /// The same for each seam of the terrain.
  std::vector<Lit> seams;
};

} // namespace amb::searching
