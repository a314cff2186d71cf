#include "runtime/engine/movement.h"

#include "runtime/engine/range.h"
#include "runtime/engine/solver.h"

namespace amb {
namespace {

using namespace engine;

/// The other end of the amoebot with end 0 on `vertex`; `vertex` itself if it has only one.
const Vertex &otherEnd(const Structure &before, const Graph &graph, const Vertex &vertex) {
  if (vertex.motion != 0)
    return graph[vertex.partner()];
  const std::optional<Dir> toward = before.placement(AmoebotId(vertex.occupant.index())).toward;
  return toward ? graph[vertex.links[std::size_t(*toward)]] : vertex;
}

/// What is on each node of the graph's zone after the movement.
NodeIndex indexAfter(const Graph &graph) {
  NodeIndex index;
  TileCache cache(index.table());
  for (const Vertex &vertex : graph)
    index.set(vertex.end(), vertex.occupant, cache);
  return index;
}

/// The bonds after the movement that were not kept during it.
std::vector<Bond> newBonds(const Graph &graph) {
  const NodeIndex after = indexAfter(graph);
  TileCache cache(after.table());
  std::vector<Bond> bonds;
  for (const Vertex &vertex : graph) {
    unsigned kept = vertex.kept;
    if (vertex.contracts()) {
      if (vertex.occupant.end() == 1)
        continue;
      const Vertex &partner = graph[vertex.partner()];
      kept = (kept & ~vertex.motion) | (partner.kept & ~partner.motion);
    }
    for (const int dir : Bits(~kept & 7))
      if (after.at(vertex.end() + kSteps[dir], cache))
        bonds.push_back({vertex.end(), Dir(dir)});
  }
  return bonds;
}

} // namespace

std::optional<Movement> movementOf(const Structure &before, const Round &round) {
  Solver solver;
  if (solver.displace(before, round))
    return std::nullopt;
  return SolvedRound(before, round, solver.graph()).movement();
}

Movement SolvedRound::movement() const {
  Movement movement;
  movement.objects.resize(before_.numObjects());
  for (const Vertex &vertex : graph_) {
    if (vertex.shift == Node{} && vertex.motion == 0)
      continue;
    if (!vertex.occupant.isAmoebot()) {
      movement.objects[vertex.occupant.index()] = vertex.shift;
    } else if (vertex.occupant.end() == 0 && !vertex.isFront()) {
      const Vertex &other = otherEnd(before_, graph_, vertex);
      movement.amoebots.push_back(
          {AmoebotId(vertex.occupant.index()), {vertex.at, other.at}, {vertex.end(), other.end()}});
    }
  }
  std::ranges::stable_sort(movement.amoebots, {}, &Movement::Amoebot::id);
  return movement;
}

Round SolvedRound::undoMovement() const {
  Round undo{round_.anchor, newBonds(graph_)};
  for (const Vertex &vertex : graph_) {
    if (vertex.isFront())
      undo.contractions.push_back(vertex.end());
    if (!vertex.contracts())
      continue;
    // The rear is the anchor's end if there is one, and else end 0.
    const Vertex &front = graph_[vertex.partner()];
    if (front.at == round_.anchor || (vertex.at != round_.anchor && vertex.occupant.end() == 1))
      continue;
    const DirSet carried{std::uint8_t(front.kept & ~front.motion & ~vertex.motion)};
    undo.expansions.push_back({vertex.end(), Dir(vertex.motionDir()), carried});
  }
  return undo;
}

std::vector<Handover> SolvedRound::undoHandovers() const {
  if (round_.handovers.empty())
    return {};
  const NodeIndex moved = indexAfter(graph_);

  // The giver takes its node back. It lay after the movement as the graph says, or else it rested.
  std::vector<Handover> undo;
  undo.reserve(round_.handovers.size());
  TileCache cache = graph_.cache();
  const auto occupantAfter = [&](Node node) {
    const Occupant occupant = moved.at(node);
    const bool inGraph = occupant || graph_.find(node, cache) != kNone;
    return inGraph ? occupant : before_.index().at(node);
  };
  for (const Handover &handover : round_.handovers) {
    if (!inRange(handover.node))
      continue;
    const Node taken = handover.node + step(handover.dir);
    const Occupant giver = occupantAfter(taken);
    for (const Dir dir : kDirs)
      if (giver.sameBody(occupantAfter(taken + step(dir))))
        undo.push_back({taken + step(dir), opposite(dir)});
  }
  return undo;
}

} // namespace amb
