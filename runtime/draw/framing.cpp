#include "runtime/draw/framing.h"

#include "runtime/draw/overlays.h"
#include "runtime/draw/scenery.h"
#include "runtime/draw/tex.h"

#include <fmt/core.h>

namespace amb::picture {
namespace {

constexpr double kFrameMargin = 0.72;

/// Places with an outline or a label are there to be seen, however far away.
void addScenery(PlaneBox &box, const PlaneBox &near, const Recording &recording) {
  const auto add = [&](const std::vector<Node> &nodes, bool isWanted) {
    for (const Node node : nodes)
      if (isWanted || near.contains(toPlane(node)))
        box.add(toPlane(node));
  };
  for (const std::vector<Node> &nodes : recording.obstacles)
    add(nodes, false);
  for (const MarkedPlace &place : recording.places) {
    add(place.nodes, place.isOutlined || place.label != 0);
    if (place.isOutlined && place.label != 0)
      box.add(labelPointOf(place) + Point{0, kFrameMargin / 2});
  }
}

/// The amoebots at all moments, and what is near them of the rest: a floor may be endless.
PlaneBox wholeView(const Recording &recording) {
  PlaneBox box = recording.bounds;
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
  const PlaneBox near = box.grown(std::max({6.0, box.width() / 4, box.height() / 4}));
  addScenery(box, near, recording);
  Playback replay(recording);
  for (const std::size_t step : {std::size_t(0), recording.steps.size() - 1}) {
    if (recording.objects.empty())
      break;
    const Instant &frame = replay.frame(step);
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

PlaneBox viewOf(const Recording &recording, const std::optional<Viewport> &viewport) {
  const PlaneBox whole = wholeView(recording).grown(kFrameMargin);
  if (!viewport)
    return whole;
  const Point middle = viewport->around    ? toPlane(*viewport->around)
                       : recording.focus   ? *recording.focus
                       : recording.witness ? shapesOf(*recording.witness).focus()
                                           : whole.middle();
  const Point reach{viewport->radius + kFrameMargin, viewport->radius * kRowHeight + kFrameMargin};
  const PlaneBox box{middle - reach, middle + reach};
  const PlaneBox common{{std::max(box.low.x, whole.low.x), std::max(box.low.y, whole.low.y)},
                        {std::min(box.high.x, whole.high.x), std::min(box.high.y, whole.high.y)}};
  return common.width() < 1 || common.height() < 1 ? box : common;
}

PlaneBox boundsOf(const Recording &recording, const std::vector<Moment> &moments) {
  PlaneBox box;
  Playback playback(recording);
  for (const Moment &moment : moments) {
    const Instant &frame = playback.frame(moment.step);
    for (std::size_t id = 0; id < recording.numAmoebots; ++id)
      for (const std::size_t end : {0, 1})
        for (const double t : {0.0, moment.time ? 1.0 : 0.0})
          box.add(toPlane(frame.pose.amoebots[id][end], frame.shifts[id][end], t));
  }
  return box;
}

Point weakSpotOf(const Bottleneck &measure, std::int32_t radius) {
  std::vector<Point> spots;
  PlaneBox box;
  for (const Bond &bond : measure.cut.bonds())
    box.add(spots.emplace_back(toPlane(bond.node, step(bond.dir), 0.5)));
  if (box.width() < 2 * radius - 1 && box.height() < (2 * radius - 1) * kRowHeight)
    return box.middle();
  return std::ranges::min(spots, {}, [&](Point spot) { return (spot - box.middle()).length(); });
}

std::string captionOf(const Recording &recording, const Moment &moment, bool asTex) {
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
  if (asTex)
    caption = texText(caption);
  if (moment.time && info.caption != 0)
    caption += ": " + recording.captions[info.caption];
  return caption;
}

std::string messageOf(const Recording &recording) {
  if (!recording.witness)
    return recording.stoppage && recording.stoppage->isRecorded ? recording.stoppage->message : "";
  const Fault &fault = recording.witness->conflict.fault;
  return fmt::format("{}{} {}: {}", nameOf(fault.kind), nounAfter(fault),
                     fault.round == 0 ? "at the start" : fmt::format("in round {}", fault.round),
                     fault.message);
}

} // namespace amb::picture
