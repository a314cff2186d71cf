#include "runtime/plan/request.h"

#include "runtime/plan/cells.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace amb::planning {
namespace {

/// A message lists no more pieces of a shape.
constexpr std::size_t kPiecesShown = 4;

void checkMethod(const PlanRequest &request) {
  if (request.side < 2 || request.side % 2 != 0)
    throw Error("no-plan",
                fmt::format("a module needs an even side of at least 2, not {}", request.side));
  if (request.method.empty())
    return;
  if (request.method != "fold" && request.method != "struts")
    throw Error("no-plan", fmt::format("there is no method `{}`", request.method), {},
                "the methods are `fold` and `struts`");
  if (request.modules == ModuleKind::Hexagon)
    throw Error("no-plan", fmt::format("`{}` is a method for rhombi", request.method), {},
                "hexagons have one method, peel-and-walk; name none");
}

/// No plan takes a module further from the start than a few times the length of a line of them all.
void checkRange(const PlanRequest &request, const std::vector<Node> &cells,
                const std::string &name) {
  constexpr std::int64_t kReach = 4, kHexagonStretch = 3;
  const auto magnitude = [](Node node) {
    return std::max(std::abs(std::int64_t(node.x)), std::abs(std::int64_t(node.y)));
  };
  const std::int64_t room = (kMaxCoordinate - magnitude(request.origin)) / request.side /
                            (request.modules == ModuleKind::Hexagon ? kHexagonStretch : 1);
  const Node farthest = std::ranges::max(cells, {}, magnitude);
  if (magnitude(farthest) + kReach * std::ssize(cells) > room)
    throw Error("limit", fmt::format("a plan for {} of side {} around cell {} of {} could pass "
                                     "coordinate {}, which is the limit",
                                     counted(cells.size(), "module"), request.side,
                                     toText(farthest), name, kMaxCoordinate));
}

void checkConnected(const CellGraph &graph, ModuleKind modules, const std::string &name) {
  const auto pieces = graph.pieces(CellFlags(graph.size(), true));
  if (pieces.size() == 1)
    return;
  std::string list;
  for (std::size_t i = 0; i < std::min(pieces.size(), kPiecesShown); ++i)
    list += fmt::format("{}{} at {}", i == 0 ? "" : ", ", counted(pieces[i].size(), "module"),
                        toText(graph.place(pieces[i].front())));
  if (pieces.size() > kPiecesShown)
    list += fmt::format(", and {} more", pieces.size() - kPiecesShown);
  throw Error("bad-shape", fmt::format("{} is in {} pieces: {}", name, pieces.size(), list), {},
              modules == ModuleKind::Rhombus
                  ? "rhombi hold each other by whole sides, not by corners"
                  : "hexagon (i, j) touches (i ± 1, j), (i, j ± 1), (i + 1, j - 1) and "
                    "(i - 1, j + 1)");
}

void checkShape(const PlanRequest &request, std::vector<Node> cells, const std::string &name) {
  if (cells.empty())
    throw Error("bad-shape", fmt::format("{} is empty: it has 0 modules", name));
  checkRange(request, cells, name);
  std::sort(cells.begin(), cells.end());
  if (const auto twice = std::ranges::adjacent_find(cells); twice != cells.end())
    throw Error("bad-shape", fmt::format("{} has two modules on cell {}", name, toText(*twice)));
  checkConnected({std::move(cells), request.modules}, request.modules, name);
}

} // namespace

void checkRequest(const PlanRequest &request) {
  checkMethod(request);
  checkShape(request, request.from, request.fromName);
  checkShape(request, request.to, request.toName);
  if (request.from.size() != request.to.size())
    throw Error("bad-shape",
                fmt::format("{} has {} and {} has {}", request.fromName,
                            counted(request.from.size(), "module"), request.toName,
                            request.to.size()),
                {}, "a plan moves modules, so both shapes need equally many");
}

} // namespace amb::planning
