#include "runtime/engine/witness.h"

#include "runtime/engine/cycle.h"
#include "runtime/engine/parts.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <tuple>

namespace amb::engine {
namespace {

using List = ActionRef::List;
constexpr std::size_t kMaxCauses = 4;

MovingEdge stillEdge(const Graph &graph, Edge edge) {
  return {kindOf(graph, edge), graph[edge.from].at, graph[graph.headOf(edge)].at};
}

MovingEdge movingEdge(const Graph &graph, Edge edge) {
  const Vertex &from = graph[edge.from], &to = graph[graph.headOf(edge)];
  return {kindOf(graph, edge), from.at, to.at, from.shift, to.shift};
}

std::string describe(const MovingEdge &edge) {
  if (edge.kind == MovingEdge::Kind::Amoebot && edge.from == edge.to)
    return "the amoebot that expands from " + toText(edge.from);
  if (edge.kind == MovingEdge::Kind::Obstacle && edge.from == edge.to)
    return "the obstacle on " + toText(edge.from);
  constexpr std::array<std::string_view, 4> names{"amoebot", "bond", "object edge",
                                                  "obstacle edge"};
  return fmt::format("the {} {}-{}", names[std::size_t(edge.kind)],
                     toText(std::min(edge.from, edge.to)), toText(std::max(edge.from, edge.to)));
}

/// The entries of `round` that move the amoebots on the first few of `vertices`.
std::vector<ActionRef> movementsOf(const Graph &graph, const Round &round,
                                   const std::vector<VertexId> &vertices) {
  std::vector<ActionRef> causes;
  std::vector<std::uint32_t> seen;
  for (const VertexId id : vertices) {
    const Vertex &vertex = graph[id];
    if (causes.size() == kMaxCauses || std::ranges::count(seen, vertex.occupant.index()) > 0)
      continue;
    seen.push_back(vertex.occupant.index());
    if (vertex.contracts()) {
      const auto entry = std::ranges::find_if(round.contractions, [&](Node node) {
        return node == vertex.at || node == graph[vertex.partner()].at;
      });
      causes.push_back({List::Contract, std::size_t(entry - round.contractions.begin())});
    } else {
      const auto entry = std::ranges::find(round.expansions, vertex.at, &Expansion::node);
      causes.push_back({List::Expand, std::size_t(entry - round.expansions.begin())});
    }
  }
  return causes;
}

/// The smallest of the parts whose name passes `test`, or `kNone` if fewer than `minCount` do.
/// Of two as small, it takes the one without the anchor, then the one with the smaller node.
template <typename Test>
VertexId smallestPart(const Graph &graph, Parts &parts, VertexId anchor, std::size_t minCount,
                      Test test) {
  std::vector<std::uint32_t> sizes(graph.size());
  const VertexId numNodes = graph.numNodes();
  std::size_t count = 0;
  for (VertexId id = 0; id < numNodes; ++id)
    if (test(parts.of(id)) && sizes[parts.of(id)]++ == 0)
      ++count;
  if (count < minCount)
    return kNone;

  const auto rank = [&](VertexId id) {
    return std::tuple(sizes[parts.of(id)], parts.of(id) == parts.of(anchor), graph[id].at.y,
                      graph[id].at.x);
  };
  VertexId best = kNone;
  for (VertexId id = 0; id < numNodes; ++id)
    if (sizes[parts.of(id)] > 0 && (best == kNone || rank(id) < rank(best)))
      best = id;
  return parts.of(best);
}

/// Adds the released bonds that cut `part` off, each once.
void addCut(const Graph &graph, const Round &round, Parts &parts, VertexId part,
            Conflict &conflict) {
  TileCache cache = graph.cache();
  std::vector<std::uint8_t> added(graph.size());
  for (std::size_t index = 0; index < round.releases.size(); ++index) {
    Edge edge = graph.edgeOf(round.releases[index], cache);
    if (parts.of(edge.from) != part)
      edge = {graph.headOf(edge), reversed(edge.dir)};
    const VertexId head = graph.headOf(edge);
    const bool wouldHold = !graph[part].occupant.isAmoebot() || graph[head].occupant.isAmoebot();
    if (parts.of(edge.from) != part || parts.of(head) == part || !wouldHold ||
        (added[edge.from] & bitOf(edge.dir)) != 0)
      continue;
    added[edge.from] |= bitOf(edge.dir);
    conflict.edges.push_back(stillEdge(graph, edge));
    if (conflict.causes.size() < kMaxCauses)
      conflict.causes.push_back({List::Release, index});
  }
}

std::string describeLoosePart(const Graph &graph, Parts &parts, VertexId part, Node first) {
  const bool isAmoebot = graph[part].occupant.isAmoebot();
  std::vector<std::uint32_t> bodies;
  bool holdsObject = false;
  for (VertexId id = 0; id < graph.size(); ++id) {
    if (parts.of(id) != part)
      continue;
    bodies.push_back(graph[id].occupant.index());
    for (const int dir : Bits(graph[id].kept))
      holdsObject |= !graph[graph[id].links[dir]].occupant.isAmoebot();
  }
  std::ranges::sort(bodies);
  const auto count = std::unique(bodies.begin(), bodies.end()) - bodies.begin();
  const std::string_view noun = isAmoebot ? "amoebot" : "object";
  const std::string subject =
      count == 1 ? fmt::format("the {} on {} is", noun, toText(first))
                 : fmt::format("{} {}s, the first on {}, are", count, noun, toText(first));
  if (!isAmoebot)
    return subject + " not joined to any amoebot";
  return subject + " not connected to the other amoebots" +
         (holdsObject ? "; an object does not connect amoebots" : "");
}

Conflict explainCycle(const Graph &graph, const Round &round) {
  const std::vector<Edge> cycle = findOpenCycle(graph);
  Conflict conflict;
  std::vector<VertexId> movers;
  for (const Edge edge : cycle) {
    conflict.edges.push_back(stillEdge(graph, edge));
    if (graph[edge.from].stretches(edge.dir))
      movers.push_back(edge.from);
  }
  conflict.gap = gapOf(graph, cycle);
  conflict.causes = movementsOf(graph, round, movers);
  conflict.fault.kind = ConflictKind::Structural;
  conflict.fault.message =
      fmt::format("a cycle of {} kept edges through {} fails to close by {}", cycle.size(),
                  toText(graph[movers[0]].at), toText(conflict.gap));
  return conflict;
}

/// Moving amoebots that bring the edges of a contact together: those that are on the edges, and
/// those on a shortest way from the first edge to `goal`, which moves as the second does.
std::vector<VertexId> moversBehind(const Graph &graph, const Contact &contact, VertexId goal) {
  std::vector<VertexId> movers;
  for (const Edge edge : {contact.first, contact.second})
    if (graph[edge.from].stretches(edge.dir))
      movers.push_back(edge.from);

  std::vector<std::uint8_t> wayBack(graph.size(), Vertex::kAllDirs);
  std::vector<VertexId> queue{goal};
  wayBack[queue[0]] = 0;
  for (std::size_t place = 0; wayBack[contact.first.from] == Vertex::kAllDirs; ++place) {
    const Vertex &vertex = graph[queue[place]];
    for (const int dir : Bits(vertex.kept)) {
      if (wayBack[vertex.links[dir]] == Vertex::kAllDirs) {
        wayBack[vertex.links[dir]] = std::uint8_t(reversed(dir));
        queue.push_back(vertex.links[dir]);
      }
    }
  }
  for (VertexId id = contact.first.from; id != queue[0]; id = graph[id].links[wayBack[id]])
    if (graph[id].stretches(wayBack[id]))
      movers.push_back(id);
  return movers;
}

Conflict explainContact(const Graph &graph, Contact contact, const Round &round) {
  // The edge that moves is named first.
  const auto rests = [&](Edge edge) {
    return graph[edge.from].shift == Node{} && graph[graph.headOf(edge)].shift == Node{};
  };
  if (rests(contact.first))
    std::swap(contact.first, contact.second);

  Conflict conflict;
  conflict.edges = {movingEdge(graph, contact.first), movingEdge(graph, contact.second)};
  VertexId goal = contact.second.from;
  if (const std::optional<Segment> &segment = contact.obstacle) {
    conflict.edges[1] = {MovingEdge::Kind::Obstacle, segment->from, segment->to};
    TileCache cache = graph.cache();
    goal = graph.find(round.anchor, cache);
  }
  conflict.causes = movementsOf(graph, round, moversBehind(graph, contact, goal));
  const auto [x, y] = placeOf(graph, contact);
  conflict.placeX = x;
  conflict.placeY = y;
  const Fraction time(contact.time.numerator, contact.time.denominator);
  const bool merge = !contact.obstacle && time == Fraction(1, 1) &&
                     endsMerged(graph, contact.first, contact.second);
  const std::string_view verb = merge ? "comes to lie on" : time == Fraction() ? "crosses" : "hits";
  conflict.fault = {ConflictKind::Collision, 0, time,
                    fmt::format("{} {} {} at time {}, at ({}, {})", describe(conflict.edges[0]),
                                verb, describe(conflict.edges[1]), time.text(), x.text(),
                                y.text())};
  return conflict;
}

} // namespace

MovingEdge::Kind kindOf(const Graph &graph, Edge edge) {
  const Occupant occupant = graph[edge.from].occupant;
  if (!occupant.sameBody(graph[graph.headOf(edge)].occupant))
    return MovingEdge::Kind::Bond;
  return occupant.isAmoebot() ? MovingEdge::Kind::Amoebot : MovingEdge::Kind::Object;
}

Conflict explainLoosePart(const Graph &graph, const Round &round) {
  TileCache cache = graph.cache();
  const VertexId anchor = graph.find(round.anchor, cache);
  const auto isAmoebot = [&](VertexId id) { return graph[id].occupant.isAmoebot(); };
  Parts parts(graph);
  parts.joinEdges(bothAmoebots);
  VertexId part = smallestPart(graph, parts, anchor, 2, isAmoebot);
  if (part == kNone) {
    parts.joinEdges(withObject);
    VertexId amoebot = 0;
    while (!isAmoebot(amoebot))
      ++amoebot;
    part = smallestPart(graph, parts, anchor, 1,
                        [&](VertexId name) { return name != parts.of(amoebot); });
  }

  Conflict conflict;
  for (VertexId id = 0; id < graph.numNodes(); ++id)
    if (parts.of(id) == part)
      conflict.nodes.push_back(graph[id].at);
  std::sort(conflict.nodes.begin(), conflict.nodes.end());
  addCut(graph, round, parts, part, conflict);
  conflict.fault.kind = ConflictKind::Connectivity;
  conflict.fault.message = describeLoosePart(graph, parts, part, conflict.nodes[0]);
  return conflict;
}

Conflict explain(const Solver &solver, ConflictKind kind, const Round &round) {
  if (kind == ConflictKind::Connectivity)
    return explainLoosePart(solver.graph(), round);
  if (kind == ConflictKind::Structural)
    return explainCycle(solver.graph(), round);
  return explainContact(solver.graph(), solver.contact(), round);
}

} // namespace amb::engine
