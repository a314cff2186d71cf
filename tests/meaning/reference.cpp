#include "tests/meaning/reference.h"

#include <algorithm>

namespace amb::test {

const Poses &Segment::after(std::size_t numRounds) const {
  const std::size_t played = std::min(numRounds, beats.size());
  return played == 0 ? start : beats[played - 1].handed;
}

int lengthOf(const Poses &poses, std::size_t count) {
  return int(count) + int(std::count(poses.begin(), poses.begin() + int(count), Pose::Long));
}

std::vector<Placement> placementsAfter(Node hub, const std::vector<Arm> &arms,
                                       std::size_t numRounds) {
  std::vector<Placement> placements{{hub}};
  for (const Arm &arm : arms) {
    Node next = hub + step(arm.along);
    for (const Segment &segment : arm.segments)
      for (const Pose pose : segment.after(numRounds)) {
        Placement placement{next};
        if (pose != Pose::Short)
          placement.toward = pose == Pose::Long ? arm.along : segment.side;
        placements.push_back(placement.canonical());
        next = next + (pose == Pose::Long ? 2 : 1) * step(arm.along);
      }
  }
  return placements;
}

std::vector<Beat> undoing(const Poses &start, const std::vector<Beat> &beats) {
  std::vector<Beat> back;
  for (std::size_t i = beats.size(); i-- > 0;) {
    const auto &[moved, handed] = beats[i];
    const Poses &before = i == 0 ? start : beats[i - 1].handed;
    const bool moves = moved != before, handsOver = handed != moved;
    if (handsOver && moves && !back.empty() && back.back().moved == back.back().handed)
      back.back().handed = moved;
    else if (handsOver)
      back.push_back({handed, moved});
    if (moves || !handsOver)
      back.push_back({before, before});
  }
  return back;
}

std::size_t numRoundsBack(const std::vector<Arm> &arms, std::size_t numRounds) {
  Poses start;
  std::vector<Beat> beats(numRounds);
  const auto append = [](Poses &all, const Poses &more) {
    all.insert(all.end(), more.begin(), more.end());
  };
  for (const Arm &arm : arms)
    for (const Segment &segment : arm.segments) {
      append(start, segment.start);
      for (std::size_t i = 0; i < numRounds; ++i) {
        append(beats[i].moved,
               i < segment.beats.size() ? segment.beats[i].moved : segment.after(i));
        append(beats[i].handed, segment.after(i + 1));
      }
    }
  return undoing(start, beats).size();
}

} // namespace amb::test
