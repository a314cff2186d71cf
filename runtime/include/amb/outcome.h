// A round, told by where the bodies end up.
#pragma once

#include "amb/round.h"

namespace amb {

/// Where bodies are after the movement. Whoever is not named stays; nobody is named twice.
struct Outcome {
  struct Target {
    AmoebotId amoebot;
    Placement placement;
  };
  struct ObjectShift {
    ObjectId object;
    Node shift;
  };
  std::vector<Target> targets;
  std::vector<ObjectShift> objects;
  /// Bonds to release although both ends move alike. Pairs of nodes with no bond are ignored.
  std::vector<Bond> releases;
  /// Of two bonds that would merge or cross, one that is listed here stays.
  std::vector<Bond> preferred;
};

} // namespace amb
