// Plans for amoebots without modules. Both structures contract and go to a line, and the target's
// half is played backwards. The beats wait in a spool, since there can be far more than amoebots.
#include "runtime/engine/structure.h"
#include "runtime/plan/cells.h"
#include "runtime/plan/footing.h"
#include "runtime/plan/methods.h"
#include "runtime/plan/modules.h"
#include "runtime/plan/plain/line_route.h"
#include "runtime/plan/plain/settle.h"
#include "runtime/plan/plain/shrink.h"
#include "runtime/plan/plain/zip.h"
#include "runtime/plan/sketch.h"
#include "runtime/support/spool.h"

#include <algorithm>

namespace amb::planning {
namespace {

/// One structure's way to the line, in the coordinates of the ground.
struct Half {
  /// Sorted, and counted from the first.
  std::vector<Placement> amoebots;
  /// Where that first one is on the grid.
  Node origin;
  /// The node that the others contract towards.
  Node root;
  std::vector<Shrink> shrinks;
  LineRoute route;
};

Half halfOf(std::vector<Placement> amoebots, Basis ground) {
  for (Placement &at : amoebots)
    at = ground.toLocal(at).canonical();
  std::ranges::sort(amoebots, std::less<>{}, &Placement::node);
  const Node first = amoebots.front().node;
  for (Placement &at : amoebots)
    at.node = at.node - first;
  return {std::move(amoebots), ground.toGrid(first)};
}

bool isContracted(const Half &half) {
  return std::ranges::none_of(half.amoebots, [](Placement at) { return at.toward.has_value(); });
}

/// Plays the shrinks and settles. The nodes are sorted.
Nodes contractAll(const Half &half, BeatWriter &writer) {
  if (isContracted(half))
    return nodesOf(half.amoebots);
  std::vector<Placement> amoebots = half.amoebots;
  for (const Shrink &round : half.shrinks)
    shrink(amoebots, half.root, round, writer);
  return seenIn({}, settle({amoebots, half.root}, writer));
}

/// Returns the least node of the line.
Node drainAll(const Nodes &nodes, BeatWriter &writer) {
  const Node root = rowsOf(nodes).front().back();
  drain({contractedOn(nodes), root}, writer);
  return root;
}

void pushBeat(Spool &spool, const Beat &beat) {
  spool.pushList(beat.tracks);
  spool.pushList(beat.convoys);
  spool.pushList(beat.passes);
}

std::optional<Beat> popBeat(Spool &spool) {
  if (spool.empty())
    return std::nullopt;
  Beat beat;
  spool.popList(beat.passes);
  spool.popList(beat.convoys);
  spool.popList(beat.tracks);
  return beat;
}

class PlainPlan : public Plan {
public:
  PlainPlan(Half there, Half back, PlainMethod method, std::optional<Basis> ground, Limits limits)
      : there_(std::move(there)), back_(std::move(back)), method_(method), ground_(ground),
        limits_(std::move(limits)), origin_(there_.origin) {
    if (there_.amoebots != back_.amoebots)
      chooseAndCount();
  }

  PlanSummary summary() const override { return {nameOf(method_), rounds_}; }

  std::optional<PlannedRound> next(const Structure &structure) override {
    if (numPlayed_ == rounds_)
      return std::nullopt;
    if (numPlayed_++ == 0)
      record();
    PlannedRound round;
    if (ahead_->moves()) {
      round = movementOf(*ahead_, structure);
      ahead_ = popBeat(spool_);
    }
    if (ahead_ && !ahead_->moves()) {
      for (const Pass &pass : ahead_->passes)
        round.handovers.push_back({origin_ + pass.node + step(pass.taker), opposite(pass.taker)});
      ahead_ = popBeat(spool_);
    }
    return round;
  }

private:
  BeatWriter writerTo(std::function<void(Beat &)> sink) const {
    BeatWriter writer(std::move(sink), limits_);
    writer.basis = ground_.value_or(Basis{});
    return writer;
  }

  /// Returns the least node of the line, or of the contracted structure if both are alike.
  Node lineUp(const Half &half, Nodes nodes, BeatWriter &writer) const {
    if (meetsContracted_)
      return nodes.front();
    if (method_ == PlainMethod::Drain)
      return drainAll(nodes, writer);
    return playRoute(std::move(nodes), half.route, axisOf(back_.route), writer);
  }

