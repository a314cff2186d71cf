// A structure and its rounds while a script runs symbolically: the script's own, or a rehearsal.
#pragma once

#include "compiler/prove/shapes.h"
#include "compiler/source/source.h"

namespace amb::proving {

/// A `ride` block that is running.
struct Journey {
  Crowd riders;
  const Journey *outer = nullptr;
  /// How far the world has travelled with the riders, and how far it does in the coming round.
  Point drift, carried;
};

/// What one branch adds to a round.
struct Contribution {
  Span span;
  bool isAuto = false;
  const Journey *ride = nullptr;
  Terms acts;
};

class Theatre : public std::enable_shared_from_this<Theatre> {
public:
  explicit Theatre(Knowledge &knowledge) : knowledge_(knowledge), course_(knowledge.sizeCase()) {}

  /// The objects and obstacles so far, while the `structure` block runs.
  std::optional<Bodies> blueprint;
  std::vector<Contribution> contributions;
  /// The outer ones come first.
  std::vector<Journey *> rides;

  void beginStructure();
  void endStructure(Terms placed);
  /// Plays the contributions, and moves the rides on.
  void playRound();

  const Course &course() const { return course_; }
  /// Throws a `Doubt` if there is no structure yet.
  const Bodies &bodies() const;
  Moment now() const { return {shared_from_this(), course_.numRounds()}; }

  // All of these take and give the grid's coordinates, and speak of the present.
  Set nodesOf(const Crowd &crowd) const;
  Member current(const Member &member) const;
  /// Throws a `Doubt` if there is none.
  Member memberAt(const Point &node) const;
  /// All nodes of the amoebots that have one of `nodes`.
  Set touching(const Set &nodes) const;
  /// The node that stays in a plain round that names none.
  Set defaultAnchor() const;

private:
  Knowledge &knowledge_;
  Course course_;
  Terms placed_;
};

/// The change that the contributions make, and with it each ride's `carried`. After the change is
/// played, `confirmKept` must pass.
Change changeOf(Knowledge &knowledge, const Theatre &theatre);
void confirmKept(Knowledge &knowledge, const Theatre &theatre);

/// What undoes one of a theatre's rounds on `stage`, whose world has travelled by `drift`.
Terms undoing(Knowledge &knowledge, const Theatre &recorded, std::size_t round,
              const Theatre &stage, const Point &drift);

} // namespace amb::proving
