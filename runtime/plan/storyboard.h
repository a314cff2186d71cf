// A plan as a list of pictures that are painted on demand, and so can be played in both directions.
#pragma once

#include "runtime/plan/effort.h"
#include "runtime/plan/picture.h"
#include "runtime/plan/plan.h"

#include <functional>

namespace amb::planning {

struct Shot {
  /// Paints from a state of the modules that many shots share.
  std::function<Picture()> paint;
  /// The axis of the round that leads here.
  Axis axis = Axis::X;
};

/// The start, and then one shot for each round.
using Storyboard = std::vector<Shot>;

/// Removes the rounds in which nobody moves.
Storyboard withoutStills(Storyboard board, Effort &effort);

/// Plays `there`, and then `back` in reverse. The last picture of `back`, moved by `shift` nodes,
/// must be that of `there`. Rounds that the two ends have in common are left out.
Storyboard joined(Storyboard there, Storyboard back, Node shift, Effort &effort);

/// The pictures' node `(0, 0)` is the structure's node `origin`.
std::unique_ptr<Plan> planOf(Storyboard board, Node origin, std::string_view method);

} // namespace amb::planning
