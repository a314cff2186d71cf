#include "runtime/stability/cycle_search.h"

#include <algorithm>
#include <map>
#include <utility>

namespace amb::stability {
namespace {

constexpr std::uint32_t kOutOfBounds = kNone - 1;
/// Bounds the memory of one search at about half a gigabyte, whatever the effort.
constexpr std::size_t kMaxEntries = 40'000'000;

} // namespace

CycleSearch::CycleSearch(const PlaneGraph &graph, SparseCut &best, Limits limits)
    : graph_(graph), best_(best), limits_(std::move(limits)),
      size_(std::int32_t(graph.numVertices())) {
  assignAreas();
  for (Face face = 0; face < graph.numFaces(); ++face)
    if (!graph.isTriangle(face))
      sources_.push_back(face);
  std::stable_sort(sources_.begin(), sources_.end(), [&](Face a, Face b) {
    return graph.boundary(a).size() > graph.boundary(b).size();
  });
}

/// An edge of a spanning tree has the size of the subtree below it, and any other edge has none.
void CycleSearch::assignAreas() {
  Table<std::int32_t> sizes(size_, 0);
  Table<Arc> tree;
  tree.reserve(size_);
  const auto reach = [&](Arc arc, Vertex next) {
    if (std::exchange(sizes[next], 1) == 0)
      tree.push_back(arc);
  };
  sizes[0] = 1;
  graph_.forEachArc(0, reach);
  for (std::size_t i = 0; i + 1 < std::size_t(size_); ++i)
    graph_.forEachArc(graph_.head(tree[i]), reach);

  areas_.assign(6 * std::size_t(size_), 0);
  for (auto arc = tree.rbegin(); arc != tree.rend(); ++arc) {
    const std::int32_t below = sizes[graph_.head(*arc)];
    sizes[PlaneGraph::tail(*arc)] += below;
    areas_[*arc] = below;
    areas_[graph_.reversed(*arc)] = size_ - below;
  }
}

/// `area` must lie less than one turn outside the range from 0 to `size_ - 1`.
std::int32_t CycleSearch::wrapped(std::int64_t area) const {
  return std::int32_t(area < 0 ? area + size_ : area >= size_ ? area - size_ : area);
}

std::int64_t CycleSearch::smallerSide(std::int32_t area) const {
  return std::min(area, size_ - area);
}

std::int64_t CycleSearch::longestUseful() const {
  return (best_.numerator * (size_ / 2) - 1) / best_.denominator;
}

/// A cycle through triangles alone that has n nodes inside crosses at least 2·√(12n - 3) edges
/// (Harborth), so it is no better than a cut of that many edges with half of all nodes inside.
bool CycleSearch::mayLieAmongTriangles(std::int64_t length) const {
  const std::int64_t edges = std::min(length, longestUseful()) + 1;
  return edges * edges > 4 * (12 * std::int64_t(size_ / 2) - 3);
}

bool CycleSearch::run(std::int64_t length, std::int64_t &work) {
  placeOf_.assign(graph_.numFaces(), kNone);
  for (const Face source : sources_)
    if (!searchFrom(source, length, work))
      return false;
  for (Face face = 0; face < graph_.numFaces() && mayLieAmongTriangles(length); ++face)
    if (graph_.isTriangle(face) && !searchFrom(face, length, work))
      return false;
  return true;
}

bool CycleSearch::runRoughly(Face source, std::int64_t &work) {
  placeOf_.assign(graph_.numFaces(), kNone);
  slack_ = size_ / 32 + 1;
  return searchFrom(source, longestUseful(), work);
}

bool CycleSearch::searchFrom(Face source, std::int64_t length, std::int64_t &work) {
  findPlaces(source, std::min(length, longestUseful()));
  work -= std::int64_t(links_.size());
  steps_.assign(1, {{0, {0, 0}}});
  found_ = {};
  std::size_t numEntries = 0;
  const auto finished = [&] {
    return steps_.back().empty() || std::int64_t(steps_.size()) > std::min(length, longestUseful());
  };
  while (!finished() && work >= 0 && numEntries < kMaxEntries) {
    limits_.poll();
    work -= advance(length);
    numEntries += steps_.back().size();
  }
  const bool complete = finished();
  if (found_.length != 0 && slack_ == 0)
    keepBestCycle(traceWalk());
  for (const Place &place : places_)
    placeOf_[place.face] = kNone;
  placeOf_[source] = kOutOfBounds;
  return complete;
}

/// The faces that a cycle of `length` edges through `source` can reach, nearest first.
void CycleSearch::findPlaces(Face source, std::int64_t length) {
  places_.assign(1, {source, 0, 0});
  links_.clear();
  open_.clear();
  placeOf_[source] = 0;
  for (std::size_t i = 0; i < places_.size(); ++i) {
    places_[i].firstLink = std::uint32_t(links_.size());
    const std::int32_t distance = places_[i].distance, baseArea = places_[i].baseArea;
    for (const Arc arc : graph_.boundary(places_[i].face)) {
      const Face face = graph_.right(arc);
      const std::int32_t area = wrapped(baseArea + areas_[arc]);
      if (placeOf_[face] == kNone && 2 * (distance + 1) <= length) {
        placeOf_[face] = std::uint32_t(places_.size());
        places_.push_back({face, distance + 1, area});
      }
      if (const std::uint32_t from = placeOf_[face]; from < kOutOfBounds)
        links_.push_back({from, wrapped(places_[from].baseArea - area), arc});
    }
  }
}

std::span<const CycleSearch::Link> CycleSearch::linksOf(std::uint32_t place) const {
  const std::size_t end = place + 1 < places_.size() ? places_[place + 1].firstLink : links_.size();
  return {links_.data() + places_[place].firstLink, links_.data() + end};
}

/// Makes the places point to their entries among `entries`, or to none again.
void CycleSearch::indexEntries(const std::vector<Entry> &entries, bool present) {
  for (auto i = std::uint32_t(entries.size()); i-- > 0;) {
    Place &place = places_[entries[i].place];
    place.firstEntry = i;
    place.numEntries = present ? place.numEntries + 1 : 0;
  }
}

/// Makes the walks one edge longer, and returns the work that this took.
std::int64_t CycleSearch::advance(std::int64_t length) {
  const auto step = std::int32_t(steps_.size());
  const std::int64_t edgesLeft = std::min(length, longestUseful()) - step;
  // The area that one more edge must gain to be of use.
  const std::int64_t growth =
      std::max(best_.denominator / best_.numerator, size_ / 2 / (length + 1));
  steps_.emplace_back().reserve(steps_[step - 1].size());
  const std::vector<Entry> &previous = steps_[step - 1];
  indexEntries(previous, true);

  std::int64_t work = 0;
  for (std::uint32_t i = 0; i < previous.size(); i += places_[previous[i].place].numEntries)
    for (const Link &link : linksOf(previous[i].place)) {
      Place &place = places_[link.from];
      if (place.step == step || place.distance > edgesLeft)
        continue;
      gatherArrivals(link.from, previous);
      work += std::int64_t(linksOf(link.from).size() + arrivals_.size() + place.numOpen);
      if (link.from == 0)
        closeCycles(step);
      else
        admitArrivals(link.from, step, growth);
      place.step = step;
    }
  indexEntries(previous, false);
  return work;
}

/// The areas with which the `previous` walks reach `place` in one more step, by their lower ends.
void CycleSearch::gatherArrivals(std::uint32_t place, const std::vector<Entry> &previous) {
  arrivals_.clear();
  for (const Link &link : linksOf(place)) {
    const Place &from = places_[link.from];
    for (std::uint32_t i = from.firstEntry; i < from.firstEntry + from.numEntries; ++i) {
      const std::int32_t low = wrapped(previous[i].areas.low + link.area);
      const std::int32_t high = wrapped(previous[i].areas.high + link.area);
      if (low > high)
        arrivals_.push_back({0, high});
      arrivals_.push_back({low, low > high ? size_ - 1 : high});
    }
  }
  std::sort(arrivals_.begin(), arrivals_.end(),
            [](Interval a, Interval b) { return a.low < b.low; });
  for (std::size_t i = 1; slack_ > 0 && i < arrivals_.size(); ++i)
    if (arrivals_[i].low - arrivals_[i - 1].high <= slack_)
      arrivals_[i - 1].high = std::max(arrivals_[i - 1].high, arrivals_[i].low);
}

/// Enters the arrivals that are worth following. One is not, if a shorter walk came with an area
/// that differs by at most `growth` for each edge saved: any way on does as well for that walk.
void CycleSearch::admitArrivals(std::uint32_t index, std::int32_t step, std::int64_t growth) {
  Place &place = places_[index];
  if (place.step < 0)
    storeOpen(place, std::array{Interval{0, size_ - 1}});
  const auto margin = std::int32_t(
      place.step < 0 ? 0 : std::min<std::int64_t>(size_, growth * (step - place.step)));
  std::vector<Entry> &entries = steps_.back();
  stillOpen_.clear();
  auto arrival = arrivals_.begin();
  for (const Interval &open : std::span(open_).subspan(place.firstOpen, place.numOpen)) {
    std::int32_t low = open.low + margin;
    const std::int32_t high = open.high - margin;
    while (low <= high && arrival != arrivals_.end() && arrival->low <= high) {
      const Interval taken{std::max(low, arrival->low), std::min(high, arrival->high)};
      if (arrival->high <= high)
        ++arrival;
      if (taken.low > taken.high)
        continue;
      if (low < taken.low)
        stillOpen_.push_back({low, taken.low - 1});
      low = taken.high + 1;
      if (!entries.empty() && entries.back().place == index &&
          entries.back().areas.high + 1 == taken.low)
        entries.back().areas.high = taken.high;
      else
        entries.push_back({index, taken});
    }
    if (low <= high)
      stillOpen_.push_back({low, high});
  }
  storeOpen(place, stillOpen_);
}

void CycleSearch::storeOpen(Place &place, std::span<const Interval> areas) {
  place.numOpen = std::uint32_t(areas.size());
  if (place.numOpen > place.roomForOpen) {
    place.firstOpen = std::uint32_t(open_.size());
    place.roomForOpen = 2 * place.numOpen - 1;
    open_.resize(open_.size() + place.roomForOpen);
  }
  std::copy(areas.begin(), areas.end(), open_.begin() + place.firstOpen);
}

/// The arrivals are back at the source.
void CycleSearch::closeCycles(std::int32_t step) {
  for (const Interval &areas : arrivals_) {
    const std::int32_t area = std::clamp(size_ / 2, areas.low, areas.high);
    if (step * best_.denominator < best_.numerator * smallerSide(area)) {
      best_.numerator = step;
      best_.denominator = smallerSide(area);
      found_ = {step, area};
    }
  }
}

/// The arcs of the walk in `found_`, backwards, so that each is crossed from left to right.
std::vector<Arc> CycleSearch::traceWalk() {
  std::vector<Arc> walk;
  std::uint32_t place = 0;
  std::int32_t area = found_.area;
  for (std::int32_t step = found_.length - 1; step >= 0; --step) {
    indexEntries(steps_[step], true);
    const std::span<const Link> links = linksOf(place);
    const Link &link = *std::find_if(links.begin(), links.end(), [&](const Link &each) {
      const std::int32_t before = wrapped(area - each.area);
      const Place &from = places_[each.from];
      for (std::uint32_t i = from.firstEntry; i < from.firstEntry + from.numEntries; ++i)
        if (steps_[step][i].areas.low <= before && before <= steps_[step][i].areas.high)
          return true;
      return false;
    });
    indexEntries(steps_[step], false);
    walk.push_back(link.arc);
    place = link.from;
    area = wrapped(area - link.area);
  }
  return walk;
}

/// A closed walk splits into simple cycles, and one of them is at least as good as the whole.
void CycleSearch::keepBestCycle(const std::vector<Arc> &walk) {
  std::vector<Arc> path, bestCycle;
  std::map<Face, std::size_t> leftAt;
  for (const Arc arc : walk) {
    leftAt[graph_.left(arc)] = path.size();
    path.push_back(arc);
    const auto loop = leftAt.find(graph_.right(arc));
    if (loop == leftAt.end())
      continue;
    const std::vector<Arc> cycle(path.begin() + std::ptrdiff_t(loop->second), path.end());
    path.resize(path.size() - cycle.size());
    std::int32_t area = 0;
    for (const Arc crossed : cycle) {
      area = wrapped(area + areas_[crossed]);
      leftAt.erase(graph_.left(crossed));
    }
    const auto numEdges = std::int64_t(cycle.size());
    if (numEdges * best_.denominator <= best_.numerator * smallerSide(area)) {
      best_.numerator = numEdges;
      best_.denominator = smallerSide(area);
      bestCycle = cycle;
    }
  }
  best_.sides = graph_.sidesOf(bestCycle);
}

} // namespace amb::stability
