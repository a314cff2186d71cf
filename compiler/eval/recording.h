// Rounds that were played, kept so that `reverse` can undo them.
#pragma once

#include "compiler/eval/round_draft.h"
#include "runtime/engine/undo_list.h"

namespace amb::eval {

/// One round of the way back. It names amoebots by place, so it also fits other amoebots that lie
/// the same way.
struct Undo {
  struct Motion {
    Placement from, to;
  };
  struct ObjectMotion {
    Node node, shift;
  };
  std::vector<Motion> motions;
  std::vector<ObjectMotion> objects;
  /// The bonds that the round on the way out did not keep.
  std::vector<Bond> releases;
  std::vector<Handover> handovers;

  /// Adds this round, shifted by `drift`, to `draft`. Throws where the structure differs.
  void addTo(RoundDraft &draft, const Structure &structure, Node drift, Site site,
             Ride *ride) const;
};

using Recording = UndoList<Undo>;

/// A `record` block that is running.
struct Recorder {
  Recorder *outer = nullptr;
  /// The ride that the block stands in, or null. Its coordinates are those of the recording.
  const Ride *ride = nullptr;
  /// Whether nothing runs beside the block.
  bool takesWholeRounds = true;
  /// A `Recording`.
  Value recording;
  /// Its own place among the recorders of the stage.
  std::list<Recorder>::iterator self;
};

/// Gives each recorder around a part of `draft` its share of the round.
void record(const RoundDraft &draft, const SolvedRound &solved);

} // namespace amb::eval
