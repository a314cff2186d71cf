// Reconfiguration between two shapes of meta-modules, as a stream of rounds by outcome.
#pragma once

#include "runtime/engine/outcome.h"
#include "runtime/support/limits.h"

#include <memory>
#include <string>

namespace amb {

enum class ModuleKind : std::uint8_t { Rhombus, Hexagon };

struct PlanRequest {
  ModuleKind modules = ModuleKind::Rhombus;
  /// `fold` or `struts` for rhombi; empty for the default.
  std::string method;
  std::int32_t side = 8;
  /// The cells of both shapes. They match up to translation.
  std::vector<Node> from, to;
  /// The start lies in the E/NE frame, shifted by this. Rhombus `(i, j)` has its least node at
  /// `side·(i, j)`; hexagon `(i, j)` is the one at `i·(side, side) + j·(-side, 2·side)`.
  Node origin;
  Limits limits;
};

/// A plan starts from whole modules in their standard form and ends in it. A rhombus lies along E.
/// A hexagon has its three rhombi to the SE, NE and W, each parallel to its short outer side.
class Plan {
public:
  virtual ~Plan() = default;
  /// The next round, for the structure that the rounds so far have left; empty at the end.
  virtual std::optional<Outcome> next(const Structure &structure) = 0;
};

/// Throws `Error` when the shapes or the side allow no plan.
std::unique_ptr<Plan> makePlan(const PlanRequest &request);

} // namespace amb
