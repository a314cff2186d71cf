// Built-ins on nodes, directions and frames.
#include "compiler/eval/arithmetic.h"
#include "compiler/eval/natives.h"
#include "compiler/eval/show.h"

#include <fmt/core.h>

namespace amb::eval {
namespace {

Vec scaled(Vec node, Int factor) { return {multiply(node.x, factor), multiply(node.y, factor)}; }

Dir turn(const View &view, Dir dir, Int sixths) {
  return turned(dir, int(sixths % 6) * (view.isMirrored() ? -1 : 1));
}

/// A frame or a module, moved by `offset`.
Value shifted(const View &view, Value value, Vec offset) {
  Frame frame = frameOf(value);
  frame.origin = boundedSum(frame.origin, view.worldOffset(offset));
  value.x = pack(frame).x;
  return value;
}

void addNodes(Natives &all) {
  provide(all, Builtin::NegateNode, [](Context &, Vec node) { return scaled(node, -1); });
  provide(all, Builtin::TimesNode,
          [](Context &, Int factor, Vec node) { return scaled(node, factor); });
  provide(all, Builtin::NodeTimes,
          [](Context &, Vec node, Int factor) { return scaled(node, factor); });
  provide(all, Builtin::DivideNode, [](Context &, Vec node, Int by) {
    return Vec{divide(node.x, by), divide(node.y, by)};
  });
}

void addDirections(Natives &all) {
  provide(all, Builtin::Opposite, [](Context &, Dir dir) { return opposite(dir); });
  provide(all, Builtin::Turn,
          [](Context &c, Dir dir, Int sixths) { return turn(c.view(), dir, sixths); });
  provide(all, Builtin::DirectionOf, [](Context &c, Vec offset) {
    const std::optional<Dir> dir = dirOf(c.view().worldOffset(offset));
    if (!dir)
      throw Complaint("bad-value", fmt::format("{} is not one step on the grid", show(offset)));
    return *dir;
  });
  provide(all, Builtin::Directions, [](Context &c) {
    Value &made =
        c.evaluation.directions[2 * std::size_t(c.view().frame().x) + c.view().isMirrored()];
    if (made.heap)
      return made;
    List dirs;
    for (int sixths = 0; sixths < 6; ++sixths)
      dirs.push_back({Int(turn(c.view(), c.view().frame().x, sixths))});
    return made = box(c.budget, std::move(dirs));
  });
}

void addFrames(Natives &all) {
  provide(all, Builtin::Here, [](Context &c) { return c.view().frame(); });
  provide(all, Builtin::RootFrame, [](Context &) { return Frame{}; });
  provide(all, Builtin::MakeFrame, [](Context &c, Vec origin, Dir x, Dir y) {
    if (x == y || x == opposite(y))
      throw Complaint("bad-value",
                      fmt::format("the axes of a frame are 60° or 120° apart, unlike {} and {}",
                                  show(x, c.view()), show(y, c.view())));
    return Frame{c.view().toWorld(origin), x, y};
  });
  provide(all, Builtin::Frames, [](Context &c) {
    const Frame own = c.view().frame();
    List frames;
    for (const int angle : {1, -1, 2, -2})
      for (int sixths = 0; sixths < 6; ++sixths)
        frames.push_back(pack({own.origin, turned(own.x, sixths), turned(own.x, sixths + angle)}));
    return frames;
  });
  provide(all, Builtin::Convert, [](Context &c, Vec node, Frame from) {
    return c.view().fromWorld(View(from).toWorld(node));
  });
  provide(all, Builtin::FrameOrigin,
          [](Context &c, Frame frame) { return c.view().fromWorld(frame.origin); });
  provide(all, Builtin::FrameX, [](Context &, Frame frame) { return frame.x; });
  provide(all, Builtin::FrameY, [](Context &, Frame frame) { return frame.y; });
  provide(all, Builtin::ModuleFrame, [](Context &, Frame frame) { return frame; });
  for (const Builtin key : {Builtin::ShiftFrame, Builtin::ShiftModule})
    provide(all, key,
            [](Context &c, const Value &value, Vec by) { return shifted(c.view(), value, by); });
  for (const Builtin key : {Builtin::ShiftFrameBack, Builtin::ShiftModuleBack})
    provide(all, key, [](Context &c, const Value &value, Vec by) {
      return shifted(c.view(), value, scaled(by, -1));
    });
}

} // namespace

void addGridNatives(Natives &all) {
  addNodes(all);
  addDirections(all);
  addFrames(all);
}

} // namespace amb::eval
