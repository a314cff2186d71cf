// The built-in move that plays a planner's rounds.
#include "compiler/eval/natives.h"
#include "runtime/plan/plan.h"

namespace amb::eval {
namespace {

class Planned : public Stream {
public:
  explicit Planned(std::unique_ptr<Plan> plan) : plan_(std::move(plan)) {}

  bool atEnd(Context &c) override { return !(next_ = plan_->next(c.structure())); }
  void addNext(Context &c) override {
    for (const auto &[amoebot, placement] : next_->outcome.targets)
      c.stage.draft.claims.put(c.structure(), amoebot, placement, c.site(), nullptr);
    for (const Handover handover : next_->handovers)
      c.stage.draft.handover(handover, c.site());
  }

private:
  std::unique_ptr<Plan> plan_;
  std::optional<PlannedRound> next_;
};

std::vector<Node> cellsOf(const List &listed) {
  std::vector<Node> cells;
  cells.reserve(listed.size());
  for (const Value &cell : listed)
    cells.push_back(bounded({cell.x, cell.y}));
  return cells;
}

std::vector<Placement> amoebotsBetween(const View &view, const List &nodes, const List &ends) {
  std::vector<Placement> amoebots;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node node = view.toGrid({nodes[i].x, nodes[i].y});
    amoebots.push_back({node, dirOf(view.toGrid({ends[i].x, ends[i].y}) - node)});
  }
  return amoebots;
}

/// The highest row of a region in the current frame.
std::optional<Floor> floorOf(const View &view, const Region &region) {
  const planning::Basis basis{view.frame().x, turned(view.frame().x, view.isMirrored() ? -1 : 1)};
  std::optional<Floor> floor;
  region.forEach([&](Node node) {
    if (!floor || floor->isUnder(node))
      floor = {node, basis};
  });
  return floor;
}

void play(Context &c, const Text &modules, const Text &method, Int side, const List &from,
          const List &to, const List &ends, const Region &above) {
  PlanRequest request{.modules = moduleKindNamed(modules),
                      .method = method,
                      .limits = c.budget.limits(),
                      .surroundings = c.structure().layout(),
                      .floor = floorOf(c.view(), above)};
  std::vector<Placement> amoebots = std::exchange(request.surroundings.amoebots, {});
  if (request.modules == ModuleKind::None) {
    request.fromAmoebots = std::move(amoebots);
    request.toAmoebots = amoebotsBetween(c.view(), to, ends);
  } else {
    if (!c.view().isUpright())
      throw Complaint("bad-value", "a plan for modules needs a frame whose axes are E and NE");
    request.side = bounded({side, 0}).x;
    request.from = cellsOf(from);
    request.to = cellsOf(to);
    request.origin = c.view().frame().origin;
  }
  c.fiber.stream = std::make_unique<Planned>(makePlan(request));
}

} // namespace

void addPlanNatives(Natives &all) {
  provide(all, Builtin::Plan,
          [](Context &c, const Text &modules, const Text &method, Int side, const List &from,
             const List &to, const List &ends, const Region &above) {
            if (c.fiber.parent || c.fiber.ride)
              throw Complaint(
                  "misplaced",
                  "a plan moves the whole structure, so it cannot run inside `parallel` or `ride`");
            try {
              play(c, modules, method, side, from, to, ends, above);
            } catch (const Error &error) {
              throw Complaint(error.name, error.what(), error.help);
            }
          });
}

} // namespace amb::eval
