#include "runtime/engine/obstacles.h"

#include "runtime/engine/bonds.h"
#include "runtime/engine/separation.h"

namespace amb::engine {
namespace {

/// The corners of the convex hull: one side from the south, and the other back from the north.
std::vector<Node> cornersOf(std::vector<Node> nodes) {
  std::sort(nodes.begin(), nodes.end());
  std::vector<Node> corners;
  for (int side = 0; side < 2; ++side) {
    const std::size_t first = corners.size();
    for (const Node node : nodes) {
      while (corners.size() >= first + 2 &&
             cross(corners.back() - corners.end()[-2], node - corners.back()) <= 0)
        corners.pop_back();
      corners.push_back(node);
    }
    corners.pop_back();
    std::ranges::reverse(nodes);
  }
  return corners;
}

} // namespace

/// Holds the edges that move, a tile at a time, against the tree.
class Obstacles::Search {
public:
  Search(const Obstacles &obstacles, const Graph &graph, std::optional<Contact> &best)
      : obstacles_(obstacles), graph_(graph), best_(best) {}

  void searchSlot(std::size_t slot) {
    edges_.clear();
    for (VertexId id = graph_.firstOf(slot); id < graph_.firstOf(slot + 1); ++id) {
      addEdgesOf(id);
      if (graph_[id].motion != 0 && !graph_[id].contracts())
        addEdgesOf(graph_[id].partner());
    }
    if (edges_.empty())
      return;
    hull_ = hullOf(graph_, edges_[0]);
    for (const Edge edge : edges_)
      hull_ = hull_.joined(hullOf(graph_, edge));
    searchBranch(obstacles_.root());
  }

private:
  void addEdgesOf(VertexId id) {
    const Vertex &vertex = graph_[id];
    if (vertex.shift == Node{})
      return;
    for (const int dir : Bits(vertex.kept))
      if (dir < 3 || graph_[vertex.links[dir]].shift == Node{})
        edges_.push({id, dir});
  }

  std::optional<Time> earlierOverlap(const Hull &a, const Hull &b) const {
    const std::optional<Time> time = a.staysApartFrom(b) ? std::nullopt : firstOverlap(a, b);
    return time && (!best_ || *time < best_->time) ? time : std::nullopt;
  }

  /// Whether a line of some direction stays between the edges and these corners.
  bool slideClearOf(const std::vector<Node> &corners) const {
    const Vertex &first = graph_[edges_[0].from];
    return staySeparated(first.at - corners[0], first.end() - corners[0], [&](Slant slant) {
      Least moving(slant), still({-slant.x, -slant.y});
      for (const Edge edge : edges_) {
        for (const VertexId end : {edge.from, graph_.headOf(edge)}) {
          moving.offer(graph_[end].at);
          moving.offer(graph_[end].end());
        }
      }
      for (const Node corner : corners)
        still.offer(corner);
      return moving.node() - still.node();
    });
  }

  void searchBranch(Branch branch) {
    const auto &[still, corners] = obstacles_.bounds_[branch.index];
    if (!earlierOverlap(hull_, still) || (hull_.slidesPast(still) && slideClearOf(corners)))
      return;
    if (!branch.isLeaf()) {
      searchBranch(branch.left());
      return searchBranch(branch.right());
    }
    for (const Edge edge : edges_) {
      const Hull hull = hullOf(graph_, edge);
      if (hull.staysApartFrom(still))
        continue;
      for (std::size_t index = branch.begin; index < branch.end; ++index)
        if (const auto time = earlierOverlap(hull, Hull::of(obstacles_.segments_[index])))
          best_ = Contact{edge, edge, *time, obstacles_.segments_[index]};
    }
  }

  const Obstacles &obstacles_;
  const Graph &graph_;
  std::optional<Contact> &best_;
  Buffer<Edge> edges_;
  Hull hull_{};
};

Obstacles::Obstacles(std::vector<std::vector<Node>> nodes) : nodes_(std::move(nodes)) {
  TileCache cache(index_.table());
  for (std::uint32_t obstacle = 0; obstacle < nodes_.size(); ++obstacle) {
    std::erase_if(nodes_[obstacle], [&](Node node) {
      const Occupant occupant = index_.at(node, cache);
      if (!occupant)
        index_.set(node, Occupant::object(obstacle), cache);
      return occupant.sameBody(Occupant::object(obstacle));
    });
  }
  listOutlines();
  if (!segments_.empty())
    build(root());
}

std::optional<ObstacleId> Obstacles::at(Node node) const {
  const Occupant occupant = index_.at(node);
  return occupant ? std::optional(ObstacleId(occupant.index())) : std::nullopt;
}

void Obstacles::listOutlines() {
  TileCache cache(index_.table());
  const auto edgesAt = [&](Node node) {
    const Occupant self = index_.at(node, cache);
    unsigned dirs = 0;
    for (int dir = 0; dir < 6; ++dir)
      dirs |= unsigned(self.sameBody(index_.at(node + kSteps[dir], cache))) << dir;
    return dirs;
  };
  BondSet listed;
  // An edge between two others lies inside.
  const auto takeEdgeAt = [&](Node node) -> std::optional<Node> {
    const unsigned dirs = edgesAt(node);
    for (const int dir : Bits(dirs & ~((dirs << 1 | dirs >> 5) & (dirs >> 1 | dirs << 5))))
      if (listed.insert({node, Dir(dir)}))
        return node + kSteps[dir];
    return std::nullopt;
  };

  std::vector<Node> starts;
  for (const std::vector<Node> &nodes : nodes_)
    starts.insert(starts.end(), nodes.begin(), nodes.end());
  std::sort(starts.begin(), starts.end());
  for (const Node start : starts) {
    if (edgesAt(start) == 0)
      segments_.push_back({start, start});
    while (std::optional<Node> to = takeEdgeAt(start))
      for (Node from = start; to; from = *to, to = takeEdgeAt(from))
        segments_.push_back({from, *to});
  }
}

void Obstacles::build(Branch branch) {
  bounds_.resize(std::max(bounds_.size(), branch.index + 1));
  std::vector<Node> nodes;
  if (branch.isLeaf()) {
    for (std::size_t index = branch.begin; index < branch.end; ++index)
      nodes.insert(nodes.end(), {segments_[index].from, segments_[index].to});
  } else {
    for (const Branch half : {branch.left(), branch.right()}) {
      build(half);
      std::ranges::copy(bounds_[half.index].corners, std::back_inserter(nodes));
    }
  }
  Bounds &bounds = bounds_[branch.index];
  bounds = {Hull::of(segments_[branch.begin]), cornersOf(std::move(nodes))};
  for (const Node corner : bounds.corners)
    bounds.hull = bounds.hull.joined(Hull::of({corner, corner}));
}

void Obstacles::search(const Graph &graph, const Limits &limits,
                       std::optional<Contact> &best) const {
  Search search(*this, graph, best);
  for (std::size_t slot = 0; slot < graph.numSlots() && !segments_.empty(); ++slot) {
    if (slot % 256 == 255)
      limits.poll();
    search.searchSlot(slot);
  }
}

} // namespace amb::engine
