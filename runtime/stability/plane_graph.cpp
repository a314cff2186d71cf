#include "runtime/stability/plane_graph.h"

#include <algorithm>

namespace amb::stability {

PlaneGraph::PlaneGraph(const Shape &shape) {
  nodes_.reserve(shape.numNodes());
  objects_.reserve(nodes_.capacity());
  for (const Shape::Row &row : shape.rows)
    for (std::int32_t i = 0; i < row.length; ++i) {
      nodes_.push_back(row.first + Node{i, 0});
      objects_.push_back(row.object);
    }
  linkNeighbours();
  markReleased(shape.released);
  traceFaces();
}

void PlaneGraph::linkNeighbours() {
  heads_.assign(6 * nodes_.size(), kNone);
  for (const Dir dir : {Dir::E, Dir::NE, Dir::NW}) {
    // A shift keeps the order of the nodes, so one pass finds all neighbours in a direction.
    Vertex other = 0;
    for (Vertex vertex = 0; vertex < numVertices(); ++vertex) {
      const Node wanted = nodes_[vertex] + step(dir);
      while (other < numVertices() && nodes_[other] < wanted)
        ++other;
      if (other < numVertices() && nodes_[other] == wanted) {
        heads_[arc(vertex, dir)] = other;
        heads_[arc(other, opposite(dir))] = vertex;
      }
    }
  }
}

void PlaneGraph::markReleased(const std::vector<Bond> &released) {
  released_.resize(nodes_.size());
  Vertex vertex = 0;
  for (const Bond &bond : released) {
    while (nodes_[vertex] != bond.node)
      ++vertex;
    released_[vertex].insert(bond.dir);
    released_[head(arc(vertex, bond.dir))].insert(opposite(bond.dir));
  }
}

void PlaneGraph::traceFaces() {
  faces_.assign(heads_.size(), kNone);
  boundaries_.reserve(heads_.size() - std::count(heads_.begin(), heads_.end(), kNone));
  // Euler's formula gives the number of faces.
  faceStarts_.reserve(boundaries_.capacity() / 2 + 3 - nodes_.size());
  faceStarts_.push_back(0);
  for (Arc first = 0; first < heads_.size(); ++first) {
    if (heads_[first] == kNone || faces_[first] != kNone)
      continue;
    for (Arc next = first; faces_[next] == kNone;) {
      faces_[next] = numFaces();
      boundaries_.push_back(next);
      next = reversed(next);
      do
        next = dir(next) == Dir::E ? next + 5 : next - 1;
      while (heads_[next] == kNone);
    }
    faceStarts_.push_back(std::uint32_t(boundaries_.size()));
  }
}

Face PlaneGraph::outside() const {
  // The least node has no neighbour beyond NW.
  Arc last = arc(0, Dir::NW);
  while (head(last) == kNone)
    --last;
  return left(last);
}

bool PlaneGraph::isTriangle(Face face) const {
  const Arc first = boundary(face).front();
  return head(arc(tail(first), turned(dir(first), 1))) != kNone;
}

Sides PlaneGraph::sidesOf(std::span<const Arc> crossed) const {
  std::vector<bool> isCrossed(heads_.size());
  for (const Arc arc : crossed)
    isCrossed[arc] = isCrossed[reversed(arc)] = true;

  constexpr std::uint8_t kUnseen = 2;
  Sides sides(numVertices(), kUnseen);
  sides[0] = 0;
  for (std::vector<Vertex> open{0}; !open.empty();) {
    const Vertex vertex = open.back();
    open.pop_back();
    forEachArc(vertex, [&](Arc arc, Vertex next) {
      if (sides[next] == kUnseen) {
        sides[next] = sides[vertex] ^ (isCrossed[arc] ? 1 : 0);
        open.push_back(next);
      }
    });
  }
  return sides;
}

Rows PlaneGraph::smallerSide(const Sides &sides) const {
  const std::size_t ones = std::count(sides.begin(), sides.end(), 1);
  const std::uint8_t side = 2 * ones <= sides.size() ? 1 : 0;
  Rows rows;
  for (Vertex vertex = 0; vertex < numVertices(); ++vertex)
    if (sides[vertex] == side)
      append(rows, {nodes_[vertex], 1});
  return rows;
}

} // namespace amb::stability
