// Built-ins for the statements of `structure` and `module`, and for objects.
#include "compiler/eval/compare.h"
#include "compiler/eval/natives.h"
#include "compiler/eval/show.h"

#include <fmt/core.h>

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
    c.evaluation.openShapes.back().amoebots.push_back(placement);
    return;
  }
  Blueprint &blueprint = *c.stage.blueprint;
  countNodes(c, blueprint.numNodes, placement.toward ? 2 : 1);
  blueprint.layout.amoebots.push_back(placement);
  blueprint.amoebotSites.push_back(c.site());
}

/// Notes the pieces of a module that is about to be placed.
void addTiles(Context &c, const Module &module) {
  std::vector<OpenShape> &open = c.evaluation.openShapes;
  std::vector<Tile> &tiles = open.empty() ? c.stage.blueprint->tiles : open.back().parts;
  const auto first = std::uint32_t(open.empty() ? c.stage.blueprint->layout.amoebots.size()
                                                : open.back().amoebots.size());
  const Shape &shape = module.shape;
  if (shape.parts.empty() && !shape.amoebots.empty())
    tiles.push_back(
        {shape.tilingAt(module.frame), first, first + std::uint32_t(shape.amoebots.size())});
  const View own(module.frame);
  const auto turned = [&](Dir dir) {
    return dirOf(own.worldOffset({step(dir).x, step(dir).y})).value_or(dir);
  };
  for (const auto &[part, begin, end] : shape.parts)
    tiles.push_back({{part.module, part.side, own.toWorld({part.origin.x, part.origin.y}),
                      turned(part.xAxis), turned(part.yAxis)},
                     first + begin,
                     first + end});
}

void place(Context &c, const Module &module) {
  const View own(module.frame);
  addTiles(c, module);
  c.budget.spend(10 * module.shape.amoebots.size());
  for (const Placement &amoebot : module.shape.amoebots)
    addAmoebot(c, {own.toWorld({amoebot.node.x, amoebot.node.y}),
                   amoebot.toward ? std::optional(own.direction(*amoebot.toward)) : std::nullopt});
  if (const Tiling tiling = module.shape.tilingAt(module.frame);
      c.evaluation.openShapes.empty() && !c.stage.blueprint->notes.tiling && tiling.side > 0)
    c.stage.blueprint->notes.tiling = tiling;
}

Blueprint &blueprintFor(Context &c, std::string_view what, std::uint64_t numNodes) {
  // A `layout` that a module calls cannot be told from one that a structure calls until it runs.
  if (!c.evaluation.openShapes.empty())
    throw Complaint("misplaced", fmt::format("a module cannot hold an {}", what));
  countNodes(c, c.stage.blueprint->numNodes, std::max<std::uint64_t>(numNodes, 1));
  return *c.stage.blueprint;
}

/// An empty one is none, so that a parameter can leave it out.
void addObstacle(Context &c, const Text &name, const Region &region) {
  Blueprint &blueprint = blueprintFor(c, "obstacle", region.size());
  if (region.empty())
    return;
  std::vector<Node> &nodes = blueprint.layout.obstacles.emplace_back();
  region.forEach([&](Node node) { nodes.push_back(node); });
  blueprint.notes.obstacleNames.push_back(abridged(name));
  blueprint.obstacleSites.push_back(c.site());
}

