// Built-ins on regions.
#include "compiler/eval/arithmetic.h"
#include "compiler/eval/natives.h"
#include "compiler/eval/show.h"
#include "runtime/formats/shapes/shape_file.h"

#include <fmt/core.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/Support/Path.h>

#include <algorithm>

namespace amb::eval {
namespace {

/// Room to sort and to merge runs as well as to hold them.
constexpr std::uint64_t kBytesPerRun = 3 * sizeof(Region::Run);

/// Collects lines of the grid within the budget.
class Lines {
public:
  explicit Lines(Budget &budget) : budget_(budget) {}

  void add(Node start, Dir dir, Int count) {
    if (count <= 0)
      return;
    const Node unit = step(dir);
    const Node end = bounded({eval::add(start.x, multiply(count - 1, unit.x)),
                              eval::add(start.y, multiply(count - 1, unit.y))});
    const Int runs = unit.y == 0 ? 1 : count;
    budget_.spend(20 * runs);
    numRuns_ += runs;
    if (numRuns_ > budget_.limits().valueBytes / kBytesPerRun)
      budget_.refuse(&Limits::valueBytes);
    if (unit.y == 0)
      return builder_.add({start.y, std::min(start.x, end.x), std::max(start.x, end.x) + 1});
    for (std::int32_t i = 0; i < count; ++i)
      builder_.add(start + i * unit);
  }
  void add(const Region &region) {
    for (const Region::Run &run : region.runs())
      add({run.begin, run.y}, Dir::E, Int(run.end) - run.begin);
  }
  void add(const Module &module) {
    const View own(module.frame);
    for (const Region::Run &run : module.shape.nodes.runs())
      add(own.toWorld({run.begin, run.y}), module.frame.x, Int(run.end) - run.begin);
  }
  Region finish() { return builder_.finish(); }

private:
  Budget &budget_;
  Region::Builder builder_;
  std::uint64_t numRuns_ = 0;
};

void requireSize(std::string_view what, Int size) {
  if (size < 0)
    throw Complaint("bad-value", fmt::format("{} is {}; it cannot be negative", what, size));
}

Region box(Context &c, Vec corner, Int width, Int height) {
  requireSize("the width", width);
  requireSize("the height", height);
  const Frame frame = c.view().frame();
  const bool byColumns = step(frame.y).y == 0;
  Lines lines(c.budget);
  for (Int i = 0; width > 0 && height > 0 && i < (byColumns ? width : height); ++i)
    if (byColumns)
      lines.add(c.view().toWorld({add(corner.x, i), corner.y}), frame.y, height);
    else
      lines.add(c.view().toWorld({corner.x, add(corner.y, i)}), frame.x, width);
  return lines.finish();
}

Region hexagon(Context &c, Vec center, Int radius) {
  requireSize("the radius", radius);
  const Node middle = c.view().toWorld(center);
  Lines lines(c.budget);
  for (Int y = -radius; y <= radius; ++y)
    lines.add(bounded({subtract(middle.x, radius + std::min<Int>(y, 0)), add(middle.y, y)}), Dir::E,
              add(radius, radius - std::abs(y) + 1));
  return lines.finish();
}

Region picture(Context &c, const Text &text) {
  Region::Builder builder;
  c.budget.spend(20 * text.size());
  // From the last line up, since that is row 0.
  Int y = 0;
  for (std::size_t end = text.size(); end != Text::npos;) {
    const std::size_t newline = end == 0 ? Text::npos : text.rfind('\n', end - 1);
    const std::string_view row = std::string_view(text).substr(newline + 1, end - newline - 1);
    Int x = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i] == '#')
        builder.add(c.view().toWorld({x, y}));
      if (row[i] == '#' || row[i] == '.')
        ++x;
      else if (row.substr(i).starts_with("\u00A0"))
        ++i;
      else if (row[i] != ' ' && row[i] != '\t')
        throw Complaint("bad-value",
                        fmt::format("a picture has `{}` in row {}", abridged(row.substr(i), 4), y),
                        "`#` is a node, `.` is none, and spaces are ignored");
    }
    y += Int(x > 0);
    end = newline;
  }
  return builder.finish();
}

