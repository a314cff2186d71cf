// The sparsest cut of a plane graph, as a shortest cycle through its faces (after Park and
// Phillips).
#pragma once

#include "runtime/stability/plane_graph.h"

namespace amb::stability {

/// A cut with `numerator` edges and `denominator` nodes on its smaller side; at first, none.
struct SparseCut {
  std::int64_t numerator = 1, denominator = 0;
  Sides sides;

  Fraction ratio() const { return {numerator, denominator}; }
};

/// Each arc has an area, such that the areas along a cycle through faces add up to the number of
/// nodes on one side of it, modulo the number of all nodes. From one face at a time, a
/// breadth-first search finds the areas with which each other face can be reached, as intervals.
class CycleSearch {
public:
  static constexpr std::int64_t kNoLimit = std::int64_t(1) << 48;

  /// `best` must hold a cut, and is improved in place.
  CycleSearch(const PlaneGraph &graph, SparseCut &best, Limits limits = {});

  /// A cut of more edges cannot be better than the best one.
  std::int64_t longestUseful() const;

  /// Proves that no cut is better than both the best one and a cut of `length + 1` edges through
  /// the middle. Takes its steps off `work`, and returns false, with nothing proven, if that runs
  /// out.
  bool run(std::int64_t length, std::int64_t &work);

  /// The same for the cuts through one face. Areas that are close count as a range, which saves
  /// work among many holes. So the best ratio may become one that no cut has, and its sides are not
  /// kept: it is only a lower bound.
  bool runRoughly(Face source, std::int64_t &work);

private:
  /// Both ends are included.
  struct Interval {
    std::int32_t low, high;
  };
  /// A face near the source. Its areas count from that of one shortest way to it.
  struct Place {
    Face face;
    std::int32_t distance, baseArea;
    std::uint32_t firstLink = 0;
    /// The last step that tried to reach it, and its entries in that step or the one before.
    std::int32_t step = -1;
    std::uint32_t firstEntry = 0, numEntries = 0;
    /// In `open_`, the areas with which reaching it was still worthwhile after `step`.
    std::uint32_t firstOpen = 0, numOpen = 0, roomForOpen = 0;
  };
  /// The way into a place from its neighbour `from`, against `arc`.
  struct Link {
    std::uint32_t from;
    std::int32_t area;
    Arc arc;
  };
  /// Areas with which a place is first reached in a step.
  struct Entry {
    std::uint32_t place;
    Interval areas;
  };

  void assignAreas();
  std::int32_t wrapped(std::int64_t area) const;
  std::int64_t smallerSide(std::int32_t area) const;
  bool mayLieAmongTriangles(std::int64_t length) const;

  bool searchFrom(Face source, std::int64_t length, std::int64_t &work);
  void findPlaces(Face source, std::int64_t length);
  std::span<const Link> linksOf(std::uint32_t place) const;
  void indexEntries(const std::vector<Entry> &entries, bool present);
  std::int64_t advance(std::int64_t length);
  void gatherArrivals(std::uint32_t place, const std::vector<Entry> &previous);
  void admitArrivals(std::uint32_t place, std::int32_t step, std::int64_t growth);
  void storeOpen(Place &place, std::span<const Interval> areas);
  void closeCycles(std::int32_t step);
  std::vector<Arc> traceWalk();
  void keepBestCycle(const std::vector<Arc> &walk);

  const PlaneGraph &graph_;
  SparseCut &best_;
  Limits limits_;
  std::int32_t size_;
  /// Areas that differ by no more than this are joined.
  std::int32_t slack_ = 0;
  /// For crossing each arc from left to right.
  Table<std::int32_t> areas_;
  /// Holes and the outside first, the longest boundary first.
  std::vector<Face> sources_;

  /// Each face's index in `places_`. Faces that were a source before are out of bounds.
  Table<std::uint32_t> placeOf_;
  Table<Place> places_;
  Table<Link> links_;
  Table<Interval> open_;
  /// The entries of each step so far.
  std::vector<std::vector<Entry>> steps_;
  std::vector<Interval> arrivals_, stillOpen_;
  /// The closed walk that last improved the best ratio.
  struct {
    std::int32_t length = 0, area = 0;
  } found_;
};

} // namespace amb::stability
