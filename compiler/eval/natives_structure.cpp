// Built-ins for the statements of `structure` and `module`, and for objects.
#include "compiler/eval/natives.h"

#include <algorithm>

namespace amb::eval {
namespace {

void countNodes(Context &c, std::uint64_t &count, std::uint64_t more) {
  if (more > c.budget.limits().nodes - count)
    c.budget.refuse(&Limits::nodes);
  count += more;
}

/// Into the module whose body is running, or else into the structure.
void addAmoebot(Context &c, Placement placement) {
  if (!c.evaluation.openShapes.empty()) {
    countNodes(c, c.evaluation.numOpenAmoebots, 1);
    c.evaluation.openShapes.back().push_back(placement);
    return;
  }
  Blueprint &blueprint = *c.stage.blueprint;
  countNodes(c, blueprint.numNodes, placement.toward ? 2 : 1);
  blueprint.layout.amoebots.push_back(placement);
  blueprint.amoebotSites.push_back(c.site());
}

void place(Context &c, const Module &module) {
  const View own(module.frame);
  c.budget.spend(10 * module.shape.amoebots.size());
  for (const Placement &amoebot : module.shape.amoebots)
    addAmoebot(c, {own.toWorld({amoebot.node.x, amoebot.node.y}),
                   amoebot.toward ? std::optional(own.direction(*amoebot.toward)) : std::nullopt});
  const Int side = module.shape.side;
  if (c.evaluation.openShapes.empty() && !c.stage.blueprint->notes.tiling && side > 0 &&
      side <= kMaxCoordinate)
    c.stage.blueprint->notes.tiling = {module.shape.name, std::int32_t(side), module.frame.origin,
                                       module.frame.x, module.frame.y};
}

/// The result is the value of the object's name.
template <class Fill> Int addObject(Context &c, const Text &name, std::uint64_t size, Fill fill) {
  // A `layout` that a module calls cannot be told from one that a structure calls until it runs.
  if (!c.evaluation.openShapes.empty())
    throw Complaint("misplaced", "a module cannot hold an object");
  Blueprint &blueprint = *c.stage.blueprint;
  countNodes(c, blueprint.numNodes, std::max<std::uint64_t>(size, 1));
  blueprint.layout.objects.emplace_back().reserve(size);
  fill(blueprint.layout.objects.back());
  blueprint.notes.objectNames.push_back(abridged(name));
  blueprint.objectSites.push_back(c.site());
  return Int(blueprint.layout.objects.size());
}

Region nodesOf(Context &c, ObjectName object) {
  if (!object.id)
    return {};
  const std::optional<Blueprint> &blueprint = c.stage.blueprint;
  const auto index = std::size_t(*object.id);
  if (index >= (blueprint ? blueprint->layout.objects.size() : c.structure().numObjects()))
    throw Complaint("bad-value", "this object belongs to another structure");
  Region &start = c.stage.objectRegions[*object.id];
  if (start.empty()) {
    Region::Builder builder;
    for (const Node node : blueprint ? std::span<const Node>(blueprint->layout.objects[index])
                                     : c.structure().objectNodes(*object.id))
      builder.add(node);
    start = builder.finish();
  }
  return blueprint ? start : start.shifted(c.structure().objectShift(*object.id) - c.view().drift);
}

void endShape(Context &c, Int function, const Text &title, const List &arguments, bool hasSide) {
  Shape shape{c.evaluation.program.routines[function].name, title, arguments,
              hasSide ? arguments[0].x : 0, std::move(c.evaluation.openShapes.back())};
  c.evaluation.openShapes.pop_back();
  c.evaluation.numOpenAmoebots -= shape.amoebots.size();
  Region::Builder nodes;
  for (const Placement &amoebot : shape.amoebots) {
    nodes.add(amoebot.node);
    nodes.add(amoebot.other());
  }
  shape.nodes = nodes.finish();
  c.evaluation.shapes[{function, title}] = box(c.budget, std::move(shape));
}

void addModules(Natives &all) {
  provide(all, "has shape(int,text)", [](Context &c, Int function, const Text &title) {
    return c.evaluation.shapes.contains({function, title});
  });
  provide(all, "begin shape()", [](Context &c) { c.evaluation.openShapes.emplace_back(); });
  provide(all, "end shape(int,text,[T],bool)",
          [](Context &c, Int function, const Text &title, const List &arguments, bool hasSide) {
            endShape(c, function, title, arguments, hasSide);
          });
  provide(all, "module(int,text)", [](Context &c, Int function, const Text &title) {
    Value module = pack(c.view().frame());
    module.heap = c.evaluation.shapes.at({function, title}).heap;
    return module;
  });
  provide(all, "argument(module,int)",
          [](Context &, const Module &module, Int index) { return module.shape.arguments[index]; });
  provide(all, "place(module)", [](Context &c, const Module &module) { place(c, module); });
}

} // namespace

void addStructureNatives(Natives &all) {
  addModules(all);
  provide(all, "begin structure()", [](Context &c) { c.stage.beginStructure(c.site()); });
  provide(all, "end structure()", [](Context &c) { c.stage.endStructure(); });
  provide(all, "amoebot(node)",
          [](Context &c, Vec node) { addAmoebot(c, {c.view().toWorld(node)}); });
  provide(all, "amoebot(node,dir)", [](Context &c, Vec node, Dir dir) {
    addAmoebot(c, {c.view().toWorld(node), dir});
  });
  provide(all, "object(text,[node])", [](Context &c, const Text &name, const List &listed) {
    return addObject(c, name, listed.size(), [&](std::vector<Node> &nodes) {
      for (const Value &node : listed)
        nodes.push_back(c.view().toWorld({node.x, node.y}));
    });
  });
  provide(all, "object(text,region)", [](Context &c, const Text &name, const Region &region) {
    return addObject(c, name, region.size(), [&](std::vector<Node> &nodes) {
      region.forEach([&](Node node) { nodes.push_back(node); });
    });
  });
  provide(all, "as region(object)",
          [](Context &c, ObjectName object) { return nodesOf(c, object); });
}

} // namespace amb::eval
