#include "runtime/engine/solver.h"

#include "runtime/engine/actions.h"
#include "runtime/engine/displacement.h"
#include "runtime/engine/obstacles.h"
#include "runtime/engine/parts.h"
#include "runtime/engine/range.h"

namespace amb::engine {
namespace {

/// The keys of the tiles near the way of the vertices of a slot; empty if they all rest.
std::optional<Box> sweptKeys(const Graph &graph, std::size_t slot) {
  std::optional<Box> swept;
  const auto add = [&](const Vertex &vertex) {
    if (vertex.shift == Node{})
      return;
    const Box way = Box{vertex.at, vertex.at}.joined({vertex.end(), vertex.end()});
    swept = swept ? swept->joined(way) : way;
  };
  for (VertexId id = graph.firstOf(slot); id < graph.firstOf(slot + 1); ++id) {
    add(graph[id]);
    if (graph[id].motion != 0)
      add(graph[graph[id].partner()]);
  }
  return swept ? std::optional(keysAround(*swept)) : std::nullopt;
}

/// Where the amoebot with end 0 on `vertex` lies after the movement.
Placement placementAfter(const Structure &structure, const Vertex &vertex) {
  if (vertex.contracts())
    return {vertex.end()};
  if (vertex.motion != 0)
    return Placement{vertex.end(), Dir(vertex.motionDir())}.canonical();
  return {vertex.end(), structure.placement(AmoebotId(vertex.occupant.index())).toward};
}

} // namespace

std::optional<ConflictKind> Solver::displace(const Structure &structure, const Round &round) {
  if (!decideInZone(structure, round))
    return displaceWhole(structure, round);
  return illegalAction_ ? std::optional(ConflictKind::Illegal) : std::nullopt;
}

std::optional<ConflictKind> Solver::check(const Structure &structure, const Round &round) {
  if (const auto fault = displace(structure, round))
    return fault;
  if (round.expansions.empty() && round.contractions.empty())
    return std::nullopt;
  if (!zone_.isAll()) {
    if (!collides(structure, zoneIsConnected()))
      return std::nullopt;
    if (const auto fault = displaceWhole(structure, round))
      return fault;
  }
  return collides(structure, true) ? std::optional(ConflictKind::Collision) : std::nullopt;
}

bool Solver::collides(const Structure &structure, bool connected) {
  contact_ = collisions_.search(graph_, connected);
  if (const Obstacles *obstacles = structure.obstacles())
    obstacles->search(graph_, limits_, contact_);
  return contact_.has_value();
}

void Solver::enter(const Structure &structure, const Round &round) {
  const bool isLarge = zone_.numNodes() >= tuning_.minNodesForThreads;
  if (isLarge)
    limits_.poll();
  graph_.build(zone_, round.expansions.size(), isLarge && limits_.numThreads() > 1);
  illegalAction_ = enterActions(structure, round, graph_);
}

std::optional<ConflictKind> Solver::displaceWhole(const Structure &structure, const Round &round) {
  zone_.takeAll(structure);
  enter(structure, round);
  if (illegalAction_)
    return ConflictKind::Illegal;
  TileCache cache = graph_.cache();
  const Fit fit = displaceAll(graph_, graph_.find(round.anchor, cache));
  if (fit == Fit::Fits)
    return std::nullopt;
  return fit == Fit::Disconnected ? ConflictKind::Connectivity : ConflictKind::Structural;
}

bool Solver::decideInZone(const Structure &structure, const Round &round) {
  const std::size_t maxNodes = structure.numNodes() * tuning_.zonePercent / 100;
  if (structure.numNodes() < tuning_.minNodesForZone ||
      round.expansions.size() + 2 * round.contractions.size() > maxNodes ||
      !zone_.takeTouched(structure, round, maxNodes))
    return false;
  // All attempts together stay within a few times the largest zone.
  for (std::size_t work = 0; zone_.numNodes() <= maxNodes && work <= 2 * maxNodes;) {
    const std::size_t numNodes = zone_.numNodes();
    const Attempt attempt = attemptZone(structure, round);
    if (attempt == Attempt::Decided)
      return true;
    if (attempt == Attempt::GiveUp || zone_.numNodes() == numNodes)
      return false;
    work += numNodes;
  }
  return false;
}

Solver::Attempt Solver::attemptZone(const Structure &structure, const Round &round) {
  enter(structure, round);
  if (illegalAction_)
    return Attempt::Decided;
  if (!displaceWithin(graph_) || !provesConnected(graph_, round)) {
    zone_.grow();
    return Attempt::Retry;
  }

  // If the anchor moves against the outside, it is the outside that moves.
  TileCache cache = graph_.cache();
  const VertexId anchor = graph_.find(round.anchor, cache);
  if (anchor != kNone && graph_[anchor].shift != Node{})
    return Attempt::GiveUp;
  if (!addSweptTiles(structure.numNodes()))
    return Attempt::GiveUp;
  return zone_.numSlots() == graph_.numSlots() ? Attempt::Decided : Attempt::Retry;
}

/// Returns false if that would take more than `budget` look-ups.
bool Solver::addSweptTiles(std::size_t budget) {
  // Neighbouring tiles mostly sweep much the same ground, so their boxes are joined.
  std::vector<Box> boxes;
  for (std::size_t slot = 0; slot < graph_.numSlots(); ++slot) {
    const std::optional<Box> keys = sweptKeys(graph_, slot);
    if (!keys)
      continue;
    if (!boxes.empty() && boxes.back().joined(*keys).area() <= boxes.back().area() + keys->area())
      boxes.back() = boxes.back().joined(*keys);
    else
      boxes.push_back(*keys);
  }
  for (const Box &keys : boxes) {
    if (keys.area() > budget)
      return false;
    budget -= keys.area();
    zone_.add(keys);
  }
  return true;
}

bool Solver::zoneIsConnected() const {
  Parts parts(graph_);
  parts.joinEdges([](Occupant, Occupant) { return true; });
  for (VertexId vertex = 0; vertex < graph_.size(); ++vertex)
    if (parts.of(vertex) != 0)
      return false;
  return true;
}

void Solver::collectChanges(const Structure &structure, Changes &changes) const {
  changes.amoebots.clear();
  changes.objects.clear();
  for (const Vertex &vertex : graph_) {
    if (vertex.shift == Node{} && vertex.motion == 0)
      continue;
    requireInRange(vertex.end());
    const std::uint32_t index = vertex.occupant.index();
    if (vertex.occupant.isAmoebot()) {
      if (vertex.occupant.end() == 0 && !vertex.isFront())
        changes.amoebots.push({index, placementAfter(structure, vertex)});
      continue;
    }
    const Node shift = structure.objectShift(ObjectId(index));
    if (vertex.at == structure.objectNodes(ObjectId(index))[0] + shift)
      changes.objects.push({index, shift + vertex.shift});
  }
}

} // namespace amb::engine
