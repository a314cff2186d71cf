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
    for (const auto &[amoebot, placement] : next_->targets)
      c.stage.draft.claims.put(c.structure(), amoebot, placement, c.site(), nullptr);
    c.stage.draft.claims.outcome().releases = std::move(next_->releases);
    c.stage.draft.claims.outcome().preferred = std::move(next_->preferred);
  }

private:
  std::unique_ptr<Plan> plan_;
  std::optional<Outcome> next_;
};

std::vector<Node> cellsOf(const List &listed) {
  std::vector<Node> cells;
  cells.reserve(listed.size());
  for (const Value &cell : listed)
    cells.push_back(bounded({cell.x, cell.y}));
  return cells;
}

/// Returns the shift in cells by which the target is reached.
Vec plan(Context &c, bool hexagons, const Text &method, Int side, const List &from,
         const List &to) {
  if (c.fiber.parent || c.fiber.ride)
    throw Complaint(
        "misplaced",
        "a plan moves the whole structure, so it cannot run inside `parallel` or `ride`");
  if (!c.view().isUpright())
    throw Complaint("bad-value", "a plan needs a frame whose axes are E and NE");
  try {
    std::unique_ptr<Plan> made =
        makePlan({.modules = hexagons ? ModuleKind::Hexagon : ModuleKind::Rhombus,
                  .method = method,
                  .side = bounded({side, 0}).x,
                  .from = cellsOf(from),
                  .to = cellsOf(to),
                  .origin = c.view().frame().origin,
                  .limits = c.budget.limits()});
    const Node shift = made->summary().shift;
    c.fiber.stream = std::make_unique<Planned>(std::move(made));
    return {shift.x, shift.y};
  } catch (const Error &error) {
    throw Complaint(error.name, error.what(), error.help);
  }
}

} // namespace

void addPlanNatives(Natives &all) {
  provide(all, Builtin::Plan,
          [](Context &c, bool hexagons, const Text &method, Int side, const List &from,
             const List &to) { return plan(c, hexagons, method, side, from, to); });
}

} // namespace amb::eval
