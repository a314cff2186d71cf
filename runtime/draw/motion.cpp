#include "runtime/draw/motion.h"

#include "runtime/engine/structure.h"

#include <algorithm>
#include <stdexcept>

namespace amb::picture {
namespace {

Step emptyStep(const Pose &pose) { return {.objects = std::vector<Node>(pose.objects.size())}; }

/// The mover that pulls the end on `node` into the other one.
Mover leaving(std::uint32_t id, const Ends &ends, Node node) {
  return {id, node == ends[0] ? Ends{ends[1] - ends[0], {}} : Ends{Node{}, ends[0] - ends[1]}};
}

DirSet frontBonds(const Expansion &expansion) {
  DirSet carried = expansion.carried;
  carried.insert(expansion.dir);
  return carried;
}

void sortMovers(std::vector<Mover> &movers) {
  std::ranges::stable_sort(movers, {}, &Mover::id);
  movers.erase(std::ranges::unique(movers, {}, &Mover::id).begin(), movers.end());
}

/// The expanded amoebot on `node`. Its other node stays, and so is a neighbour in `after`.
std::uint32_t giverOf(Node node, const Structure &after, const Pose &pose) {
  for (const Dir dir : kDirs) {
    const Body body = after.bodyAt(node + step(dir));
    if (body.isAmoebot() && std::ranges::count(pose.amoebots[body.index], node) != 0)
      return body.index;
  }
  throw std::logic_error("a valid handover has no giver");
}

} // namespace

Step movementStep(const Structure &before, const Pose &pose, const Round &round,
                  const Movement &movement) {
  Step step{.objects = movement.objects, .releases = round.releases};
  step.movers.reserve(movement.amoebots.size());
  for (const Movement::Amoebot &amoebot : movement.amoebots) {
    const auto id = std::uint32_t(amoebot.id);
    Ends shift{amoebot.after[0] - amoebot.before[0], amoebot.after[1] - amoebot.before[1]};
    if (amoebot.before[0] != pose.amoebots[id][0])
      std::swap(shift[0], shift[1]);
    step.movers.push_back({id, shift});
  }
  for (const Expansion &expansion : round.expansions) {
    const std::uint32_t id = before.bodyAt(expansion.node).index;
    std::ranges::lower_bound(step.movers, id, {}, &Mover::id)->carried = frontBonds(expansion);
  }
  return step;
}

Step attemptStep(const Structure &before, const Pose &pose, const Round &round) {
  Step step = emptyStep(pose);
  step.releases = round.releases;
  const auto amoebotOn = [&](Node node, bool expanded) -> std::optional<std::uint32_t> {
    const Body body = before.bodyAt(node);
    if (body.isAmoebot() && expanded == before.placement(AmoebotId(body.index)).toward.has_value())
      return body.index;
    return std::nullopt;
  };
  for (const Expansion &expansion : round.expansions)
    if (const auto id = amoebotOn(expansion.node, false))
      step.movers.push_back({*id, {Node{}, amb::step(expansion.dir)}, frontBonds(expansion)});
  for (const Node node : round.contractions)
    if (const auto id = amoebotOn(node, true))
      step.movers.push_back(leaving(*id, pose.amoebots[*id], node));
  sortMovers(step.movers);
  return step;
}

Step handoverStep(const Structure &after, const Pose &pose,
                  const std::vector<Handover> &handovers) {
  Step step = emptyStep(pose);
  for (const Handover &handover : handovers) {
    const Node taken = handover.node + amb::step(handover.dir);
    Mover taker{after.bodyAt(handover.node).index, {Node{}, amb::step(handover.dir)}};
    taker.carried.insert(handover.dir);
    const std::uint32_t giver = giverOf(taken, after, pose);
    step.movers.push_back(taker);
    step.movers.push_back(leaving(giver, pose.amoebots[giver], taken));
    // The node changes hands, so only the bond between the two is drawn on it meanwhile.
    for (const Dir dir : kDirs)
      if (dir != opposite(handover.dir))
        step.releases.push_back({taken, dir});
  }
  sortMovers(step.movers);
  return step;
}

} // namespace amb::picture
