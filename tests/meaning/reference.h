// What `parallel`, `ride`, groups and `reverse` mean, for structures simple enough to work out by
// counting: straight arms that stand out from a hub. It knows no bonds, claims or frames of
// scripts.
#pragma once

#include "amb/round.h"

#include <vector>

namespace amb::test {

/// How one amoebot of an arm lies: contracted, expanded along the arm, or reaching out sideways.
enum class Pose : std::uint8_t { Short, Long, Sideways };
using Poses = std::vector<Pose>;

/// A round of a segment: its poses after the movement, and after the handover that may follow.
struct Beat {
  Poses moved, handed;
};

/// Some amoebots in a row, with a move of their own that knows nothing of the others.
struct Segment {
  Poses start;
  Dir side = Dir::NE;
  std::vector<Beat> beats;

  /// A move that has ended idles.
  const Poses &after(std::size_t numRounds) const;
};

/// Each segment is carried by those before it.
struct Arm {
  Dir along = Dir::E;
  std::vector<Segment> segments;
};

int lengthOf(const Poses &poses, std::size_t count);

/// The hub on `hub`, and then the amoebots of each arm from the hub outwards.
std::vector<Placement> placementsAfter(Node hub, const std::vector<Arm> &arms,
                                       std::size_t numRounds);

/// The rounds that undo `beats`, which began with `start`.
std::vector<Beat> undoing(const Poses &start, const std::vector<Beat> &beats);

/// How many rounds undo the first `numRounds` of all arms together.
std::size_t numRoundsBack(const std::vector<Arm> &arms, std::size_t numRounds);

} // namespace amb::test
