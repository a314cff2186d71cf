// Joins the contributions of all branches into one round. `eval/round_draft.cpp` and
// `eval/carriage.cpp` do that for the engine.
#include "compiler/prove/theatre.h"

#include "runtime/prove/actions.h"
#include "runtime/prove/check/tiles.h"

#include <algorithm>

namespace amb::proving {
namespace {

using ActKind = Act::Kind;

class Merging {
public:
  Merging(Knowledge &knowledge, const Theatre &theatre)
      : knowledge_(knowledge), theatre_(theatre), change_(knowledge.atoms.context()) {
    for (const Contribution &part : theatre.contributions)
      all_.insert(all_.end(), part.acts.begin(), part.acts.end());
  }

  bool isByOutcome() const {
    return std::ranges::any_of(theatre_.contributions, &Contribution::isAuto);
  }

  Change change() {
    const Edges needed = edges(ActKind::NeedBond), kept = edges(ActKind::Keep);
    Edges releases = edges(ActKind::Release);
    for (const int dir : kAxes) {
      if (needed[dir].numPieces() > 0)
        knowledge_.forbid(needed[dir] - bonds()[dir], "a bond may be released that does not exist");
      releases[dir] = (releases[dir] - kept[dir]).tidy();
    }
    if (isByOutcome())
      byOutcome(releases);
    else
      byActions(releases);
    addHandovers();
    return change_;
  }

  Edges edges(ActKind kind) const {
    return {gathered(all_, kind, Dir::E), gathered(all_, kind, Dir::NE),
            gathered(all_, kind, Dir::NW)};
  }

private:
  static auto picking(ActKind kind, std::optional<Dir> dir = {}) {
    return [=](const Term &item) {
      const Act &act = item.as<Act>();
      return act.kind == kind && (!dir || act.dir == dir) ? std::optional(act.set) : std::nullopt;
    };
  }
  Set gathered(const Terms &acts, ActKind kind, std::optional<Dir> dir = {}) const {
    const Set set = unionOf(knowledge_, acts, kind == ActKind::Move ? 4 : 2, picking(kind, dir))
                        .given(knowledge_.domain());
    return kind == ActKind::Move ? set.tidy() : fused(set);
  }
  Set claimed(const Terms &acts) const {
    return disjointUnionOf(knowledge_, acts, "a body may be named twice in one round",
                           picking(ActKind::Claim));
  }
  Terms actsOf(const Journey *ride) const {
    Terms acts;
    for (const Contribution &part : theatre_.contributions)
      if (part.ride == ride)
        acts.insert(acts.end(), part.acts.begin(), part.acts.end());
    return acts;
  }
  const Edges &bonds() {
    if (!bonds_)
      bonds_ = bondsOf(theatre_.bodies());
    return *bonds_;
  }

  void byActions(const Edges &releases) {
    knowledge_.need(theatre_.rides.empty(), "a plain round is played while a `ride` waits");
    claimed(all_);
    Actions actions{.anchor = gathered(all_, ActKind::Anchor),
                    .contracting = gathered(all_, ActKind::Contract)};
    if (!knowledge_.hasPoint(actions.anchor))
      actions.anchor = theatre_.defaultAnchor();
    knowledge_.forbid(actions.anchor - actions.anchor.least(), "the round may have two anchors");
    for (const int dir : kAxes)
      actions.releases[dir] =
          releases[dir].numPieces() == 0 ? releases[dir] : fused(releases[dir] & bonds()[dir]);
    for (const Dir dir : kDirs) {
      actions.expansions[int(dir)] = gathered(all_, ActKind::Expand, dir);
      actions.carried[int(dir)] = gathered(all_, ActKind::Carry, dir);
    }
    change_ = proving::changeOf(knowledge_.sizeCase(), theatre_.bodies(), actions);
  }

  void byOutcome(const Edges &releases) {
    for (const ActKind written : {ActKind::Anchor, ActKind::Expand, ActKind::Contract})
      if (const Set nodes = gathered(all_, written).given(knowledge_.exact()); !nodes.isEmpty())
        throw Doubt{"a plain `round` with an anchor or a movement runs beside a `round auto`",
                    nodes.whenever(), "write all branches of this round as `round auto`"};
    const Terms own = actsOf(nullptr);
    claimed(own);
    change_.moves = gathered(own, ActKind::Move);
    for (const int dir : kAxes)
      change_.expansions[dir] = gathered(own, ActKind::Grow, Dir(dir));
    change_.releases = releases;
    std::vector<Set> riders;
    for (Journey *ride : theatre_.rides) {
      riders.push_back(theatre_.nodesOf(ride->riders));
      requireNested(*ride, riders);
      addRide(*ride, riders.back());
    }
  }

