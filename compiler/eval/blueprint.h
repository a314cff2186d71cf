// A structure while its statements run.
#pragma once

#include "compiler/eval/sites.h"
#include "compiler/eval/value.h"

namespace amb::eval {

struct Blueprint {
  struct PendingMark {
    Region region;
    Mark mark;
  };

  Site site = Site::None;
  Layout layout;
  StartNotes notes;
  std::vector<Site> amoebotSites, objectSites, obstacleSites;
  std::vector<PendingMark> marks;
  std::vector<Tile> tiles;
  std::uint64_t numNodes = 0;

  /// Turns `marks` and `tiles` into notes.
  void resolveMarks(Budget &budget);
};

/// A mark that found no body goes to the nodes of `place` instead, and so does an outline.
void markBarePlace(Mark &mark, const Region &place);

} // namespace amb::eval
