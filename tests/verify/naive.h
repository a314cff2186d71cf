// Steps 1 and 2 of a round, straight from the model's words and with no thought for speed.
#pragma once

#include "amb/round.h"
#include "amb/verdict.h"

namespace amb::test {

struct Drawing {
  struct End {
    Node node, shift;
    /// Of its amoebot, object or obstacle.
    std::size_t body = 0;
  };
  /// A lone node is a line from its end to itself.
  using Line = std::array<std::size_t, 2>;

  std::vector<End> ends;
  std::vector<Line> lines;
};

/// The time at which the first forbidden contact begins, from all pairs of lines.
std::optional<Fraction> firstContactOfAllPairs(const Drawing &drawing);

/// The fault of a round whose releases and movements are legal. It ignores the handovers.
std::optional<Fault> naiveFault(const Layout &layout, const Round &round);

} // namespace amb::test
