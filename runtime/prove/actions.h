// From the actions of a plain round to its outcome, for many sizes at once.
#pragma once

#include "runtime/prove/course.h"

namespace amb::proving {

struct Actions {
  /// One node at each size.
  Set anchor;
  /// Only bonds that exist.
  Edges releases;
  /// For each direction, the amoebots that expand that way, and those that carry that bond. The
  /// bond ahead is among the carried ones, and the one behind is not.
  std::array<Set, 6> expansions, carried;
  /// Both nodes of each amoebot that contracts.
  Set contracting;
};

/// The movement that the actions cause, if the structure stays connected. Throws a `Doubt` unless
/// they apply, all bonds that are not released agree with it, and no two of them merge or cross.
Change changeOf(const SizeCase &sizeCase, const Bodies &bodies, const Actions &actions);

/// The bonds of a structure.
Edges bondsOf(const Bodies &bodies);

/// Has a point where two of `bonds` join an amoebot in `contracting` to the same other one.
Set twinsAmong(const Bodies &bodies, const Edges &bonds, const Set &contracting);

} // namespace amb::proving
