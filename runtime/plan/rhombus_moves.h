// Slides, rotations and tunnels of one rhombus, for every even side.
#pragma once

#include "runtime/plan/picture.h"

#include <functional>
#include <set>

namespace amb::planning {

struct RhombusMove {
  /// The mover, the stops and the empty target, with a straight leg from each to the next. A tunnel
  /// has a stop at each corner, and one with a single corner and short legs is a rotation.
  std::vector<Node> path;
  /// For a slide, which has no stops: the step from the mover's way to the modules under it.
  std::optional<Node> floor;
};

/// The unit step from one cell towards another in the same row or column.
Node stepTowards(Node from, Node to);

/// Draws one round.
using Stroke = std::function<void(Sketch &)>;

/// Knows how each module lies, and turns only those that a move needs otherwise.
class RhombusStage {
public:
  explicit RhombusStage(std::int32_t side) : side_(side) {}

  std::vector<Stroke> roundsOf(const RhombusMove &move) const;
  void apply(const RhombusMove &move);
  /// The rounds that leave all modules along x.
  std::vector<Stroke> closingRounds() const;

private:
  /// A cell, and the axis along which its module is to lie.
  using Lies = std::vector<std::pair<Node, Axis>>;

  static Lies liesBefore(const RhombusMove &move);
  Axis lieOf(Node cell) const { return upright_.contains(cell) ? Axis::Y : Axis::X; }
  void setLie(Node cell, Axis axis);
  std::vector<Stroke> turns(Lies lies) const;

  std::int32_t side_;
  std::set<Node> upright_;
};

} // namespace amb::planning
