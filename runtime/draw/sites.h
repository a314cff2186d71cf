// The occupied nodes of a frame that are in view, and the edges between them.
#pragma once

#include "runtime/draw/recording.h"

#include <unordered_map>

namespace amb::picture {

struct Site {
  /// Where it is at the start of the step.
  Node node;
  /// An amoebot's identity; objects are numbered on from there.
  std::uint32_t body = 0;
  /// The bonds in `carried` move by `frontShift`, all others by `shift`.
  Node shift, frontShift;
  DirSet carried, released;

  Node shiftOfBond(Dir dir) const { return carried.contains(dir) ? frontShift : shift; }
};

class Sites {
public:
  /// The sites that are in or next to `view` at time `t`.
  Sites(const Recording &recording, const Instant &frame, const PlaneBox &view, double t);

  const std::vector<Site> &all() const { return sites_; }
  const Site *at(Node node) const;

  /// Calls `visit(site, dir, neighbour)` once for each two adjacent sites.
  template <typename Visit> void forEachEdge(Visit visit) const {
    for (const Site &site : sites_)
      for (const Dir dir : {Dir::E, Dir::NE, Dir::NW})
        if (const Site *neighbour = at(site.node + step(dir)))
          visit(site, dir, *neighbour);
  }

private:
  std::vector<Site> sites_;
  std::unordered_map<std::uint64_t, std::uint32_t> indices_;
};

} // namespace amb::picture
