// The readers of shape files, and the planner on the way from a small shape to a row.
#include "runtime/formats/shapes/shape_file.h"
#include "runtime/plan/plan.h"
#include "runtime/support/text.h"
#include "tests/fuzz/targets.h"

namespace amb::fuzz {

void shape(std::string_view bytes) {
  hasShapeLines(decodeText(bytes));
  for (const char *axes : {"2,x", "rows", "mask"})
    allowingRefusal([&] {
      readShapeFile(bytes, "fuzz", smallLimits(), {"empty", "hexagonal", axes, true});
    });
  allowingRefusal([&] {
    const ShapeFile file = readShapeFile(bytes, "fuzz", smallLimits());
    PlanRequest request{.from = pairShapes(file, file)[0], .limits = smallLimits()};
    if (request.from.size() > 30)
      return;
    request.to = file.target.value_or(std::vector<Node>());
    while (request.to.size() < request.from.size())
      request.to.push_back({std::int32_t(request.to.size()), 0});
    request.modules = file.hexagonal ? ModuleKind::Hexagon : ModuleKind::Rhombus;
    request.side = defaultSide(request.modules, request.method);
    request.limits.nodes = Limits().nodes;
    request.limits.rounds = Limits().rounds;
    makePlan(request);
  });
}

} // namespace amb::fuzz