/// The file beside the calling script if there is one, and else the one that `path` names as it is.
ShapeFile findShape(Context &c, const Text &path) {
  const Evaluation &evaluation = c.evaluation;
  if (!evaluation.readShape)
    throw Error("io", "files cannot be read here", path);
  const Span caller = evaluation.sites.userSpan(c.fiber.trail(evaluation.sites));
  llvm::SmallString<128> beside(
      path.starts_with('/') ? ""
                            : llvm::sys::path::parent_path(evaluation.sources[caller.file].path()));
  llvm::sys::path::append(beside, path);
  std::optional<Error> firstFault;
  for (const Text &name : {beside.str().str(), path})
    try {
      const Text bytes = evaluation.readShape(name);
      c.budget.spend(10'000 + 4 * bytes.size());
      return readShapeFile(bytes, name, c.budget.limits());
    } catch (const Error &error) {
      if (error.name != "io")
        throw;
      firstFault = firstFault.value_or(error);
    }
  throw Error(*firstFault);
}

Region readShape(Context &c, const Text &path) {
  ShapeFile file;
  try {
    file = findShape(c, path);
  } catch (const Error &error) {
    throw Complaint(error.name,
                    fmt::format("{}: {}", abridged(error.place.empty() ? path : error.place, 200),
                                error.what()),
                    error.help);
  }
  if (!file.otherEnds.empty())
    throw Complaint("bad-shape", fmt::format("{} has expanded amoebots, and not cells", file.name));
  for (const Text &note : file.notes)
    c.evaluation.warn(c.evaluation.sites.diagnose(c.fiber.trail(c.evaluation.sites), "bad-shape",
                                                  fmt::format("{}: {}", file.name, note)));
  Region::Builder builder;
  for (const Node cell : file.cells)
    builder.add(c.view().toWorld({cell.x, cell.y}));
  return builder.finish();
}

Region shifted(const Region &region, Node offset) {
  for (const Region::Run &run : region.runs()) {
    boundedSum({run.begin, run.y}, offset);
    boundedSum({run.end - 1, run.y}, offset);
  }
  return region.shifted(offset);
}

/// The ends of all runs in the current frame. Every extreme of a region is among them.
std::vector<Vec> ends(Context &c, const Region &region) {
  if (region.empty())
    throw Complaint("bad-value", "this region is empty");
  c.budget.spend(8 * region.runs().size());
  std::vector<Vec> nodes;
  for (const Region::Run &run : region.runs())
    for (const std::int32_t x : {run.begin, run.end - 1})
      nodes.push_back(c.view().fromWorld({x, run.y}));
  return nodes;
}

constexpr auto rowOrder = [](const auto &a, const auto &b) {
  return a.y != b.y ? a.y < b.y : a.x < b.x;
};

void addShapes(Natives &all) {
  provide(all, Builtin::Line, [](Context &c, Vec start, Dir dir, Int count) {
    requireSize("the length", count);
    Lines lines(c.budget);
    lines.add(c.view().toWorld(start), dir, count);
    return lines.finish();
  });
  provide(all, Builtin::Box, [](Context &c, Vec corner, Int width, Int height) {
    return box(c, corner, width, height);
  });
  provide(all, Builtin::Hexagon,
          [](Context &c, Vec center, Int radius) { return hexagon(c, center, radius); });
  provide(all, Builtin::Picture, [](Context &c, const Text &text) { return picture(c, text); });
  provide(all, Builtin::ReadShape, [](Context &c, const Text &path) { return readShape(c, path); });
}

template <class Part> Region unionOf(Context &c, const List &parts) {
  Lines lines(c.budget);
  for (const Value &part : parts)
    lines.add(unwrap<Part>(part));
  return lines.finish();
}

void addConversions(Natives &all) {
  provide(all, Builtin::Nodes, [](Context &, const Value &region) { return region; });
  provide(all, Builtin::NoRegion, [](Context &) { return Region(); });
  provide(all, Builtin::RegionOfNodes, [](Context &c, const List &nodes) {
    c.budget.spend(20 * nodes.size());
    Region::Builder builder;
    for (const Value &node : nodes)
      builder.add(c.view().toWorld({node.x, node.y}));
    return builder.finish();
  });
  provide(all, Builtin::RegionOfModule,
          [](Context &c, const Module &module) { return nodesOf(c, module); });
  provide(all, Builtin::RegionOfModules,
          [](Context &c, const List &modules) { return unionOf<Module>(c, modules); });
  provide(all, Builtin::RegionOfRegions,
          [](Context &c, const List &regions) { return unionOf<Region>(c, regions); });
  provide(all, Builtin::NodesInOrder, [](Context &c, const Region &region) {
    c.budget.afford(region.size(), sizeof(Value));
    List nodes;
    nodes.reserve(region.size());
    region.forEach([&](Node node) { nodes.push_back(wrap(c.budget, c.view().fromWorld(node))); });
    if (!c.view().isUpright()) {
      c.budget.spend(40 * nodes.size());
      std::ranges::sort(nodes, rowOrder);
    }
    return nodes;
  });
}

/// An operation may read large operands and make a small result, so it pays for what it reads.
const Region &paidFor(Context &c, const Region &region) {
  c.budget.spend(8 * region.runs().size());
  return region;
}

template <class Operation> Region combined(Context &c, const Region &a, const Region &b) {
  return Operation()(paidFor(c, a), paidFor(c, b));
}

template <bool Present> void provideEdit(Natives &all, Builtin builtin) {
  provide(all, builtin, [](Context &c, Value &region, Vec node) {
    c.budget.spend(12);
    edit<Editable<Region>>(
        c.budget, region, [&](Editable<Region> &own) { own.set(c.view().toWorld(node), Present); });
    return std::move(region);
  });
}

Vec firstOf(Context &c, const Editable<Region> &region) {
  if (region.size() == 0)
    throw Complaint("bad-value", "this region is empty");
  return c.view().fromWorld(region.first(pack(c.view().frame()).y, [&](Node node) {
    c.budget.spend(4);
    return c.view().ownOffset(node);
  }));
}

void addAlgebra(Natives &all) {
  provideAlgebra<Region, combined<std::bit_or<>>, combined<std::bit_and<>>, combined<std::minus<>>>(
      all, {Builtin::RegionUnion, Builtin::RegionIntersection, Builtin::RegionDifference});
  provideEdit<true>(all, Builtin::AddNode);
  provideEdit<false>(all, Builtin::RemoveNode);
  provide(all, Builtin::ShiftRegion, [](Context &c, const Region &region, Vec by) {
    return shifted(region, c.view().worldOffset(by));
  });
  provide(all, Builtin::ShiftRegionBack, [](Context &c, const Region &region, Vec by) {
    return shifted(region, -c.view().worldOffset(by));
  });
  provide(all, Builtin::RegionSize,
          [](Context &, const Editable<Region> &region) { return Int(region.size()); });
  provide(all, Builtin::Border, [](Context &c, const Region &region) {
    c.budget.afford(3 * region.runs().size(), kBytesPerRun);
    return shifted(paidFor(c, region).border(), {});
  });
  provide(all, Builtin::Components, [](Context &c, const Region &region) {
    List parts;
    for (Region &part : paidFor(c, region).components())
      parts.push_back(eval::box(c.budget, std::move(part)));
    return parts;
  });
  provide(all, Builtin::FirstNode,
          [](Context &c, const Editable<Region> &region) { return firstOf(c, region); });
  provide(all, Builtin::Low, [](Context &c, const Region &region) {
    const std::vector<Vec> nodes = ends(c, region);
    return Vec{std::ranges::min(nodes, {}, &Vec::x).x, std::ranges::min(nodes, {}, &Vec::y).y};
  });
  provide(all, Builtin::High, [](Context &c, const Region &region) {
    const std::vector<Vec> nodes = ends(c, region);
    return Vec{std::ranges::max(nodes, {}, &Vec::x).x, std::ranges::max(nodes, {}, &Vec::y).y};
  });
  provide(all, Builtin::Contrast, [](Context &c, const Region &a, const Region &b) {
    return fmt::format("only the left side has {}\nonly the right side has {}",
                       show(a - b, c.view()), show(b - a, c.view()));
  });
}

} // namespace

Region nodesOf(Context &c, const Module &module) {
  Lines lines(c.budget);
  lines.add(module);
  return lines.finish();
}

void addRegionNatives(Natives &all) {
  addShapes(all);
  addConversions(all);
  addAlgebra(all);
}

} // namespace amb::eval
