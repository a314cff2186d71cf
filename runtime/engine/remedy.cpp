#include "runtime/engine/remedy.h"

#include "runtime/engine/parts.h"
#include "runtime/engine/witness.h"

#include <tuple>

namespace amb::engine {
namespace {

Bond bondOf(const Graph &graph, Edge edge) {
  return fromSmallerNode({graph[edge.from].at, Dir(edge.dir)});
}

/// A place for `bond` in an order that depends on the variant: ascending, descending, or mixed.
std::uint64_t rankOf(Bond bond, unsigned variant) {
  const auto x = std::uint64_t(std::int64_t(bond.node.x) + kMaxCoordinate);
  const auto y = std::uint64_t(std::int64_t(bond.node.y) + kMaxCoordinate);
  const std::uint64_t rank = y << 33 | x << 2 | std::uint64_t(bond.dir);
  if (variant < 2)
    return variant == 0 ? rank : ~rank;
  const std::uint64_t mixed = (rank + variant) * 0x9E3779B97F4A7C15;
  return (mixed ^ mixed >> 29) * 0xD6E8FEB86659FD93;
}

/// Parts of the graph, with each vertex's displacement relative to its part.
class Assembly {
public:
  explicit Assembly(const Graph &graph) : graph_(graph), members_(graph.size()) {
    for (VertexId id = 0; id < graph.size(); ++id)
      members_[id].parent = id;
  }

  /// Whether the edge joins two parts, or agrees with the displacements within one.
  bool allows(Edge edge) {
    const VertexId head = graph_.headOf(edge);
    return rootOf(edge.from) != rootOf(head) || mismatchOf(edge) == Node{};
  }
  /// Returns whether the edge joined two parts.
  bool add(Edge edge) {
    const VertexId from = rootOf(edge.from), to = rootOf(graph_.headOf(edge));
    if (from == to)
      return false;
    const Node mismatch = mismatchOf(edge);
    if (from < to)
      members_[to] = {from, mismatch};
    else
      members_[from] = {to, -mismatch};
    return true;
  }
  /// Adds every kept edge that passes `test`.
  template <typename Test> void addKept(Test test) {
    for (VertexId id = 0; id < graph_.size(); ++id)
      for (const int dir : Bits(graph_[id].kept & 7))
        if (test(Edge{id, dir}))
          add({id, dir});
  }

private:
  struct Member {
    VertexId parent;
    Node shift;
  };

  /// Afterwards the vertex's displacement is relative to the root.
  VertexId rootOf(VertexId id) {
    Node total;
    VertexId root = id;
    for (; members_[root].parent != root; root = members_[root].parent)
      total = total + members_[root].shift;
    while (id != root) {
      const Member old = members_[id];
      members_[id] = {root, total};
      total = total - old.shift;
      id = old.parent;
    }
    return root;
  }
  Node mismatchOf(Edge edge) const {
    return members_[edge.from].shift + graph_[edge.from].change(edge.dir) -
           members_[graph_.headOf(edge)].shift;
  }

