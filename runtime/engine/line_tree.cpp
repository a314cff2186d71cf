#include "runtime/engine/line_tree.h"

#include "runtime/engine/separation.h"

#include <utility>

namespace amb::engine {
namespace {

template <typename Group> Group joined(const Group &a, const Group &b) {
  return {a.hull.joined(b.hull), a.shift == b.shift ? a.shift : kUnknownShift};
}

} // namespace

void LineTree::search(const Graph &graph, const Buffer<VertexId> &walk, const Buffer<Line> &lines,
                      std::optional<Contact> &best) {
  if (lines.empty())
    return;
  graph_ = &graph;
  walk_ = walk.begin();
  lines_ = {lines.begin(), lines.size()};
  best_ = &best;
  build();
  searchWithin({std::uint32_t(levels_.size() - 2), 0});
}

inline LineTree::Group LineTree::groupOf(Line line) const {
  const Vertex &first = (*graph_)[walk_[line.begin]], &last = (*graph_)[walk_[line.end]];
  // Within a longer line, expansions and contractions may cancel.
  const bool rigid = first.shift == last.shift && line.end - line.begin == 1;
  return {Hull::of(first, last), rigid ? first.shift : kUnknownShift};
}

void LineTree::buildLeaves() {
  groups_.clear();
  leaves_.clear();
  for (std::uint32_t index = 0; index < lines_.size(); ++index) {
    const Group group = groupOf(lines_[index]);
    if (index > 0 && index - leaves_.back() < kLeafSize) {
      if (const Group leaf = joined(groups_.back(), group); leaf.hull.width() <= kLeafWidth) {
        groups_.back() = leaf;
        continue;
      }
    }
    groups_.push(group);
    leaves_.push(index);
  }
  leaves_.push(std::uint32_t(lines_.size()));
}

void LineTree::build() {
  buildLeaves();
  levels_.assign({0, groups_.size()});
  for (std::size_t begin = 0, end = groups_.size(); end - begin > 1;) {
    for (std::size_t child = begin; child < end; child += 2)
      groups_.push(joined(groups_[child], groups_[std::min(child + 1, end - 1)]));
    begin = std::exchange(end, groups_.size());
    levels_.push_back(end);
  }
}

std::uint32_t LineTree::numChildren(GroupId id) const {
  return levels_[id.level - 1] + 2 * id.index + 1 < levels_[id.level] ? 2 : 1;
}

std::span<const Line> LineTree::linesOf(GroupId id) const {
  const std::size_t first = std::size_t(id.index) << id.level;
  const std::size_t last = std::min(first + (std::size_t(1) << id.level), leaves_.size() - 1);
  return lines_.subspan(leaves_[first], leaves_[last] - leaves_[first]);
}

/// Whether a line of some direction stays between two groups that slide past each other. If they do
/// not touch, that holds for all but a few of the pairs on each level.
bool LineTree::slideApart(GroupId a, GroupId b) const {
  if (!(*this)[a].hull.slidesPast((*this)[b].hull))
    return false;
  const auto leastOf = [&](GroupId id, Slant slant) {
    Least before(slant), after(slant);
    for (const Line line : linesOf(id)) {
      for (const std::uint32_t step : {line.begin, line.end}) {
        before.offer((*graph_)[walk_[step]].at);
        after.offer((*graph_)[walk_[step]].end());
      }
    }
    return std::pair(before.node(), after.node());
  };
  const Vertex &inA = (*graph_)[walk_[linesOf(a)[0].begin]],
               &inB = (*graph_)[walk_[linesOf(b)[0].begin]];
  return staySeparated(inA.at - inB.at, inA.end() - inB.end(), [&](Slant slant) {
    const auto [beforeA, afterA] = leastOf(a, slant);
    const auto [beforeB, afterB] = leastOf(b, {-slant.x, -slant.y});
    const Node before = beforeA - beforeB, after = afterA - afterB;
    return slant.of(before) < slant.of(after) ? before : after;
  });
}

inline bool LineTree::mayImprove(const Group &a, const Group &b) const {
  if (a.hull.staysApartFrom(b.hull) || (a.shift == b.shift && a.shift != kUnknownShift))
    return false;
  const std::optional<Time> time = firstOverlap(a.hull, b.hull);
  return time && (!*best_ || *time < (*best_)->time);
}

void LineTree::searchWithin(GroupId id) {
  if ((*this)[id].shift != kUnknownShift)
    return;
  if (id.level == 0)
    return searchLeaves(id, id);
  const GroupId left{id.level - 1, 2 * id.index}, right{id.level - 1, 2 * id.index + 1};
  searchWithin(left);
  if (numChildren(id) == 2) {
    searchWithin(right);
    searchBetween(left, right);
  }
}

void LineTree::searchBetween(GroupId a, GroupId b) {
  if (!mayImprove((*this)[a], (*this)[b]))
    return;
  if (a.level == 0 && b.level == 0)
    return searchLeaves(a, b);
  if (++numPairs_ % 4096 == 0)
    limits_.poll();
  if (slideApart(a, b))
    return;
  // The wider one is split, since a group is wide where the walk jumps.
  if (a.level == 0 || (b.level > 0 && (*this)[a].hull.width() < (*this)[b].hull.width()))
    std::swap(a, b);
  for (std::uint32_t child = 0; child < numChildren(a); ++child)
    searchBetween({a.level - 1, 2 * a.index + child}, b);
}

void LineTree::searchLeaves(GroupId a, GroupId b) {
  // First keep the lines of `b` that come near `a` at all.
  std::array<Hull, kLeafSize> hulls;
  std::array<Line, kLeafSize> near;
  std::size_t numNear = 0;
  for (const Line line : linesOf(b)) {
    hulls[numNear] = groupOf(line).hull;
    near[numNear] = line;
    numNear += hulls[numNear].staysApartFrom((*this)[a].hull) ? 0 : 1;
  }
  if (numNear == 0)
    return;

  const bool same = a.index == b.index;
  const std::span<const Line> lines = linesOf(a);
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const Hull hull = same ? hulls[index] : groupOf(lines[index]).hull;
    for (std::size_t other = same ? index + 1 : 0; other < numNear; ++other)
      if (!hull.staysApartFrom(hulls[other]))
        searchLines(lines[index], near[other]);
  }
}

void LineTree::searchLines(Line a, Line b) {
  // Lines from a common end run in different directions, so they touch nowhere else.
  for (const VertexId end : {walk_[a.begin], walk_[a.end]})
    if (end == walk_[b.begin] || end == walk_[b.end])
      return;
  if (!mayImprove(groupOf(a), groupOf(b)))
    return;
  if (a.end - a.begin < b.end - b.begin)
    std::swap(a, b);
  if (a.end - a.begin > 1) {
    const std::uint32_t middle = a.begin + (a.end - a.begin) / 2;
    searchLines({a.begin, middle}, b);
    searchLines({middle, a.end}, b);
  } else if (const auto contact = contactOf(*graph_, edgeAt(a.begin), edgeAt(b.begin))) {
    *best_ = contact;
  }
}

Edge LineTree::edgeAt(std::uint32_t step) const {
  const auto &links = (*graph_)[walk_[step]].links;
  return {walk_[step], int(std::ranges::find(links, walk_[step + 1]) - links.begin())};
}

} // namespace amb::engine
