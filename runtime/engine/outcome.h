// Rounds by outcome: from where amoebots end up to the core actions that take them there.
#pragma once

#include "amb/outcome.h"

#include <variant>

namespace amb {

class Structure;

/// Why no round has this outcome.
struct OutcomeError {
  enum class Kind : std::uint8_t {
    /// An expanded amoebot is to lie along another axis, which takes two rounds.
    Turns,
    /// No node stays in place, so the round has no anchor.
    NoAnchor
  };
  Kind kind;
  /// For `Turns`, the index in `targets`.
  std::size_t target = 0;
};

/// Derives the round: every bond whose two ends get the same displacement is kept, and of two that
/// would merge or cross, the one with the smaller nodes. The anchor is on the first object if that
/// stays. Nothing is checked here: the round goes through the engine like any other. The cost
/// follows the number of targets, not the size of the structure.
std::variant<Round, OutcomeError> derive(const Structure &structure, const Outcome &outcome,
                                         unsigned numThreads = 1);

} // namespace amb
