// The planners that `makePlan` chooses from. Each takes a request that has been checked.
#pragma once

#include "runtime/plan/plan.h"

namespace amb::planning {

/// Whether a rhombus is large enough to drain: it needs three bands of bricks, the middle one as
/// high as the other two together.
constexpr bool canFold(std::int32_t side) { return side >= 8 && side % 4 == 0; }

/// The least side at which slabs and struts have mass enough for every shape.
inline constexpr std::int32_t kStrutsSide = 48;

std::unique_ptr<Plan> planFolds(const PlanRequest &request);
/// Throws `Error` if the mass does not suffice.
std::unique_ptr<Plan> planStruts(const PlanRequest &request);
std::unique_ptr<Plan> planPeeling(const PlanRequest &request);

/// The two ways from a contracted structure to a line.
enum class PlainMethod : std::uint8_t { Squeeze, Drain };

constexpr std::string_view nameOf(PlainMethod method) {
  return method == PlainMethod::Squeeze ? "plain" : "drain";
}

constexpr bool dissolves(std::string_view method) { return method == "plain" || method == "drain"; }

/// Ignores modules. On a `ground`, no amoebot goes below the start's lowest row in that basis, and
/// the line goes out along its x axis. Null if there are objects, and the start stands on none
/// there.
std::unique_ptr<Plan> planPlain(const PlanRequest &request, PlainMethod method,
                                std::optional<Basis> ground = std::nullopt);

/// The rounds to beat when there is no other plan.
inline constexpr std::uint64_t kNoPlan = ~std::uint64_t(0);

/// These two leave the common part of both shapes alone, and move the rest one module at a time.
/// They return null if they find no plan of fewer than `toBeat` rounds. Rhombi always have a plan.
std::unique_ptr<Plan> planRhombusMoves(const PlanRequest &request, std::uint64_t toBeat);
std::unique_ptr<Plan> planHexagonMoves(const PlanRequest &request, std::uint64_t toBeat);

} // namespace amb::planning
