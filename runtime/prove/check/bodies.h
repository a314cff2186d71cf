// A structure for many sizes at once, and the sizes that a proof speaks of.
#pragma once

#include "runtime/prove/check/set.h"

namespace amb::proving {

/// A claim was not shown for some sizes. It may hold there all the same.
struct Doubt {
  std::string reason;
  /// A condition on the variables.
  Set where;
  /// What to write instead, if that is known.
  std::string help;
};

/// The values of the variables in one case.
class Sizes {
public:
  explicit Sizes(const Set &exact) : exact_(exact), hull_(exact.hull()) {}

  const Set &exact() const { return exact_; }
  /// A simple condition that holds for all these sizes. Sets carry only this one.
  const Set &hull() const { return hull_; }

  bool isEmpty(const Set &set) const { return set.given(exact_).isEmpty(); }
  /// Throws a `Doubt` for the sizes at which the set has a point, and at which it has none.
  void forbid(const Set &set, std::string_view reason) const;
  void require(const Set &set, std::string_view reason) const;

private:
  Set exact_, hull_;
};

/// For E, NE and NW, the nodes from which an edge leads that way.
using Edges = std::array<Set, 3>;
inline constexpr std::array<int, 3> kAxes{0, 1, 2};

struct Bodies {
  /// The nodes of all amoebots, and of the contracted ones.
  Set nodes, contracted;
  Edges expanded;
  std::vector<Set> objects, obstacles;

  /// The nodes of amoebots and objects.
  Set all() const;
  /// The nodes of the amoebots whose other node lies that way.
  Set toward(int dir) const;
  /// From each node of an expanded amoebot to its other node.
  Set mates() const;
};

/// All `(p, p + by)` for `p` in `nodes`.
Set pairsOf(const Set &nodes, Node by = {});
/// All `(q, p)` for `(p, q)` in `pairs`.
Set reversed(const Set &pairs);

} // namespace amb::proving
