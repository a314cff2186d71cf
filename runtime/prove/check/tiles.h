// A set of nodes, kept apart by x and y modulo a period. A stride costs isl dearly in a difference,
// and with the right period the parts have none.
#pragma once

#include "runtime/prove/check/set.h"

namespace amb::proving {

class Tiles {
public:
  /// Every period gives the same results. This one is mostly fast.
  static Node periodOf(const std::vector<Set> &sets);
  Tiles(const Set &nodes, Node period);

  friend Tiles operator&(const Tiles &a, const Tiles &b);
  friend Tiles operator|(const Tiles &a, const Tiles &b);
  friend Tiles operator-(const Tiles &a, const Tiles &b);
  /// The nodes `p` for which `p + offset` is in the set.
  Tiles look(Node offset) const;
  Tiles tidy() const;

  bool isEmptyGiven(const Set &condition) const;
  bool holds(const Set &nodes) const;
  /// Of the largest part.
  unsigned numPieces() const;

private:
  template <class Make> Tiles each(Make make) const;
  Set partOf(const Set &nodes, int index) const;

  Node period_;
  std::vector<Set> parts_;
};

/// The same nodes in fewer pieces: two give way to their hull if that stays within the set.
Set fused(const Set &nodes);

} // namespace amb::proving
