// Every edge lies along an axis of the grid and keeps its direction. Two such segments meet exactly
// when their ranges overlap in all of x, y and x + y, and each range is linear in the time. The
// same ranges bound a group of edges, so that a tree of groups skips the pairs that stay apart.
#include "runtime/support/pages.h"
#include "runtime/verify/drawing.h"

#include <algorithm>
#include <bit>
#include <future>

namespace amb::verifying {
namespace {

/// x, y, x + y and a 0. Operators work on all four at once; comparisons give 0 or -1 in each.
using Axes [[gnu::vector_size(16)]] = std::int32_t;

Axes axesOf(Node node) { return Axes{node.x, node.y, node.x + node.y, 0}; }
Axes lower(Axes a, Axes b) { return a < b ? a : b; }
Axes higher(Axes a, Axes b) { return a < b ? b : a; }
bool any(Axes flags) {
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(flags);
  return (halves[0] | halves[1]) != 0;
}

/// The ranges at `t = 0` and at `t = 1`. Interpolated, they are exact for an edge, whose ends
/// never pass each other, and contain every edge of a group.
struct Envelope {
  Axes low0, high0, low1, high1;

  Envelope joined(const Envelope &other) const {
    return {lower(low0, other.low0), higher(high0, other.high0), lower(low1, other.low1),
            higher(high1, other.high1)};
  }
  std::int64_t extent() const {
    const Axes widths = higher(high0 - low0, high1 - low1);
    return std::int64_t(widths[0]) + widths[1] + widths[2];
  }
  /// A quick test: one axis separates the two in the same order at both times.
  bool staysApart(const Envelope &other) const {
    return any(((high0 < other.low0) & (high1 < other.low1)) |
               ((other.high0 < low0) & (other.high1 < low1)));
  }
  /// Whether one moves far against the other, for their size.
  bool slidesPast(const Envelope &other) const {
    const Axes way = (low1 - low0) - (other.low1 - other.low0), length = higher(way, -way);
    return std::max({length[0], length[1], length[2]}) >
           std::max({extent(), other.extent(), std::int64_t(32)});
  }
  bool startsApart(const Envelope &other) const {
    return any((high0 < other.low0) | (other.high0 < low0));
  }
};

/// A fraction with a positive denominator. Both parts are below 2^31, so products fit.
struct Time {
  std::int64_t numerator, denominator;
  bool operator<(Time other) const {
    return numerator * other.denominator < other.numerator * denominator;
  }
};
constexpr Time kStart{0, 1}, kFinish{1, 1}, kNever{2, 1};

/// The times from `first` to `last`; none when `last < first`.
struct Interval {
  Time first = kStart, last = kFinish;

  /// Keeps the times at which a gap that goes linearly from `gap0` to `gap1` is at most 0.
  void whileClosed(std::int64_t gap0, std::int64_t gap1) {
    if (gap0 > 0)
      first = std::max(first, gap1 > 0 ? kNever : Time{gap0, gap0 - gap1});
    else if (gap1 > 0)
      last = std::min(last, Time{-gap0, gap1 - gap0});
  }
};

/// The first time of contact, or `kNever`. Contact at `t = 0` alone is harmless: the structure is
/// valid then, and only the two ends of an expanding amoebot lie on each other.
Time firstContact(const Envelope &a, const Envelope &b) {
  Interval contact;
  for (int axis = 0; axis < 3; ++axis) {
    contact.whileClosed(a.low0[axis] - b.high0[axis], a.low1[axis] - b.high1[axis]);
    contact.whileClosed(b.low0[axis] - a.high0[axis], b.low1[axis] - a.high1[axis]);
  }
  return contact.last < contact.first || !(kStart < contact.last) ? kNever : contact.first;
}

/// A leaf holds the edges from `first` up to `last`; any other group, those of these two groups.
struct Group {
  Envelope box;
  std::uint32_t first, last;
  /// The shift of all its ends, if it is `rigid`.
  Node shift;
  bool rigid, leaf;

  bool movesWith(const Group &other) const { return rigid && other.rigid && shift == other.shift; }
};
constexpr std::size_t kLeafEdges = 16, kEdgesForThreads = 10'000;
constexpr std::int64_t kLeafExtent = 64;

class Search {
public:
  Search(const std::vector<End> &ends, const std::vector<Edge> &edges, std::vector<Group> &groups,
         const Limits &limits)
      : ends_(ends), edges_(edges), groups_(groups), limits_(limits) {}

  std::optional<Collision> run() {
    reserveLarge(groups_, edges_.size() / kLeafEdges * 9 / 4 + 1);
    for (std::uint32_t first = 0; first < edges_.size(); first = groups_.back().last)
      groups_.push_back(leafFrom(first));
    if (groups_.empty())
      return std::nullopt;
    const Group &root = groups_[join(0, groups_.size())];
    if (edges_.size() < kEdgesForThreads) {
      searchWithin(root);
      return found_;
    }
    Search other = *this;
    const std::launch aside = limits_.numThreads() > 1 ? std::launch::async : std::launch{};
    std::future<void> done =
        std::async(aside | std::launch::deferred, [&] { other.searchWithin(groups_[root.last]); });
    searchWithin(groups_[root.first]);
    searchBetween(groups_[root.first], groups_[root.last]);
    done.get();
    return other.earliest_ < earliest_ ? other.found_ : found_;
  }

private:
  struct Candidate {
    Envelope box;
    Edge edge;
  };
  using Candidates = std::array<Candidate, kLeafEdges>;