  void chooseRoutes(const Nodes &start, const Nodes &target, Effort &effort) {
    const std::vector<LineRoute> backs = findLineRoutes(target, ground_.has_value(), effort);
    std::uint64_t fewest = kNoPlan;
    for (const LineRoute &there : findLineRoutes(start, ground_.has_value(), effort)) {
      for (const LineRoute &back : backs) {
        const std::uint64_t rounds =
            there.rounds + back.rounds + (axisOf(there) == axisOf(back) ? 0 : kShearRounds);
        if (rounds < fewest) {
          fewest = rounds;
          there_.route = there;
          back_.route = back;
        }
      }
    }
  }

  void chooseAndCount() {
    // Whether each beat is a movement.
    std::vector<bool> beats, backBeats;
    BeatWriter forward = writerTo([&](Beat &beat) { beats.push_back(beat.moves()); });
    BeatWriter backward = writerTo([&](Beat &beat) { backBeats.push_back(beat.moves()); });
    for (Half *half : {&there_, &back_}) {
      if (isContracted(*half))
        continue;
      half->root = ground_ ? half->root : middleOf(half->amoebots);
      half->shrinks = findShrinks(half->amoebots, half->root, ground_.has_value(), forward.effort);
    }
    const Nodes start = contractAll(there_, forward), target = contractAll(back_, backward);
    meetsContracted_ = start == shifted(target, start.front() - target.front());
    if (!meetsContracted_ && method_ == PlainMethod::Squeeze)
      chooseRoutes(start, target, forward.effort);
    backOffset_ = forward.basis.toGrid(lineUp(there_, start, forward)) -
                  forward.basis.toGrid(lineUp(back_, target, backward));
    beats.insert(beats.end(), backBeats.rbegin(), backBeats.rend());
    // Handovers share the round of a movement just before them.
    for (std::size_t i = 0; i < beats.size(); ++i)
      rounds_ += beats[i] || i == 0 || !beats[i - 1] ? 1 : 0;
  }

  /// Stacks all beats, the first on top.
  void record() {
    BeatWriter backward = writerTo([&](Beat &beat) {
      beat.reverse();
      beat.shift(backOffset_);
      pushBeat(spool_, beat);
    });
    lineUp(back_, contractAll(back_, backward), backward);
    Spool upsideDown;
    BeatWriter forward = writerTo([&](Beat &beat) { pushBeat(upsideDown, beat); });
    lineUp(there_, contractAll(there_, forward), forward);
    while (const std::optional<Beat> beat = popBeat(upsideDown)) {
      limits_.poll();
      pushBeat(spool_, *beat);
    }
    ahead_ = popBeat(spool_);
  }

  PlannedRound movementOf(const Beat &beat, const Structure &structure) {
    Sketch sketch(structure, origin_);
    for (const Track &track : beat.tracks)
      sketch.place(track.from.node, track.to);
    for (const auto &[first, by, count, along] : beat.convoys)
      for (std::int32_t i = 0; i < count; ++i)
        sketch.place(first + i * step(along), {first + i * step(along) + by});
    PlannedRound round = std::move(sketch).finish();
    if (ground_ && structure.numObjects() > 0)
      origin_ = origin_ + keepFooting(structure, *ground_, round.outcome);
    return round;
  }

  Half there_, back_;
  PlainMethod method_;
  std::optional<Basis> ground_;
  Limits limits_;
  Node origin_, backOffset_;
  bool meetsContracted_ = false;
  std::uint64_t rounds_ = 0, numPlayed_ = 0;
  Spool spool_;
  std::optional<Beat> ahead_;
};

} // namespace

std::unique_ptr<Plan> planPlain(const PlanRequest &request, PlainMethod method,
                                std::optional<Basis> ground) {
  requireRoom(request);
  const Basis basis = ground.value_or(Basis{});
  const Layout start = startOf(request);
  Half there = halfOf(start.amoebots, basis);
  if (ground && !start.objects.empty()) {
    const std::optional<Node> foot = footOf(start, basis);
    if (!foot)
      return nullptr;
    there.root = basis.toLocal(*foot - there.origin);
  }
  return std::make_unique<PlainPlan>(std::move(there), halfOf(targetOf(request), basis), method,
                                     ground, request.limits);
}

} // namespace amb::planning