  /// The last of `riders` are those of `ride`, and the others those of the rides before it.
  void requireNested(const Journey &ride, const std::vector<Set> &riders) const {
    for (std::size_t i = 0; i + 1 < riders.size(); ++i) {
      const Journey *outer = ride.outer;
      while (outer && outer != theatre_.rides[i])
        outer = outer->outer;
      knowledge_.forbid(outer ? riders.back() - riders[i] : riders.back() & riders[i],
                        "two rides share some of their riders, and neither is inside the other");
    }
  }

  void addRide(Journey &ride, const Set &riders) {
    const auto [x, y, a, b] = coordinates<4>();
    const char *apart = "the riders may not be carried as one piece";
    const Set carrying = change_.moves.from(riders);
    const Set shifts =
        (carrying | pairsOf(riders - carrying.slice(0, 2).tidy())).image({a - x, b - y}).tidy();
    knowledge_.forbid(shifts - shifts.least(), apart);
    for (const Set &growing : change_.expansions)
      knowledge_.forbid(growing & riders, apart);
    const Numbers shift = knowledge_.hasPoint(shifts) ? knowledge_.least(shifts) : Numbers(2);
    ride.carried = {shift[0], shift[1]};

    const Terms acts = actsOf(&ride);
    const Set named = fused(claimed(acts));
    knowledge_.forbid(named - riders, "a body that is no rider may be moved inside a `ride`");
    const Set own = knowledge_.atoms.at(gathered(acts, ActKind::Move), 4,
                                        {anyNode().x, anyNode().y, Atoms::coordinate(2) - shift[0],
                                         Atoms::coordinate(3) - shift[1]});
    change_.moves = ((change_.moves - named.at(4, {x, y})) | own).tidy();
    for (const int dir : kAxes)
      change_.expansions[dir] |= gathered(acts, ActKind::Grow, Dir(dir));
  }

  void addHandovers() {
    const char *twice = "an amoebot may be in two handovers";
    Set takers = knowledge_.none(2);
    const auto add = [&](Dir dir, const Set &nodes) {
      knowledge_.forbid(takers & nodes, twice);
      takers |= nodes;
      change_.handovers[int(dir)] |= nodes;
    };
    for (const Contribution &part : theatre_.contributions)
      for (const Dir dir : kDirs) {
        const Set nodes =
            disjointUnionOf(knowledge_, part.acts, twice, picking(ActKind::Handover, dir));
        add(dir, movedBy(knowledge_.atoms, fused(nodes), part.ride ? part.ride->carried : Point()));
        const Set members = fused(
            disjointUnionOf(knowledge_, part.acts, twice, picking(ActKind::GroupHandover, dir)));
        if (members.numPieces() > 0)
          add(dir, fused(members.then(change_.moves, 2) | (members - change_.moves.slice(0, 2))));
      }
  }

  Knowledge &knowledge_;
  const Theatre &theatre_;
  Terms all_;
  std::optional<Edges> bonds_;
  Change change_;
};

} // namespace

Change changeOf(Knowledge &knowledge, const Theatre &theatre) {
  return Merging(knowledge, theatre).change();
}

/// In a `round auto`, `keep` holds a bond whatever its ends do. It must change nothing here.
void confirmKept(Knowledge &knowledge, const Theatre &theatre) {
  const Merging merging(knowledge, theatre);
  Edges kept = merging.edges(ActKind::Keep);
  if (!merging.isByOutcome() || std::ranges::all_of(kept, &Set::isEmpty))
    return;
  const History &history = theatre.course().history();
  const Bodies &before = history.at(history.rounds.size() - 1);
  const Transition &round = history.rounds.back();
  const Edges bonds = bondsOf(before);
  Set contracting = knowledge.none(2);
  for (const int dir : kAxes) {
    kept[dir] = (kept[dir] & bonds[dir]).tidy();
    knowledge.forbid(kept[dir] - round.rigid[dir], "the ends of a bond to keep may move apart");
    contracting |= round.contractions[dir] | round.contractions[dir].shifted(kSteps[dir]);
  }
  knowledge.forbid(twinsAmong(before, kept, contracting), "two bonds to keep may merge or cross");
}

} // namespace amb::proving
