// Rounds by places alone, in a form that can be played in both directions. They name no bond: each
// whose two ends move alike is kept, as in `round auto`.
#pragma once

#include "runtime/plan/basis.h"
#include "runtime/plan/effort.h"

namespace amb::planning {

struct Track {
  Placement from, to;
};

/// `count` contracted amoebots in a line, which all move by `by`.
struct Convoy {
  Node first, by;
  std::int32_t count = 0;
  Dir along = Dir::E;
};

/// A handover of `node`. The two amoebots' other nodes lie in these directions.
struct Pass {
  Node node;
  Dir taker = Dir::E, giver = Dir::E;
};

/// Half a round: its movement, or its handovers.
struct Beat {
  std::vector<Track> tracks;
  std::vector<Convoy> convoys;
  std::vector<Pass> passes;

  bool moves() const { return passes.empty(); }
  /// Makes it the beat that undoes it.
  void reverse();
  void shift(Node offset);
};

/// Takes rounds in the coordinates of `basis`, and gives their beats in those of the grid.
class BeatWriter {
public:
  /// The sink may change a beat, which is never empty.
  BeatWriter(std::function<void(Beat &)> sink, const Limits &limits)
      : effort(limits), sink_(std::move(sink)) {}

  void add(Track track);
  void add(Convoy convoy);
  void add(Pass pass);
  void endRound();

  Basis basis;
  Effort effort;

private:
  std::function<void(Beat &)> sink_;
  Beat movement_, handovers_;
};

} // namespace amb::planning
