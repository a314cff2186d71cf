// Reconfiguration between two structures, as a stream of rounds by outcome.
#pragma once

#include "amb/limits.h"
#include "runtime/engine/outcome.h"
#include "runtime/plan/basis.h"

#include <memory>
#include <string>

namespace amb {

enum class ModuleKind : std::uint8_t { Rhombus, Hexagon, None };

/// `rhombus`, `hexagon` or `none`. Throws `Error` for any other name.
ModuleKind moduleKindNamed(std::string_view name);

/// A row that no amoebot may reach or pass: the one through `node` along the x axis of `basis`,
/// whose y axis points away from it.
struct Floor {
  Node node;
  planning::Basis basis;

  bool isUnder(Node other) const { return basis.toLocal(other).y > basis.toLocal(node).y; }
};

struct PlanRequest {
  ModuleKind modules = ModuleKind::Rhombus;
  /// `fold`, `struts`, `peel`, `plain` or `drain`; empty for the default.
  std::string method;
  std::int32_t side = 8;
  /// The cells of both shapes of modules. They match up to translation.
  std::vector<Node> from, to;
  /// The start lies in the E/NE frame, shifted by this. Rhombus `(i, j)` has its least node at
  /// `side·(i, j)`; hexagon `(i, j)` is the one at `i·(side, side) + j·(-side, 2·side)`.
  Node origin;
  Limits limits;
  /// Whether single moves of modules replace the method where they take fewer rounds.
  bool shortcuts = true;
  /// What messages call the two shapes.
  std::string fromName = "the start", toName = "the target";
  /// Without modules, these are the two structures, and `side`, the cells and `origin` are unused.
  std::vector<Placement> fromAmoebots, toAmoebots;
  /// The objects and obstacles around the start, which all stay in place; no amoebots.
  Layout surroundings;
  std::optional<Floor> floor;
};

/// What is known of a plan before its first round.
struct PlanSummary {
  /// A method of `PlanRequest`, or `moves`.
  std::string_view method;
  std::uint64_t rounds = 0;
};

struct PlannedRound {
  Outcome outcome;
  std::vector<Handover> handovers;
};

/// A plan for modules starts from their standard form and ends in it. A rhombus lies along E.
/// A hexagon has its three rhombi to the SE, NE and W, each parallel to its short outer side.
class Plan {
public:
  virtual ~Plan() = default;
  virtual PlanSummary summary() const = 0;
  /// The next round, for the structure that the rounds so far have left; empty at the end. Some
  /// node always stays in place. Throws `Error` if the structure is another one.
  virtual std::optional<PlannedRound> next(const Structure &structure) = 0;
};

/// The core actions of a round, for the engine to check.
Round roundOf(const Structure &structure, PlannedRound planned, const Limits &limits);

/// The methods for modules cost the same whatever the number of amoebots in each. With surroundings
/// or a floor, the plan is one that has been played there. Throws `Error` if none is found.
std::unique_ptr<Plan> makePlan(const PlanRequest &request);

/// The side that a method is made for.
std::int32_t defaultSide(ModuleKind modules, std::string_view method);

} // namespace amb
