#include "runtime/plan/request.h"

#include "runtime/plan/cells.h"
#include "runtime/plan/plain/rows.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace amb::planning {
namespace {

/// A message lists no more pieces of a shape.
constexpr std::size_t kPiecesShown = 4;

struct MethodInfo {
  std::string_view name;
  /// The modules that it needs, if any.
  ModuleKind modules;
};
constexpr std::array<MethodInfo, 5> kMethods{{{"fold", ModuleKind::Rhombus},
                                              {"struts", ModuleKind::Rhombus},
                                              {"peel", ModuleKind::Hexagon},
                                              {"plain", ModuleKind::None},
                                              {"drain", ModuleKind::None}}};

void checkMethod(const PlanRequest &request) {
  if (request.modules != ModuleKind::None && (request.side < 2 || request.side % 2 != 0))
    throw Error("no-plan",
                fmt::format("a module needs an even side of at least 2, not {}", request.side));
  if (request.method.empty())
    return;
  const std::string help = "the methods are `fold` and `struts` for rhombi, `peel` for hexagons, "
                           "and `plain` and `drain` for any structure";
  const auto method = std::ranges::find(kMethods, request.method, &MethodInfo::name);
  if (method == kMethods.end())
    throw Error("no-plan", fmt::format("there is no method `{}`", request.method), {}, help);
  if (method->modules != ModuleKind::None && method->modules != request.modules)
    throw Error("no-plan",
                fmt::format("`{}` is a method for {}", request.method,
                            method->modules == ModuleKind::Rhombus ? "rhombi" : "hexagons"),
                {}, help);
}

std::string_view unitOf(ModuleKind modules) {
  return modules == ModuleKind::None ? "amoebot" : "module";
}

/// No plan takes a module further from the start than a few times the length of a line of them all.
void checkRange(const PlanRequest &request, const std::vector<Node> &cells,
                const std::string &name) {
  constexpr std::int64_t kReach = 4, kHexagonStretch = 3;
  const auto magnitude = [](Node node) {
    return std::max(std::abs(std::int64_t(node.x)), std::abs(std::int64_t(node.y)));
  };
  const bool isPlain = request.modules == ModuleKind::None;
  const std::int64_t room = (kMaxCoordinate - magnitude(request.origin)) /
                            (isPlain ? 1 : request.side) /
                            (request.modules == ModuleKind::Hexagon ? kHexagonStretch : 1);
  const Node farthest = std::ranges::max(cells, {}, magnitude);
  if (magnitude(farthest) + kReach * std::ssize(cells) <= room)
    return;
  const std::string what = isPlain ? "around node"
                                   : fmt::format("for {} of side {} around cell",
                                                 counted(cells.size(), "module"), request.side);
  throw Error("limit",
              fmt::format("a plan {} {} of {} could pass coordinate {}, which is the limit", what,
                          toText(farthest), name, kMaxCoordinate));
}

std::string howTheyTouch(ModuleKind modules) {
  if (modules == ModuleKind::Rhombus)
    return "rhombi hold each other by whole sides, not by corners";
  return fmt::format("{} (i, j) touches (i ± 1, j), (i, j ± 1), (i + 1, j - 1) and (i - 1, j + 1)",
                     modules == ModuleKind::None ? "node" : "hexagon");
}

void checkConnected(const CellGraph &graph, ModuleKind modules, const std::string &name) {
  const auto pieces = graph.pieces(CellFlags(graph.size(), true));
  if (pieces.size() == 1)
    return;
  std::string list;
  for (std::size_t i = 0; i < std::min(pieces.size(), kPiecesShown); ++i)
    list += fmt::format("{}{} at {}", i == 0 ? "" : ", ",
                        counted(pieces[i].size(), modules == ModuleKind::None ? "node" : "module"),
                        toText(graph.place(pieces[i].front())));
  if (pieces.size() > kPiecesShown)
    list += fmt::format(", and {} more", pieces.size() - kPiecesShown);
  throw Error("bad-shape", fmt::format("{} is in {} pieces: {}", name, pieces.size(), list), {},
              howTheyTouch(modules));
}

void checkShape(const PlanRequest &request, std::vector<Node> cells, const std::string &name) {
  const std::string_view unit = unitOf(request.modules);
  if (cells.empty())
    throw Error("bad-shape", fmt::format("{} is empty: it has 0 {}s", name, unit));
  checkRange(request, cells, name);
  std::sort(cells.begin(), cells.end());
  if (const auto twice = std::ranges::adjacent_find(cells); twice != cells.end())
    throw Error("bad-shape",
                fmt::format("{} has two {}s on {} {}", name, unit,
                            request.modules == ModuleKind::None ? "node" : "cell", toText(*twice)));
  checkConnected({std::move(cells), request.modules}, request.modules, name);
}

} // namespace

void checkRequest(const PlanRequest &request) {
  checkMethod(request);
  const bool isPlain = request.modules == ModuleKind::None;
  checkShape(request, isPlain ? nodesOf(request.fromAmoebots) : request.from, request.fromName);
  checkShape(request, isPlain ? nodesOf(request.toAmoebots) : request.to, request.toName);
  const std::size_t numFrom = isPlain ? request.fromAmoebots.size() : request.from.size();
  const std::size_t numTo = isPlain ? request.toAmoebots.size() : request.to.size();
  const std::string_view unit = unitOf(request.modules);
  if (numFrom != numTo)
    throw Error("bad-shape",
                fmt::format("{} has {} and {} has {}", request.fromName, counted(numFrom, unit),
                            request.toName, numTo),
                {}, fmt::format("a plan moves {}s, so both shapes need equally many", unit));
}

} // namespace amb::planning
