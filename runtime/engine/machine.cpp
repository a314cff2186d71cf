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

} // namespace

void Machine::admit(const Layout &layout) const {
  std::uint64_t numNodes = 0;
  for (const Placement &placement : layout.amoebots) {
    requireInRange(placement.node);
    requireInRange(placement.other());
    numNodes += placement.toward ? 2 : 1;
  }
  for (const std::vector<Node> &nodes : layout.objects) {
    std::ranges::for_each(nodes, requireInRange);
    numNodes += nodes.size();
  }
  requireRoomFor(numNodes, limits_);
}

std::optional<Conflict> Machine::start(Layout layout) {
  if (layout.amoebots.empty())
    return illegal("the structure has no amoebot", {}, {});
  if (const auto overlap = structure_.place(std::move(layout)))
    return illegal(fmt::format("two bodies are on {}", toText(overlap->node)),
                   {placementOf(overlap->body), placementOf(structure_.bodyAt(overlap->node))},
                   {overlap->node});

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

std::optional<Conflict> Machine::play(const Round &round) {
  if (const auto fault = solver_.check(structure_, round)) {
    if (*fault == ConflictKind::Illegal)
      return solver_.illegalAction();
    Conflict conflict = explain(solver_, *fault, round);
    const auto isValid = [&](const Round &repaired) { return canFinish(repaired); };
    findRepair({structure_, solver_, round, isValid}, conflict);
    return conflict;
  }
  requireRoomFor(structure_.numNodes() + round.expansions.size() - round.contractions.size(),
                 limits_);
  Changes handovers;
  if (auto conflict = move(round, handovers))
    return conflict;
  structure_.exchange(handovers);
  return std::nullopt;
}

std::optional<Conflict> Machine::move(const Round &round, Changes &handovers) {
  for (const Handover &handover : round.handovers)
    requireInRange(handover.node);
  solver_.collectChanges(structure_, changes_);
  structure_.exchange(changes_);
  std::optional<Conflict> conflict;
  if (!round.handovers.empty())
    conflict = collectHandovers(structure_, round, handovers);
  if (conflict)
    structure_.exchange(changes_);
  return conflict;
}

bool Machine::canFinish(const Round &round) {
  const auto staysInRange = [](const Vertex &vertex) { return inRange(vertex.end()); };
  if (!std::ranges::all_of(solver_.graph(), staysInRange) ||
      !std::ranges::all_of(round.handovers, inRange, &Handover::node))
    return false;
  if (round.handovers.empty())
    return true;
  Changes handovers;
  if (move(round, handovers))
    return false;
  structure_.exchange(changes_);
  return true;
}

} // namespace amb::engine
