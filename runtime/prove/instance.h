// A case at one size, to be held against what the engine plays there.
#pragma once

#include "amb/round.h"
#include "runtime/prove/check/checker.h"

namespace amb::proving {

class Instance {
public:
  Instance(const History &history, const Values &counters);

  /// The nodes of all amoebots at the start, or a number above `most`.
  std::uint64_t numNodes(std::uint64_t most) const;
  bool startsAs(const Layout &layout) const;
  /// Whether round `index` takes each body from where it is `before` to where it is `after`.
  bool plays(std::size_t index, const Layout &before, const Layout &after) const;

private:
  Set fixed(const Set &set) const { return set.given(size_).withoutVariables(); }
  bool holds(const Bodies &bodies, const Layout &layout) const;

  const History &history_;
  Set size_;
};

} // namespace amb::proving
