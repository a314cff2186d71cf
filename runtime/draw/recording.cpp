#include "runtime/draw/recording.h"

namespace amb::picture {

PlaneBox boundsOf(const Pose &pose) {
  PlaneBox box;
  for (const Ends &ends : pose.amoebots)
    for (const Node end : ends)
      box.add(toPlane(end));
  return box;
}

void Playback::readStep() {
  frame_.step = decoder_.step();
  paint(frame_.pose, frame_.step.paints);
}

const Instant &Playback::frame(std::size_t step) {
  if (current_ == step)
    return frame_;
  const Chunk &chunk =
      *std::prev(std::ranges::upper_bound(recording_.chunks, step, {}, &Chunk::firstStep));
  if (!current_ || *current_ > step || *current_ < chunk.firstStep) {
    decoder_ = Decoder(chunk.bytes, chunk.size);
    frame_.pose = decoder_.pose();
    current_ = chunk.firstStep;
    readStep();
  }
  for (; *current_ < step; ++*current_) {
    move(frame_.pose, frame_.step);
    readStep();
  }
  frame_.info = recording_.steps[step];
  frame_.shifts.assign(recording_.numAmoebots, {});
  frame_.carried.assign(recording_.numAmoebots, {});
  for (const Mover &mover : frame_.step.movers) {
    frame_.shifts[mover.id] = mover.shift;
    frame_.carried[mover.id] = mover.carried;
  }
  return frame_;
}

} // namespace amb::picture
