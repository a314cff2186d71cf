#include "compiler/eval/view.h"

#include "compiler/eval/complaint.h"

#include <fmt/core.h>

namespace amb::eval {

void refuseCoordinates(Vec far) {
  throw Complaint("limit", fmt::format("({}, {}) is beyond ±{}, which is the limit on coordinates",
                                       far.x, far.y, kMaxCoordinate));
}

void View::enter(Frame frame) {
  frame_ = frame;
  x_ = step(frame.x);
  y_ = step(frame.y);
  sign_ = x_.x * y_.y - x_.y * y_.x;
  const std::optional<Dir> diagonal = dirOf(y_ - x_);
  directions_ = {frame.x,           frame.y,
                 diagonal,          opposite(frame.x),
                 opposite(frame.y), diagonal ? std::optional(opposite(*diagonal)) : std::nullopt};
}

void View::refuseDirection(Dir name) {
  throw Complaint("bad-value",
                  fmt::format("`{}` is no grid direction in this frame, whose axes are 120° apart",
                              nameOf(name)),
                  "the third axis of such a frame is `direction((1, 1))`");
}

} // namespace amb::eval
