// Nodes, directions, frames and modules.
#include "compiler/prove/ports.h"

namespace amb::proving::port {
namespace {

Point scaled(const Call &c, const Point &node, const Number &factor) {
  return {c.knowledge.product(node.x, factor), c.knowledge.product(node.y, factor)};
}

Axes shifted(const Call &c, Axes frame, int sign) {
  frame.origin = frame.origin + sign * c.worldOffset(c.point(1));
  return frame;
}

} // namespace

Term Pair(const Call &c) { return Point(c.number(0), c.number(1)); }
Term X(const Call &c) { return c.point(0).x; }
Term Y(const Call &c) { return c.point(0).y; }
Term AddNodes(const Call &c) { return c.point(0) + c.point(1); }
Term SubtractNodes(const Call &c) { return c.point(0) - c.point(1); }
Term NegateNode(const Call &c) { return -1 * c.point(0); }
Term TimesNode(const Call &c) { return scaled(c, c.point(1), c.number(0)); }
Term NodeTimes(const Call &c) { return scaled(c, c.point(0), c.number(1)); }
Term DivideNode(const Call &c) {
  return Point(c.knowledge.quotient(c.point(0).x, c.number(1)),
               c.knowledge.quotient(c.point(0).y, c.number(1)));
}

Term Step(const Call &c) { return c.here.frame.ownOffset(step(c.dir(0))); }
Term Opposite(const Call &c) { return opposite(c.dir(0)); }

Term Turn(const Call &c) {
  const Number sixths = c.knowledge.linear(c.number(1));
  const Number rest = sixths - 6 * c.atoms().quotient(sixths, 6).value();
  return turned(c.dir(0), int(c.knowledge.valueOf(rest, 6).value()) * c.here.frame.sign());
}

Term DirectionOf(const Call &c) {
  const Point offset = c.worldOffset(c.point(0));
  for (const Dir dir : kDirs)
    if (areEqual(c, offset, Point(step(dir))))
      return dir;
  c.knowledge.doubt("this may not be one step on the grid");
}

Term Directions(const Call &c) {
  Terms dirs;
  for (int sixths = 0; sixths < 6; ++sixths)
    dirs.emplace_back(turned(c.here.frame.x, sixths * c.here.frame.sign()));
  return dirs;
}

Term Here(const Call &c) { return c.here.frame; }

Term MakeFrame(const Call &c) {
  c.knowledge.need(c.dir(1) != c.dir(2) && c.dir(1) != opposite(c.dir(2)),
                   "the axes of this frame are parallel");
  return Axes{c.toWorld(c.point(0)), c.dir(1), c.dir(2)};
}

Term Frames(const Call &c) {
  const Axes &own = c.here.frame;
  Terms frames;
  for (const int angle : {1, -1, 2, -2})
    for (int sixths = 0; sixths < 6; ++sixths)
      frames.emplace_back(Axes{own.origin, turned(own.x, sixths), turned(own.x, sixths + angle)});
  return frames;
}

Term Convert(const Call &c) { return c.here.frame.fromWorld(c.get<Axes>(1).toWorld(c.point(0))); }
Term FrameOrigin(const Call &c) { return c.here.frame.fromWorld(c.get<Axes>(0).origin); }
Term FrameX(const Call &c) { return c.get<Axes>(0).x; }
Term FrameY(const Call &c) { return c.get<Axes>(0).y; }
Term ShiftFrame(const Call &c) { return shifted(c, c.get<Axes>(0), 1); }
Term ShiftFrameBack(const Call &c) { return shifted(c, c.get<Axes>(0), -1); }

Term ModuleFrame(const Call &c) { return c.get<Placed>(0).frame; }
Term Argument(const Call &c) {
  return c.get<Placed>(0).form->arguments.at(c.number(1).constant().value());
}
Term ShiftModule(const Call &c) {
  return Placed{c.get<Placed>(0).form, shifted(c, c.get<Placed>(0).frame, 1)};
}
Term ShiftModuleBack(const Call &c) {
  return Placed{c.get<Placed>(0).form, shifted(c, c.get<Placed>(0).frame, -1)};
}

Term Holds(const Call &c) {
  const Poses found = posesOf(c.bodies()), declared = posesOf(c.knowledge, c.get<Placed>(0));
  for (std::size_t kind = 0; kind < found.size(); ++kind)
    if (c.knowledge.hasPoint(c.toGrid(declared[kind]).given(c.knowledge.domain()) - found[kind]))
      return false;
  return true;
}

} // namespace amb::proving::port