  Envelope boxOf(Edge edge) const {
    const End &from = ends_[edge.from], &to = ends_[edge.to];
    const Axes from0 = axesOf(from.node), from1 = axesOf(from.node + from.shift);
    const Axes to0 = axesOf(to.node), to1 = axesOf(to.node + to.shift);
    return {lower(from0, to0), higher(from0, to0), lower(from1, to1), higher(from1, to1)};
  }

  std::span<const Edge> edgesOf(const Group &group) const {
    const Group *first = &group, *last = &group;
    while (!first->leaf)
      first = &groups_[first->first];
    while (!last->leaf)
      last = &groups_[last->last];
    return std::span(edges_).subspan(first->first, last->last - first->first);
  }

  Group leafFrom(std::uint32_t first) const {
    Group leaf{boxOf(edges_[first]), first, first, ends_[edges_[first].from].shift, true, true};
    for (; leaf.last < std::min(first + kLeafEdges, edges_.size()); ++leaf.last) {
      const Edge edge = edges_[leaf.last];
      const Envelope box = leaf.box.joined(boxOf(edge));
      if (box.extent() > kLeafExtent)
        break;
      leaf.box = box;
      leaf.rigid &= ends_[edge.from].shift == leaf.shift && ends_[edge.to].shift == leaf.shift;
    }
    return leaf;
  }

  /// The root of a balanced tree over the leaves from `first` up to `last`.
  std::uint32_t join(std::uint32_t first, std::uint32_t last) {
    if (last - first == 1)
      return first;
    const std::uint32_t middle = first + (last - first) / 2;
    const std::uint32_t left = join(first, middle), right = join(middle, last);
    const Group &a = groups_[left], &b = groups_[right];
    groups_.push_back({a.box.joined(b.box), left, right, a.shift, a.movesWith(b), false});
    return groups_.size() - 1;
  }

  /// Edges that move alike stay as far apart as they are at the start.
  void searchWithin(const Group &group) {
    if (group.rigid)
      return;
    if (!group.leaf) {
      searchWithin(groups_[group.first]);
      searchWithin(groups_[group.last]);
      return searchBetween(groups_[group.first], groups_[group.last]);
    }
    Candidates all;
    const std::size_t count = select(group, group, all);
    for (std::size_t i = 0; i < count; ++i)
      for (std::size_t j = 0; j < i; ++j)
        if (!all[j].box.staysApart(all[i].box))
          examine(all[j], all[i]);
  }

  void searchBetween(const Group &a, const Group &b) {
    if (a.box.staysApart(b.box) || a.movesWith(b))
      return;
    if ((found_ || a.box.startsApart(b.box)) && !(firstContact(a.box, b.box) < earliest_))
      return;
    if (!(a.leaf && b.leaf) && a.box.slidesPast(b.box) &&
        lineStaysBetween(ends_, edgesOf(a), edgesOf(b)))
      return;
    if (!a.leaf && (b.leaf || a.box.extent() >= b.box.extent())) {
      searchBetween(groups_[a.first], b);
      return searchBetween(groups_[a.last], b);
    }
    if (!b.leaf) {
      searchBetween(a, groups_[b.first]);
      return searchBetween(a, groups_[b.last]);
    }
    if (++numLeafPairs_ % 4096 == 0)
      limits_.poll();
    Candidates fromA, fromB;
    const std::size_t countA = select(a, b, fromA), countB = countA > 0 ? select(b, a, fromB) : 0;
    for (std::size_t i = 0; i < countA; ++i)
      for (std::size_t j = 0; j < countB; ++j)
        if (!fromA[i].box.staysApart(fromB[j].box))
          examine(fromA[i], fromB[j]);
  }

  /// Lists the edges of `leaf` that may come near `other`, and returns their number.
  std::size_t select(const Group &leaf, const Group &other, Candidates &selected) const {
    std::size_t count = 0;
    for (std::uint32_t index = leaf.first; index < leaf.last; ++index) {
      selected[count] = {boxOf(edges_[index]), edges_[index]};
      count += selected[count].box.staysApart(other.box) ? 0 : 1;
    }
    return count;
  }

  void examine(const Candidate &a, const Candidate &b) {
    // An end has one edge in each direction at most, so two that share it meet nowhere else.
    if (a.edge.from == b.edge.from || a.edge.from == b.edge.to || a.edge.to == b.edge.from ||
        a.edge.to == b.edge.to)
      return;
    const Time time = firstContact(a.box, b.box);
    if (!(time < earliest_) || (!(time < kFinish) && finishSideBySide(a, b)))
      return;
    earliest_ = time;
    found_ = {Fraction(time.numerator, time.denominator), a.edge, b.edge};
  }

  /// Whether the edges finish on one contracted amoebot, as two different segments.
  bool finishSideBySide(const Candidate &a, const Candidate &b) const {
    const auto merge = [&](EndId first, EndId second) {
      const End &p = ends_[first], &q = ends_[second];
      return p.body == q.body && p.node + p.shift == q.node + q.shift;
    };
    return any((a.box.low1 != b.box.low1) | (a.box.high1 != b.box.high1)) &&
           (merge(a.edge.from, b.edge.from) || merge(a.edge.from, b.edge.to) ||
            merge(a.edge.to, b.edge.from) || merge(a.edge.to, b.edge.to));
  }

  const std::vector<End> &ends_;
  const std::vector<Edge> &edges_;
  std::vector<Group> &groups_;
  const Limits &limits_;
  std::size_t numLeafPairs_ = 0;
  Time earliest_ = kNever;
  std::optional<Collision> found_;
};

} // namespace

std::optional<Collision> firstCollision(const std::vector<End> &ends,
                                        const std::vector<Edge> &edges, const Limits &limits) {
  std::vector<Group> groups;
  return Search(ends, edges, groups, limits).run();
}

} // namespace amb::verifying
