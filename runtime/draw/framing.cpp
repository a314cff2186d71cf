#include "runtime/draw/framing.h"

#include "runtime/draw/overlays.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

constexpr double kFrameMargin = 0.72;

/// The amoebots at all moments, and what is near them of the objects: a floor may be endless.
Box wholeView(const Recording &recording) {
  Box box = recording.bounds;
  if (recording.witness) {
    WitnessShapes shapes = shapesOf(*recording.witness);
    for (const Line &gap : shapes.gaps)
      shapes.spots.push_back(gap.to);
    for (const Point spot : shapes.spots)
      if (box.empty() || recording.bounds.grown(8).contains(spot))
        box.add(spot);
  }
  if (box.empty())
    box.add({});
  const Box near = box.grown(std::max({6.0, box.width() / 4, box.height() / 4}));
  Playback replay(recording);
  for (const std::size_t step : {std::size_t(0), recording.steps.size() - 1}) {
    if (recording.objects.empty())
      break;
    const Frame &frame = replay.frame(step);
    for (std::size_t object = 0; object < recording.objects.size(); ++object)
      for (const Node node : recording.objects[object])
        for (const double t : {0, 1}) {
          const Point point =
              toPlane(node + frame.pose.objects[object], frame.step.objects[object], t);
          if (near.contains(point))
            box.add(point);
        }
  }
  return box;
}

std::string_view nounAfter(const Fault &fault) {
  if (fault.kind == ConflictKind::Illegal)
    return fault.round == 0 ? " structure" : " action";
  return fault.kind == ConflictKind::Collision ? "" : " conflict";
}

std::string figureOf(const StabilityFigure &bounds) {
  return bounds.exact() ? bounds.upper.text() : "≤ " + bounds.upper.text();
}

} // namespace

Box viewOf(const Recording &recording, const std::optional<Window> &window) {
  const Box whole = wholeView(recording).grown(kFrameMargin);
  if (!window)
    return whole;
  const Point middle = window->around      ? toPlane(*window->around)
                       : recording.witness ? shapesOf(*recording.witness).focus()
                                           : whole.middle();
  const Point reach{window->radius + kFrameMargin, window->radius * kRowHeight + kFrameMargin};
  const Box box{middle - reach, middle + reach};
  const Box common{{std::max(box.low.x, whole.low.x), std::max(box.low.y, whole.low.y)},
                   {std::min(box.high.x, whole.high.x), std::min(box.high.y, whole.high.y)}};
  return common.width() < 1 || common.height() < 1 ? box : common;
}

std::string captionOf(const Recording &recording, const Moment &moment) {
  const StepInfo &info = recording.steps[moment.step];
  std::string caption = fmt::format("round {}", info.round);
  if (!moment.time)
    caption = info.round == 1 ? "start" : fmt::format("after round {}", info.round - 1);
  else if (info.phase == Phase::Handover)
    caption += ", handover";
  else if (!moment.arrows)
    caption += ", t = " + moment.time->text();
  if (const Bottleneck *measure = measureAt(recording, moment))
    caption += fmt::format(", {} {}", moment.time ? "local" : "α", figureOf(measure->bounds));
  if (moment.time && info.caption != 0)
    caption += ": " + recording.captions[info.caption];
  return caption;
}

std::string messageOf(const Recording &recording) {
  if (!recording.witness)
    return recording.failure;
  const Fault &fault = recording.witness->conflict.fault;
  return fmt::format("{}{} {}: {}", nameOf(fault.kind), nounAfter(fault),
                     fault.round == 0 ? "at the start" : fmt::format("in round {}", fault.round),
                     fault.message);
}

} // namespace amb::picture
