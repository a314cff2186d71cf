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
  provide(all, "+(node,node)", [](Context &, Vec a, Vec b) {
    return Vec{add(a.x, b.x), add(a.y, b.y)};
  });
  provide(all, "-(node,node)", [](Context &, Vec a, Vec b) {
    return Vec{subtract(a.x, b.x), subtract(a.y, b.y)};
  });
  provide(all, "-(node)", [](Context &, Vec node) { return scaled(node, -1); });
  provide(all, "*(int,node)", [](Context &, Int factor, Vec node) { return scaled(node, factor); });
  provide(all, "*(node,int)", [](Context &, Vec node, Int factor) { return scaled(node, factor); });
  provide(all, "/(node,int)", [](Context &, Vec node, Int by) {
    return Vec{divide(node.x, by), divide(node.y, by)};
  });
}

void addDirections(Natives &all) {
  provide(all, "step(dir)", [](Context &c, Dir dir) { return c.view().ownOffset(step(dir)); });
  provide(all, "-(dir)", [](Context &, Dir dir) { return opposite(dir); });
  provide(all, "turn(dir,int)",
          [](Context &c, Dir dir, Int sixths) { return turn(c.view(), dir, sixths); });
  provide(all, "direction(node)", [](Context &c, Vec offset) {
    const std::optional<Dir> dir = dirOf(c.view().worldOffset(offset));
    if (!dir)
      throw Complaint("bad-value", fmt::format("{} is not one step on the grid", show(offset)));
    return *dir;
  });
  provide(all, "directions()", [](Context &c) {
    List dirs;
    for (int sixths = 0; sixths < 6; ++sixths)
      dirs.push_back({Int(turn(c.view(), c.view().frame().x, sixths))});
    return dirs;
  });
}

void addFrames(Natives &all) {
  provide(all, "here()", [](Context &c) { return c.view().frame(); });
  provide(all, "root frame()", [](Context &) { return Frame{}; });
  provide(all, "frame(node,dir,dir)", [](Context &c, Vec origin, Dir x, Dir y) {
    if (x == y || x == opposite(y))
      throw Complaint("bad-value",
                      fmt::format("the axes of a frame are 60° or 120° apart, unlike {} and {}",
                                  show(x, c.view()), show(y, c.view())));
    return Frame{c.view().toWorld(origin), x, y};
  });
  provide(all, "frames()", [](Context &c) {
    const Frame own = c.view().frame();
    List frames;
    for (const int angle : {1, -1, 2, -2})
      for (int sixths = 0; sixths < 6; ++sixths)
        frames.push_back(pack({own.origin, turned(own.x, sixths), turned(own.x, sixths + angle)}));
    return frames;
  });
  provide(all, "convert(node,frame)", [](Context &c, Vec node, Frame from) {
    return c.view().fromWorld(View(from).toWorld(node));
  });
  provide(all, ".origin(frame)",
          [](Context &c, Frame frame) { return c.view().fromWorld(frame.origin); });
  provide(all, ".x(frame)", [](Context &, Frame frame) { return frame.x; });
  provide(all, ".y(frame)", [](Context &, Frame frame) { return frame.y; });
  provide(all, ".frame(module)", [](Context &, Frame frame) { return frame; });
  for (const std::string_view key : {"+(frame,node)", "+(module,node)"})
    provide(all, key,
            [](Context &c, const Value &value, Vec by) { return shifted(c.view(), value, by); });
  for (const std::string_view key : {"-(frame,node)", "-(module,node)"})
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