/// The result is the value of the object's name.
template <class Fill> Int addObject(Context &c, const Text &name, std::uint64_t size, Fill fill) {
  Blueprint &blueprint = blueprintFor(c, "object", size);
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

/// The call of a module that is running. Its arguments are in the first registers.
class ShapeKey {
public:
  ShapeKey(Context &c, Int function)
      : c_(c), function_(function),
        types_(c.evaluation.program.tree.functions[function].parameters),
        arguments_(c.fiber.registers.data() + c.fiber.base) {}

  llvm::SmallVectorImpl<Value> &bucket() const {
    std::uint64_t hash = function_;
    for (std::size_t i = 0; i < types_.size(); ++i)
      hash = scrambled(hash + hashOf(c_, arguments_[i], types_[i]));
    return c_.evaluation.shapes[hash >> 1];
  }

  /// Null unless the body has run for these arguments.
  const Value *find() const {
    for (const Value &known : bucket()) {
      const Shape &shape = known.as<Shape>();
      bool same = shape.function == function_;
      for (std::size_t i = 0; same && i < types_.size(); ++i)
        same = equal(c_, shape.arguments[i], arguments_[i], types_[i]);
      if (same)
        return &known;
    }
    return nullptr;
  }

  Shape emptyShape() const {
    Shape shape{function_, c_.evaluation.program.routines[function_].name};
    for (std::size_t i = 0; i < types_.size(); ++i) {
      shape.arguments.push_back(stored(arguments_[i], types_[i]));
      shape.title +=
          (i == 0 ? "" : ", ") + show(arguments_[i], types_[i], c_, types_[i].is(Type::Base::Text));
    }
    shape.title = fmt::format("{}({})", shape.name, shape.title);
    shape.side = !types_.empty() && types_[0].is(Type::Base::Int) ? arguments_[0].x : 0;
    return shape;
  }

private:
  Context &c_;
  Int function_;
  llvm::ArrayRef<Type> types_;
  const Value *arguments_;
};

void endShape(Context &c, const ShapeKey &key) {
  Shape shape = key.emptyShape();
  shape.amoebots = std::move(c.evaluation.openShapes.back().amoebots);
  // A hexagon is built of rhombi, and drawn whole.
  if (shape.name != "Hexagon")
    shape.parts = std::move(c.evaluation.openShapes.back().parts);
  c.evaluation.openShapes.pop_back();
  c.evaluation.numOpenAmoebots -= shape.amoebots.size();
  Region::Builder nodes;
  for (const Placement &amoebot : shape.amoebots) {
    nodes.add(amoebot.node);
    nodes.add(amoebot.other());
  }
  shape.nodes = nodes.finish();
  key.bucket().push_back(box(c.budget, std::move(shape)));
}

void addModules(Natives &all) {
  provide(all, Builtin::HasShape,
          [](Context &c, Int function) { return ShapeKey(c, function).find() != nullptr; });
  provide(all, Builtin::BeginShape, [](Context &c) { c.evaluation.openShapes.emplace_back(); });
  provide(all, Builtin::EndShape, [](Context &c, Int function) { endShape(c, {c, function}); });
  provide(all, Builtin::MakeModule, [](Context &c, Int function) {
    Value module = pack(c.view().frame());
    module.heap = ShapeKey(c, function).find()->heap;
    return module;
  });
  provide(all, Builtin::Argument,
          [](Context &, const Module &module, Int index) { return module.shape.arguments[index]; });
  provide(all, Builtin::PlaceModule, [](Context &c, const Module &module) { place(c, module); });
}

} // namespace

void addStructureNatives(Natives &all) {
  addModules(all);
  provide(all, Builtin::BeginStructure, [](Context &c) { c.stage.beginStructure(c.site()); });
  provide(all, Builtin::EndStructure, [](Context &c) {
    c.stage.blueprint->notes.parameters = c.evaluation.parameters;
    c.stage.endStructure();
  });
  provide(all, Builtin::PlaceContracted,
          [](Context &c, Vec node) { addAmoebot(c, {c.view().toWorld(node)}); });
  provide(all, Builtin::PlaceExpanded, [](Context &c, Vec node, Dir dir) {
    addAmoebot(c, {c.view().toWorld(node), dir});
  });
  provide(all, Builtin::ObjectOfNodes, [](Context &c, const Text &name, const List &listed) {
    return addObject(c, name, listed.size(), [&](std::vector<Node> &nodes) {
      for (const Value &node : listed)
        nodes.push_back(c.view().toWorld({node.x, node.y}));
    });
  });
  provide(all, Builtin::ObjectOfRegion, [](Context &c, const Text &name, const Region &region) {
    return addObject(c, name, region.size(), [&](std::vector<Node> &nodes) {
      region.forEach([&](Node node) { nodes.push_back(node); });
    });
  });
  provide(all, Builtin::Obstacle, [](Context &c, const Text &name, const Value &region) {
    addObstacle(c, name, region.as<Region>());
    return region;
  });
  provide(all, Builtin::Objects, [](Context &c) {
    List objects;
    for (std::size_t i = 0; i < c.structure().numObjects(); ++i)
      objects.push_back({Int(i + 1)});
    return objects;
  });
  provide(all, Builtin::ObjectAt, [](Context &c, Vec node) {
    const Body body = c.structure().bodyAt(c.view().toGrid(node));
    if (body.kind != Body::Kind::Object)
      throw Complaint("bad-value", fmt::format("there is no object on {}", show(node)));
    return Int(body.index) + 1;
  });
  provide(all, Builtin::RegionOfObject,
          [](Context &c, ObjectName object) { return nodesOf(c, object); });
}

} // namespace amb::eval
