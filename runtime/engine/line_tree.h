// The first contact among many edges: a tree of hulls over straight lines, tested against itself.
#pragma once

#include "amb/limits.h"
#include "runtime/engine/contact.h"

namespace amb::engine {

/// The steps `begin` to `end` of a walk, all in one direction. A line cannot touch itself.
struct Line {
  std::uint32_t begin, end;
};

class LineTree {
public:
  /// The limits must outlive it.
  explicit LineTree(const Limits &limits) : limits_(limits) {}

  /// Lowers `best` to the first contact between two of the lines, if that is earlier. `walk` holds
  /// their vertices, and no edge may be in two of them. It is fast when lines that follow each
  /// other are close, and move alike.
  void search(const Graph &graph, const Buffer<VertexId> &walk, const Buffer<Line> &lines,
              std::optional<Contact> &best);

private:
  /// Some lines in a row: a leaf on level 0, and two groups of the level below on each other.
  struct Group {
    Hull hull;
    /// The displacement of all its vertices, or `kUnknownShift` if they have several.
    Node shift;
  };
  struct GroupId {
    std::uint32_t level, index;
  };
  /// A leaf has at most that many lines, and only a single line makes it wider than that.
  static constexpr std::uint32_t kLeafSize = 8;
  static constexpr std::int32_t kLeafWidth = 32;

  void buildLeaves();
  void build();
  Group groupOf(Line line) const;
  const Group &operator[](GroupId id) const { return groups_[levels_[id.level] + id.index]; }
  /// One or two groups.
  std::uint32_t numChildren(GroupId id) const;
  std::span<const Line> linesOf(GroupId id) const;
  bool mayImprove(const Group &a, const Group &b) const;
  bool slideApart(GroupId a, GroupId b) const;

  void searchWithin(GroupId id);
  void searchBetween(GroupId a, GroupId b);
  void searchLeaves(GroupId a, GroupId b);
  void searchLines(Line a, Line b);
  Edge edgeAt(std::uint32_t step) const;

  const Limits &limits_;
  std::size_t numPairs_ = 0;
  const Graph *graph_ = nullptr;
  const VertexId *walk_ = nullptr;
  std::span<const Line> lines_;
  std::optional<Contact> *best_ = nullptr;
  Buffer<Group> groups_;
  /// Where each leaf starts in `lines_`, and where the last one ends.
  Buffer<std::uint32_t> leaves_;
  /// Where each level starts in `groups_`, and where the last one ends.
  std::vector<std::size_t> levels_;
};

} // namespace amb::engine
