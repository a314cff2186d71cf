// Reconfiguration between two shapes of meta-modules, as a stream of rounds by outcome.
#pragma once

#include "amb/limits.h"
#include "runtime/engine/outcome.h"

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
  /// Whether single moves replace the method where they take fewer rounds.
  bool shortcuts = true;
  /// What messages call the two shapes.
  std::string fromName = "the start", toName = "the target";
};

/// What is known of a plan before its first round.
struct PlanSummary {
  /// `fold`, `struts`, `peel` or `moves`.
  std::string_view method;
  std::uint64_t rounds = 0;
  /// Cell `c` of the target ends on cell `c + shift` of the start's lattice.
  Node shift;
};

/// A plan starts from whole modules in their standard form and ends in it. A rhombus lies along E.
/// A hexagon has its three rhombi to the SE, NE and W, each parallel to its short outer side.
class Plan {
public:
  virtual ~Plan() = default;
  virtual PlanSummary summary() const = 0;
  /// The next round, for the structure that the rounds so far have left; empty at the end. Some
  /// node always stays in place. Throws `Error` if the structure is another one.
  virtual std::optional<Outcome> next(const Structure &structure) = 0;
};

/// Plans with modules alone, at a cost that does not depend on the number of amoebots in each.
/// Throws `Error` when the shapes or the side allow no plan.
std::unique_ptr<Plan> makePlan(const PlanRequest &request);

/// The side that a method is made for.
std::int32_t defaultSide(ModuleKind modules, std::string_view method);

} // namespace amb
