// A run as pictures see it: a pose, and the steps that change it.
#pragma once

#include "amb/round.h"

namespace amb::picture {

/// One value for each end of an amoebot. The ends of a contracted one are equal.
using Ends = std::array<Node, 2>;

enum class Action : std::uint8_t { Rest, Ride, Expand, Contract };

/// What an amoebot on `ends` does when they are displaced by `shift`.
inline Action actionOf(const Ends &ends, const Ends &shift) {
  if (shift[0] == shift[1])
    return shift[0] == Node{} ? Action::Rest : Action::Ride;
  return ends[0] == ends[1] ? Action::Expand : Action::Contract;
}

/// Where all bodies are, and how the script has marked them.
struct Pose {
  std::vector<Ends> amoebots;
  /// Indices into the recording's colours and labels, for each amoebot and then each object; 0 is
  /// none.
  std::vector<std::uint32_t> colors, labels;
  /// How far each object is from where it started.
  std::vector<Node> objects;
};

struct Paint {
  /// Objects are numbered on from the amoebots.
  std::vector<std::uint32_t> bodies;
  std::optional<std::uint32_t> color, label;
};

struct Mover {
  std::uint32_t id = 0;
  /// The two differ by at most one step. End 1 of an expanding amoebot is its front.
  Ends shift;
  /// The bonds on the front end of an expanding amoebot.
  DirSet carried;
};

/// The identities of some amoebots.
using Members = std::vector<std::uint32_t>;

/// A convex polygon whose side `k` faces the angle `30° · k`, and ends in corner `k`.
using Outline = std::array<Node, 12>;

/// A module, drawn in place of its amoebots.
struct ModuleTile {
  Outline before, after;
  Action action = Action::Rest;
  std::uint32_t color = 0;
  /// Whether it is one of the overlapping pieces of a module that is not convex.
  bool isPiece = false;
};

struct Overview {
  std::vector<ModuleTile> tiles;
  /// The amoebots that are in no tile.
  std::vector<std::uint32_t> loose;
};

/// A linear motion: the movement of a round, or its handovers.
struct Step {
  /// They take effect before the motion.
  std::vector<Paint> paints;
  /// By ascending identity.
  std::vector<Mover> movers;
  /// One displacement for each object.
  std::vector<Node> objects;
  std::vector<Bond> releases;
  Overview overview;
  /// For time 0, where modules that are about to come apart are still whole. It has no tiles if
  /// `overview` is as good.
  Overview opening;

  const Overview &overviewAt(double t) const {
    return t == 0 && !opening.tiles.empty() ? opening : overview;
  }
};

void paint(Pose &pose, const std::vector<Paint> &paints);
void move(Pose &pose, const Step &step);

} // namespace amb::picture
