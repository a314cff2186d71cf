// The answer to "is this run valid?".
#pragma once

#include "amb/fraction.h"

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace amb {

/// `Mismatch` is for traces alone: the end line disagrees with the replay.
enum class ConflictKind : std::uint8_t { Illegal, Connectivity, Structural, Collision, Mismatch };

constexpr std::string_view nameOf(ConflictKind kind) {
  constexpr std::array<std::string_view, 5> names{"illegal", "connectivity", "structural",
                                                  "collision", "mismatch"};
  return names[std::size_t(kind)];
}

/// The first fault of a run.
struct Fault {
  ConflictKind kind = ConflictKind::Illegal;
  /// Counted from 1; round 0 is the initial structure.
  std::uint64_t round = 0;
  /// For a collision, the first moment of forbidden contact.
  std::optional<Fraction> time;
  /// One sentence for people, with the nodes concerned. Its wording may change.
  std::string message;
};

struct Verdict {
  /// The valid rounds, and the moves in them.
  std::uint64_t rounds = 0;
  std::uint64_t moves = 0;
  std::uint64_t amoebots = 0;
  std::optional<Fault> fault;

  bool valid() const { return !fault; }
};

} // namespace amb
