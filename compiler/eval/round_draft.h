// The next round while it is being written: core actions and claims, each with its statement.
#pragma once

#include "compiler/eval/claims.h"

namespace amb::eval {

struct Fiber;
struct Recorder;

class RoundDraft {
public:
  /// What one branch adds to the round: a `round` statement, or a step of a stream.
  struct Part {
    Site site;
    /// Null for a step of a stream, which is by outcome.
    const ir::RoundStatement *statement;
    View view;
    Fiber *fiber;
    /// The innermost `record` around it, or null.
    Recorder *recorder;
    /// Whether it only turns modules for a later move, and whether it has more than claims.
    bool prepares = false, hasActions = false;
    /// Its claims, while it is left out of the round.
    std::optional<Claims::Share> deferred;
  };

  RoundDraft(const Sites &sites, Budget &budget) : claims(sites), sites_(sites), budget_(budget) {}

  void begin(Part part);
  void markPreparation() { parts_.back().prepares = true; }
  void anchor(Node node, Site site);
  void release(Bond bond, Site site) { add(written_.releases, releases_, bond, site); }
  void keep(Bond bond, Site site) { add(kept_, keeps_, canonical(bond), site); }
  void expand(Expansion action, Site site) { add(written_.expansions, expansions_, action, site); }
  void contract(Node node, Site site) { add(written_.contractions, contractions_, node, site); }
  /// The node is the one after the movement, as the riders of `ride` see it.
  void handover(Handover action, Site site, const Ride *ride = nullptr);
  /// The taker acts wherever the movement takes it.
  void handover(AmoebotId taker, Dir dir, Site site);

  Claims claims;
  /// Whether the frame of a round, and not the grid, picks one of two bonds that would merge.
  bool keepsByFrame = false;

  /// Sets how far each of `rides` is carried, derives what the claims need, and joins all parts.
  const Round &finish(const Structure &structure, std::list<Ride> &rides);
  /// Leaves the parts for which `waits` is true out of the round, or brings them back.
  void defer(llvm::function_ref<bool(const Part &)> waits);
  void recall(const Structure &structure);
  /// Starts the next round, with the parts that were deferred.
  void clear(const Structure &structure);

  const std::vector<Part> &parts() const { return parts_; }
  /// The first part that is not deferred.
  const Part &leader() const;
  bool isByOutcome() const { return byOutcome_; }
  /// The actions as they are written. They come first in the lists of the finished round.
  const Round &written() const { return written_; }
  /// The statement behind an action of the finished round.
  Origin originOf(const Structure &structure, ActionRef action) const;
  /// The claim that moves the body on `node`, if there is one.
  Origin claimAt(const Structure &structure, Node node) const {
    return claims.originOf(structure.bodyAt(node));
  }
  /// Of two bonds that would merge, those that the grid's order releases, and that come first in
  /// `view`; if that is null, in the frame of their round.
  Bonds twinsFirstIn(const Structure &structure, const View *view) const;
  /// Whether adding the conflict's repair to the script, as `keep` and `release`, mends the round.
  bool repairWorks(const Structure &structure, const Conflict &conflict) const;

private:
  struct Anchor {
    Node node;
    Origin origin;
  };
  /// A handover whose node is known only once the movement is.
  struct Taker {
    std::size_t index;
    /// The amoebot, or else the node and the ride that carries it.
    std::optional<AmoebotId> amoebot;
    Node node;
    const Ride *ride = nullptr;
  };

  template <class Action>
  void add(std::vector<Action> &actions, std::vector<Origin> &origins, Action action, Site site) {
    if (++numActions_ > budget_.limits().actions)
      budget_.refuse(&Limits::actions);
    parts_.back().hasActions = true;
    actions.push_back(action);
    origins.push_back({site, claims.part});
  }
  Round &round() { return byOutcome_ ? joined_ : written_; }
  const Round &round() const { return byOutcome_ ? joined_ : written_; }
  bool hasWrittenMovement() const { return !expansions_.empty() || !contractions_.empty(); }
  bool isKept(Bond bond) const;
  void dropKept();
  void addRides(const Structure &structure, std::list<Ride> &rides);
  void join(const Structure &structure);
  Round derived(const Structure &structure, const Outcome &outcome) const;
  Round derivedAmongPushed(const Structure &structure) const;
  void placeTakers(const Structure &structure, const Movement *movement);
  void checkPromises(const Structure &structure, const Movement &movement,
                     const std::list<Ride> &rides) const;
  void checkAnchors(const Structure &structure, const Movement &movement) const;
  void checkUnnamed(const Structure &structure, const Movement &movement) const;
  [[noreturn]] void refuseOutcome(Origin origin, const std::string &what) const;

  const Sites &sites_;
  Budget &budget_;
  std::vector<Part> parts_;
  bool byOutcome_ = false;
  std::uint64_t numActions_ = 0;
  /// A round by outcome is the written actions, joined with the derived ones.
  Round written_, joined_;
  std::vector<Anchor> anchors_;
  std::vector<Taker> takers_;
  Bonds kept_;
  /// The first `keep`, if some `keep` overrules a derived release.
  std::optional<Origin> overruling_;
  /// The movement without the claims of rides, if written actions carry a ride that has claims.
  std::optional<Movement> pushed_;
  std::vector<Origin> releases_, keeps_, expansions_, contractions_, handovers_;
};

} // namespace amb::eval
