#include "runtime/engine/collision.h"

namespace amb::engine {

std::optional<Contact> CollisionSearch::search(Graph &graph, bool connected) {
  graph_ = &graph;
  best_.reset();
  walk_.clear();
  dirs_.clear();
  lines_.clear();
  for (VertexId id = 0; id < graph.size(); ++id) {
    graph.prefetchBeyond(id);
    const Vertex &vertex = graph[id];
    if (connected) {
      if ((vertex.motion & Vertex::kAllDirs & ~vertex.walked) != 0)
        searchFace({id, vertex.motionDir()});
    } else {
      while ((vertex.kept & ~vertex.walked) != 0)
        poolOutline({id, *Bits(vertex.kept & ~vertex.walked)});
    }
  }
  if (!connected)
    tree_.search(graph, walk_, lines_, best_);
  return best_;
}

void CollisionSearch::searchFace(Edge start) {
  walk_.clear();
  dirs_.clear();
  const Shape shape = walkFrom(start);
  const bool isShort = walk_.size() <= kMaxShapeSteps + 1;
  Shape &known = harmless_[shape * 0x9E3779B97F4A7C15 >> (64 - kShapeTableBits)];
  if (isShort && known == shape)
    return;

  lines_.clear();
  listLines(0);
  unlistLines();
  tree_.search(*graph_, walk_, lines_, best_);
  if (isShort && !best_ && dependsOnShapeAlone())
    known = shape;
}

void CollisionSearch::poolOutline(Edge start) {
  const std::size_t begin = walk_.size();
  walkFrom(start);
  const auto moves = [&](VertexId vertex) { return (*graph_)[vertex].motion != 0; };
  if (enclosesNothing(begin) &&
      (walk_.size() - begin == 4 || std::none_of(&walk_[begin], walk_.end(), moves))) {
    walk_.resize(begin);
    dirs_.resize(begin);
  } else {
    listLines(begin);
  }
}

CollisionSearch::Shape CollisionSearch::walkFrom(Edge start) {
  Graph &graph = *graph_;
  Shape shape = 1;
  Edge edge = start;
  do {
    Vertex &vertex = graph[edge.from];
    vertex.walked |= bitOf(edge.dir);
    // A straight outline crosses tile after tile, at even steps in memory.
    if (walk_.size() >= kTileSide)
      graph.prefetch(edge.from + 4 * (edge.from - walk_[walk_.size() - kTileSide]));
    walk_.push(edge.from);
    dirs_.push(std::uint8_t(edge.dir));
    const int motion = vertex.stretches(edge.dir) ? 1 + int(vertex.contracts()) : 0;
    shape = shape << 5 | Shape(motion << 3 | edge.dir);
    edge = graph.next(edge);
  } while (edge.from != start.from || edge.dir != start.dir);
  walk_.push(start.from);
  dirs_.push(std::uint8_t(start.dir));
  return shape;
}

/// It takes six edges to go around a node, and an outer outline turns clockwise.
bool CollisionSearch::enclosesNothing(std::size_t begin) const {
  if (walk_.size() - begin > 6)
    return false;
  int turn = 0;
  for (std::size_t step = begin; step + 1 < walk_.size(); ++step)
    turn += (dirs_[step + 1] - dirs_[step] + 9) % 6 - 3;
  return turn > 0;
}

/// The shape does not show a contracting amoebot that has both ends on the walk but lies off it.
bool CollisionSearch::dependsOnShapeAlone() const {
  const auto onWalk = [&](VertexId vertex) { return std::ranges::count(walk_, vertex) > 0; };
  const auto isStep = [&](VertexId a, VertexId b) {
    return std::ranges::adjacent_find(walk_, [&](VertexId from, VertexId to) {
             return (from == a && to == b) || (from == b && to == a);
           }) != walk_.end();
  };
  return std::ranges::none_of(walk_, [&](VertexId id) {
    const Vertex &vertex = (*graph_)[id];
    return vertex.contracts() && onWalk(vertex.partner()) && !isStep(id, vertex.partner());
  });
}

void CollisionSearch::listLines(std::size_t begin) {
  Graph &graph = *graph_;
  int lineDir = -1;
  for (auto step = std::uint32_t(begin); step + 1 < walk_.size(); ++step) {
    graph.prefetch(walk_[std::min<std::size_t>(step + 48, walk_.size() - 1)]);
    const int dir = dirs_[step];
    if ((graph[walk_[step + 1]].listed & bitOf(reversed(dir))) != 0) {
      lineDir = -1;
      continue;
    }
    graph[walk_[step]].listed |= bitOf(dir);
    if (dir == lineDir)
      lines_.back().end = step + 1;
    else
      lines_.push({step, step + 1});
    lineDir = dir;
  }
}

void CollisionSearch::unlistLines() {
  for (const Line line : lines_)
    for (std::uint32_t step = line.begin; step < line.end; ++step)
      (*graph_)[walk_[step]].listed = 0;
}

} // namespace amb::engine
