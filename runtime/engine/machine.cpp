#include "runtime/engine/machine.h"

#include "runtime/engine/actions.h"
#include "runtime/engine/parts.h"
#include "runtime/engine/range.h"
#include "runtime/engine/repair.h"
#include "runtime/engine/witness.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

namespace amb::engine {
namespace {

ActionRef placementOf(Body body) {
  return {body.isAmoebot() ? ActionRef::List::Amoebot : ActionRef::List::Object, body.index};
}

/// The first object whose nodes are not connected among themselves.
std::optional<Conflict> findBrokenObject(const Structure &structure, const Graph &graph) {
  if (structure.numObjects() == 0)
    return std::nullopt;
  Parts parts(graph);
  parts.joinEdges(oneBody);
  TileCache cache = graph.cache();
  for (std::size_t object = 0; object < structure.numObjects(); ++object) {
    const ActionRef cause{ActionRef::List::Object, object};
    const std::span<const Node> nodes = structure.objectNodes(ObjectId(object));
    if (nodes.empty())
      return illegal("an object has no nodes", {cause}, {});
    const VertexId first = parts.of(graph.find(nodes[0], cache));
    for (const Node node : nodes)
      if (parts.of(graph.find(node, cache)) != first)
        return illegal(fmt::format("an object is in pieces: its nodes {} and {} are not connected",
                                   toText(nodes[0]), toText(node)),
                       {cause}, {nodes[0], node});
  }
  return std::nullopt;
}

/// The first node of an obstacle that a body or an earlier obstacle is on.
std::optional<Conflict> findCoveredObstacle(const Structure &structure) {
  for (std::size_t obstacle = 0; obstacle < structure.numObstacles(); ++obstacle) {
    const ActionRef cause{ActionRef::List::Obstacle, obstacle};
    for (const Node node : structure.obstacleNodes(ObstacleId(obstacle))) {
      if (const Body body = structure.bodyAt(node))
        return illegal(fmt::format("an {} and an obstacle are on {}",
                                   body.isAmoebot() ? "amoebot" : "object", toText(node)),
                       {cause, placementOf(body)}, {node});
      if (const auto first = std::size_t(*structure.obstacleAt(node)); first != obstacle)
        return illegal(fmt::format("two obstacles are on {}", toText(node)),
                       {cause, {ActionRef::List::Obstacle, first}}, {node});
    }
  }
  return std::nullopt;
}

std::size_t numNodesAfter(const Structure &structure, const Round &round) {
  return structure.numNodes() + round.expansions.size() - round.contractions.size();
}

} // namespace

void Machine::admit(const Layout &layout) const {
  std::uint64_t numNodes = 0;
  for (const Placement &placement : layout.amoebots) {
    requireInRange(placement.node);
    requireInRange(placement.other());
    numNodes += placement.toward ? 2 : 1;
  }
  for (const auto *sets : {&layout.objects, &layout.obstacles}) {
    for (const std::vector<Node> &nodes : *sets) {
      std::ranges::for_each(nodes, requireInRange);
      numNodes += nodes.size();
    }
  }
  requireRoomFor(numNodes, limits());
}

std::optional<Conflict> Machine::start(Layout layout) {
  if (layout.amoebots.empty())
    return illegal("the structure has no amoebot", {}, {});
  if (const auto overlap = structure_.place(std::move(layout)))
    return illegal(fmt::format("two bodies are on {}", toText(overlap->node)),
                   {placementOf(overlap->body), placementOf(structure_.bodyAt(overlap->node))},
                   {overlap->node});
  if (auto covered = findCoveredObstacle(structure_))
    return covered;

  const Round rest{structure_.placement(AmoebotId(0)).node};
  const bool connected = !solver_.displaceWhole(structure_, rest);
  if (auto broken = findBrokenObject(structure_, solver_.graph()))
    return broken;
  if (connected)
    return std::nullopt;
  Conflict conflict = explainLoosePart(solver_.graph(), rest);
  conflict.causes = {placementOf(structure_.bodyAt(conflict.nodes[0]))};
  return conflict;
}

std::optional<Conflict> Machine::solve(const Round &round) {
  const std::optional<ConflictKind> fault = solver_.check(structure_, round);
  if (!fault)
    return std::nullopt;
  return *fault == ConflictKind::Illegal ? solver_.illegalAction()
                                         : explain(solver_, *fault, round);
}

std::optional<Conflict> Machine::apply(const Round &round) {
  collectMoved(round);
  if (auto conflict = move(round))
    return conflict;
  structure_.exchange(handedOver_);
  return std::nullopt;
}

std::optional<Conflict> Machine::rehearse(const Round &round) {
  collectMoved(round);
  if (round.handovers.empty())
    return std::nullopt;
  if (auto conflict = move(round))
    return conflict;
  structure_.exchange(moved_);
  return std::nullopt;
}

void Machine::addRepair(const Round &round, Conflict &conflict) {
  if (conflict.fault.kind == ConflictKind::Illegal)
    return;
  const auto canFinish = [&](const Round &repaired) {
    const auto staysInRange = [](const Vertex &vertex) { return inRange(vertex.end()); };
    return std::ranges::all_of(solver_.graph(), staysInRange) &&
           std::ranges::all_of(repaired.handovers, inRange, &Handover::node) &&
           numNodesAfter(structure_, repaired) <= limits().nodes && !rehearse(repaired);
  };
  solver_.check(structure_, round);
  findRepair({structure_, solver_, round, canFinish}, conflict);
}

void Machine::collectMoved(const Round &round) {
  requireRoomFor(numNodesAfter(structure_, round), limits());
  for (const Handover &handover : round.handovers)
    requireInRange(handover.node);
  solver_.collectChanges(structure_, moved_);
}

std::optional<Conflict> Machine::move(const Round &round) {
  structure_.exchange(moved_);
  handedOver_.amoebots.clear();
  if (round.handovers.empty())
    return std::nullopt;
  std::optional<Conflict> conflict = collectHandovers(structure_, round, handedOver_);
  if (conflict)
    structure_.exchange(moved_);
  return conflict;
}

} // namespace amb::engine
