#include "runtime/draw/step.h"

namespace amb::picture {

void paint(Pose &pose, const std::vector<Paint> &paints) {
  for (const Paint &paint : paints)
    for (const std::uint32_t id : paint.bodies) {
      pose.colors[id] = paint.color.value_or(pose.colors[id]);
      pose.labels[id] = paint.label.value_or(pose.labels[id]);
    }
}

void move(Pose &pose, const Step &step) {
  for (const Mover &mover : step.movers) {
    Ends &ends = pose.amoebots[mover.id];
    ends = {ends[0] + mover.shift[0], ends[1] + mover.shift[1]};
  }
  for (std::size_t object = 0; object < step.objects.size(); ++object)
    pose.objects[object] = pose.objects[object] + step.objects[object];
}

} // namespace amb::picture
