// What matters for movements in a file of AmoebotSim 2.0: a run (`.amalgo`) or a start (`.aminit`).
#pragma once

#include "amb/limits.h"
#include "amb/round.h"

#include <algorithm>

namespace amb::amoebotsim {

/// Each value holds from its round until the next one's. Never empty; the rounds ascend.
template <typename Value> struct History {
  std::vector<Value> values{Value{}};
  std::vector<std::int32_t> rounds{0};

  const Value &at(std::int32_t round) const {
    const auto after = std::ranges::upper_bound(rounds, round);
    return values[after == rounds.begin() ? 0 : after - rounds.begin() - 1];
  }
};

/// In the order of AmoebotSim's numbers.
enum class Action : std::uint8_t {
  Expand,
  ContractIntoHead,
  ContractIntoTail,
  Take,
  GiveTail,
  GiveHead,
  Idle
};

struct SavedMovement {
  Action action = Action::Idle;
  /// How far the reference node travels: the head where the tail is left, and else the tail.
  Node shift;
};

/// A bond that held. Both pairs of ends are relative to the amoebot that lists it.
struct SavedBond {
  Node fromBefore, toBefore, fromAfter, toAfter;
};

struct SavedAmoebot {
  History<Node> tail;
  /// From the tail to the head, by the global compass.
  History<std::optional<Dir>> toward;
  History<SavedMovement> movement;
  History<std::vector<SavedBond>> bonds;
  /// `#rrggbb`
  History<std::string> color;
  History<std::uint8_t> hasColor;

  Placement placementAt(std::int32_t round) const { return {tail.at(round), toward.at(round)}; }
};

struct SavedObject {
  History<Node> base;
  /// Relative to the base.
  std::vector<Node> nodes;
};

/// A start file is a run without rounds. Positions at a round are those after it.
struct SavedRun {
  /// The file's name, for errors.
  std::string name;
  std::int32_t firstRound = 0, lastRound = 0;
  History<std::int32_t> anchor;
  History<std::uint8_t> anchorIsObject;
  std::vector<SavedAmoebot> amoebots;
  std::vector<SavedObject> objects;
};

/// Reads either kind of file. Throws `Error`.
SavedRun parseSavedRun(std::string_view bytes, std::string name, const Limits &limits);

/// An object's base plus one of its nodes stays within `kMaxCoordinate`.
inline constexpr std::int32_t kMaxSavedCoordinate = 200'000'000;

} // namespace amb::amoebotsim