  const Graph &graph_;
  std::vector<Member> members_;
};

bool joinsAmoebots(const Graph &graph, Edge edge) {
  return bothAmoebots(graph[edge.from].occupant, graph[graph.headOf(edge)].occupant);
}

/// Bonds between amoebots come first, since objects do not connect them. The first variants then
/// prefer bonds with fewer moving amoebots, and among those that have two, bonds in line with both.
void sortBonds(const Graph &graph, std::vector<Edge> &bonds, unsigned variant) {
  const auto costOf = [&](Edge edge) {
    const Vertex &from = graph[edge.from], &to = graph[graph.headOf(edge)];
    if (variant >= 4 || (from.motion == 0 && to.motion == 0))
      return 0;
    if (from.stretches(reversed(edge.dir)) && to.stretches(edge.dir))
      return 1;
    return from.motion != 0 && to.motion != 0 ? 3 : 2;
  };
  std::vector<std::tuple<int, std::uint64_t, VertexId, int>> ranked;
  ranked.reserve(bonds.size());
  for (const Edge edge : bonds)
    ranked.emplace_back(costOf(edge) + (joinsAmoebots(graph, edge) ? 0 : 4),
                        rankOf(bondOf(graph, edge), variant), edge.from, edge.dir);
  std::ranges::sort(ranked);
  for (std::size_t index = 0; index < bonds.size(); ++index)
    bonds[index] = {std::get<2>(ranked[index]), std::get<3>(ranked[index])};
}

/// Keeps one released bond for each loose part, and one that contradicts nothing if it can.
Remedy reconnect(const Graph &graph, const Round &round, unsigned variant) {
  Parts parts(graph);
  parts.joinEdges(bothAmoebots);
  TileCache cache = graph.cache();
  std::vector<Edge> bonds;
  for (const Bond bond : round.releases) {
    const Edge edge = graph.edgeOf(bond, cache);
    if (parts.of(edge.from) != parts.of(graph.headOf(edge)))
      bonds.push_back(edge);
  }
  sortBonds(graph, bonds, variant);

  Remedy remedy;
  Assembly assembly(graph);
  assembly.addKept([](Edge) { return true; });
  const auto keepWhere = [&](auto test) {
    for (const Edge edge : bonds) {
      if (test(edge) && parts.join(edge.from, graph.headOf(edge))) {
        assembly.add(edge);
        remedy.keep.push_back(bondOf(graph, edge));
      }
    }
  };
  keepWhere([&](Edge edge) { return joinsAmoebots(graph, edge) && assembly.allows(edge); });
  keepWhere([&](Edge edge) { return joinsAmoebots(graph, edge); });
  parts.joinEdges(withObject);
  keepWhere([](Edge) { return true; });
  return remedy;
}

/// Releases every bond that disagrees with a spanning tree.
Remedy loosen(const Graph &graph, unsigned variant) {
  Assembly assembly(graph);
  std::vector<Edge> bonds;
  const auto isResting = [&](Edge edge) {
    return variant < 4 && joinsAmoebots(graph, edge) && graph[edge.from].motion == 0 &&
           graph[graph.headOf(edge)].motion == 0;
  };
  assembly.addKept([&](Edge edge) { return kindOf(graph, edge) != MovingEdge::Kind::Bond; });
  for (VertexId id = 0; id < graph.size(); ++id) {
    for (const int dir : Bits(graph[id].kept & 7)) {
      if (isResting({id, dir}) && assembly.allows({id, dir}))
        assembly.add({id, dir});
      else if (kindOf(graph, {id, dir}) == MovingEdge::Kind::Bond)
        bonds.push_back({id, dir});
    }
  }
  sortBonds(graph, bonds, variant);

  Remedy remedy;
  for (const Edge edge : bonds) {
    if (assembly.allows(edge))
      assembly.add(edge);
    else
      remedy.release.push_back(bondOf(graph, edge));
  }
  return remedy;
}

/// The two kept bonds on one side of an expanding amoebot that cross as soon as it moves: `rear`
/// leans forward, and the front end holds one that leans back. `side` is 1 or -1.
std::optional<Contact> crossingAt(const Graph &graph, VertexId rear, int side) {
  const Vertex &vertex = graph[rear];
  const Edge forward{rear, (vertex.motionDir() + side + 6) % 6};
  const Edge back{vertex.partner(), (forward.dir + side + 6) % 6};
  if (!vertex.keeps(forward.dir) || !graph[back.from].keeps(back.dir))
    return std::nullopt;
  return Contact{back, forward, {}};
}

/// Of each two bonds that cross at once or merge at the end, releases one.
Remedy untangle(const Graph &graph, unsigned variant) {
  Remedy remedy;
  const auto releaseOne = [&](Edge first, Edge second) {
    const Bond a = bondOf(graph, first), b = bondOf(graph, second);
    remedy.release.push_back(rankOf(a, variant) < rankOf(b, variant) ? b : a);
  };
  for (VertexId id = 0; id < graph.size(); ++id) {
    const Vertex &vertex = graph[id];
    if (vertex.isFront()) {
      for (const int side : {1, -1})
        if (const auto crossing = crossingAt(graph, vertex.partner(), side))
          releaseOne(crossing->first, crossing->second);
    } else if (vertex.contracts() && vertex.occupant.end() == 0) {
      const Vertex &partner = graph[vertex.partner()];
      for (const int dir : Bits(vertex.kept & partner.kept & 7))
        if (graph[vertex.links[dir]].occupant.sameBody(graph[partner.links[dir]].occupant))
          releaseOne({id, dir}, {vertex.partner(), dir});
    }
  }
  return remedy;
}

/// Releasing changes no displacement, so it helps only where a bond itself is in the way.
Remedy clearTheWay(const Graph &graph, const Contact &contact, unsigned variant) {
  Remedy remedy = untangle(graph, variant);
  if (!remedy.release.empty())
    return remedy;
  std::array<Edge, 2> edges{contact.first, contact.second};
  if (variant % 2 == 1)
    std::swap(edges[0], edges[1]);
  for (const Edge edge : edges)
    if (kindOf(graph, edge) == MovingEdge::Kind::Bond)
      return {{}, {bondOf(graph, edge)}};
  return {};
}

} // namespace

Remedy guessRemedy(const Solver &solver, ConflictKind kind, const Round &round, unsigned variant) {
  if (kind == ConflictKind::Connectivity)
    return reconnect(solver.graph(), round, variant);
  if (kind == ConflictKind::Structural)
    return loosen(solver.graph(), variant);
  return clearTheWay(solver.graph(), solver.contact(), variant);
}

} // namespace amb::engine
