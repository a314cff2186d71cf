// The next round while it is being written: core actions and claims, each with its statement.
#pragma once

#include "compiler/eval/claims.h"
#include "runtime/engine/conflict.h"

namespace amb::eval {

class Draft {
public:
  /// What one branch adds to the round: a `round` statement, or a step of a stream.
  struct Part {
    Site site;
    /// Null for a step of a stream, which is by outcome.
    const ir::RoundStatement *statement;
    View view;
  };

  Draft(const Sites &sites, Budget &budget) : claims(sites), sites_(sites), budget_(budget) {}

  void begin(Part part);
  void anchor(Node node, Site site);
  void release(Bond bond, Site site) { add(round_.releases, releaseSites_, bond, site); }
  void keep(Bond bond, Site site) { add(kept_, keepSites_, canonical(bond), site); }
  void expand(Expansion action, Site site) { add(round_.expansions, expandSites_, action, site); }
  void contract(Node node, Site site) { add(round_.contractions, contractSites_, node, site); }
  void handover(Handover action, Site site) { add(round_.handovers, handoverSites_, action, site); }

  Claims claims;

  /// Derives what the claims need, and joins all parts into one round.
  const Round &finish(const Structure &structure);
  void clear();

  const std::vector<Part> &parts() const { return parts_; }
  bool isByOutcome() const { return byOutcome_; }
  /// The statement behind an action of the finished round.
  Site siteOf(const Structure &structure, ActionRef action) const;
  /// The claim that moves the body on `node`; `None` if there is none.
  Site claimAt(const Structure &structure, Node node) const {
    return claims.siteOf(structure.bodyAt(node));
  }
  /// Whether adding the conflict's repair to the script, as `keep` and `release`, mends the round.
  bool repairWorks(const Structure &structure, const Conflict &conflict) const;

private:
  struct Anchor {
    Node node;
    Site site;
    std::size_t part;
  };

  template <class Action>
  void add(std::vector<Action> &actions, std::vector<Site> &sites, Action action, Site site) {
    if (++numActions_ > budget_.limits().actions)
      budget_.refuse(&Limits::actions);
    actions.push_back(action);
    sites.push_back(site);
  }
  void dropKept();
  void addDerived(const Structure &structure);
  void checkPromises(const Structure &structure) const;

  const Sites &sites_;
  Budget &budget_;
  std::vector<Part> parts_;
  bool byOutcome_ = false;
  std::uint64_t numActions_ = 0;
  Round round_;
  std::vector<Anchor> anchors_;
  Bonds kept_;
  /// Derived actions come after the written ones, and have no entry here.
  std::vector<Site> releaseSites_, keepSites_, expandSites_, contractSites_, handoverSites_;
};

} // namespace amb::eval
