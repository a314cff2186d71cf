#include "runtime/stability/released_forest.h"

#include <algorithm>
#include <deque>

namespace amb::stability {
namespace {

/// Appends the tree of `start` to `order`, nearest face first, and notes each face's distance.
void walkTree(const PlaneGraph &graph, Face start, Table<Face> &order,
              Table<std::uint32_t> &distances) {
  distances[start] = 0;
  order.push_back(start);
  for (std::size_t i = order.size() - 1; i < order.size(); ++i)
    for (const Arc arc : graph.boundary(order[i]))
      if (graph.isReleased(arc) && distances[graph.right(arc)] == kNone) {
        distances[graph.right(arc)] = distances[order[i]] + 1;
        order.push_back(graph.right(arc));
      }
}

} // namespace

ReleasedForest::ReleasedForest(const PlaneGraph &graph) : graph_(graph), places_(graph.numFaces()) {
  Table<std::uint32_t> distances(graph.numFaces(), kNone);
  for (Vertex vertex = 0; vertex < graph.numVertices(); ++vertex)
    graph.forEachArc(vertex, [&](Arc arc, Vertex) {
      if (graph.isReleased(arc) && places_[graph.left(arc)].tree == kNone)
        addTree(graph.left(arc), distances);
    });
}

void ReleasedForest::addTree(Face start, Table<std::uint32_t> &distances) {
  const std::size_t first = faces_.size();
  const auto walkFromFarthest = [&] {
    const Face farthest = faces_.back();
    for (; faces_.size() > first; faces_.pop_back())
      distances[faces_.back()] = kNone;
    walkTree(graph_, farthest, faces_, distances);
  };
  walkTree(graph_, start, faces_, distances);
  walkFromFarthest();
  const Tree tree{faces_[first], distances[faces_.back()]};
  for (std::size_t i = first; i < faces_.size(); ++i)
    places_[faces_[i]] = {std::uint32_t(trees_.size()), distances[faces_[i]], 0};
  walkFromFarthest();
  for (std::size_t i = first; i < faces_.size(); ++i) {
    Place &place = places_[faces_[i]];
    place.doubleDepth = 2 * std::max(place.fromTip, distances[faces_[i]]) - tree.diameter;
  }
  trees_.push_back(tree);
}

Fraction ReleasedForest::lowerBound() const {
  std::int64_t doubleLoad = 0;
  for (const Face face : faces_)
    for (const Arc arc : graph_.boundary(face))
      if (!graph_.isReleased(arc) && !graph_.isInsideObject(arc) && graph_.right(arc) != face)
        doubleLoad = std::max<std::int64_t>(doubleLoad, places_[face].doubleDepth +
                                                            places_[graph_.right(arc)].doubleDepth);
  const auto numReleased = std::int64_t(faces_.size() - trees_.size());
  return std::max(Fraction(2, 2 + doubleLoad), Fraction(1, 1 + numReleased));
}

/// Ways from a tree's tip back to that tree, over few kept edges and any bonds of other trees.
class ReleasedForest::Search {
public:
  Search(const ReleasedForest &forest, Fraction ratio)
      : graph_(forest.graph_), places_(forest.places_), visits_(graph_.numFaces()), ratio_(ratio) {}

  /// Returns the number of edges looked at.
  std::size_t run(std::uint32_t index, const Tree &tree) {
    std::size_t work = 0;
    Face bestEnd = kNone;
    open_.assign(1, {tree.tip, {index, kNone, 0, 0}});
    while (!open_.empty()) {
      const auto [face, visit] = open_.front();
      open_.pop_front();
      if (visits_[face].tree == index)
        continue;
      visits_[face] = visit;
      if (places_[face].tree == index && face != tree.tip &&
          improves(visit.kept, visit.released + places_[face].fromTip)) {
        ratio_ = Fraction(visit.kept, visit.kept + visit.released + places_[face].fromTip);
        bestEnd = face;
      }
      // The way back may gain as much again along another tree.
      if (!improves(visit.kept, 2 * std::int64_t(tree.diameter)))
        break;
      work += graph_.boundary(face).size();
      spread(face, visit);
    }
    if (bestEnd != kNone)
      traceCut(bestEnd, tree.tip);
    return work;
  }

  std::vector<Arc> takeCut() { return std::move(cut_); }

private:
  struct Visit {
    /// The tree whose search made the visit.
    std::uint32_t tree = kNone;
    Arc entry = kNone;
    std::uint32_t kept = 0, released = 0;
  };

  bool improves(std::int64_t kept, std::int64_t released) const {
    return kept * ratio_.denominator() < ratio_.numerator() * (kept + released);
  }

  void spread(Face face, const Visit &visit) {
    for (const Arc arc : graph_.boundary(face)) {
      const Face next = graph_.right(arc);
      if (visits_[next].tree == visit.tree || graph_.isInsideObject(arc))
        continue;
      if (!graph_.isReleased(arc))
        open_.push_back({next, {visit.tree, arc, visit.kept + 1, visit.released}});
      else if (places_[face].tree != visit.tree)
        open_.push_front({next, {visit.tree, arc, visit.kept, visit.released + 1}});
    }
  }

  void traceCut(Face end, Face tip) {
    cut_.clear();
    for (Face face = end; face != tip; face = graph_.left(cut_.back()))
      cut_.push_back(visits_[face].entry);
    for (Face face = end; face != tip; face = graph_.right(cut_.back())) {
      const std::span<const Arc> arcs = graph_.boundary(face);
      cut_.push_back(*std::find_if(arcs.begin(), arcs.end(), [&](Arc arc) {
        return graph_.isReleased(arc) && places_[graph_.right(arc)].fromTip < places_[face].fromTip;
      }));
    }
  }

  const PlaneGraph &graph_;
  const Table<Place> &places_;
  Table<Visit> visits_;
  std::deque<std::pair<Face, Visit>> open_;
  Fraction ratio_;
  std::vector<Arc> cut_;
};

std::vector<Arc> ReleasedForest::findCutBelow(Fraction ratio) const {
  Table<std::uint32_t> longestFirst(trees_.size());
  std::iota(longestFirst.begin(), longestFirst.end(), 0);
  std::stable_sort(longestFirst.begin(), longestFirst.end(), [&](std::uint32_t a, std::uint32_t b) {
    return trees_[a].diameter > trees_[b].diameter;
  });
  // A few passes over the graph, so that the bounds stay quick at any size.
  const std::size_t budget = 12 * std::size_t(graph_.numVertices());
  Search search(*this, ratio);
  for (std::size_t i = 0, work = 0; i < longestFirst.size() && work < budget; ++i)
    work += search.run(longestFirst[i], trees_[longestFirst[i]]);
  return search.takeCut();
}

} // namespace amb::stability
