// A set of nodes, stored as runs along its rows, so that a large convex shape stays small.
#pragma once

#include "amb/grid.h"

#include <vector>

namespace amb::eval {

class Region {
public:
  /// The nodes `(x, y)` with `begin <= x < end`.
  struct Run {
    std::int32_t y, begin, end;
    friend bool operator==(Run, Run) = default;
  };

  /// Collects runs in any order; they may overlap.
  class Builder {
  public:
    void add(Run run);
    void add(Node node) { add({node.y, node.x, node.x + 1}); }
    Region finish();

  private:
    std::vector<Run> runs_;
  };

  /// By row, then by column; no two touch.
  const std::vector<Run> &runs() const { return runs_; }
  bool empty() const { return runs_.empty(); }
  std::uint64_t size() const;
  bool contains(Node node) const;
  /// Bit `i` says whether it has the node `i` steps east of `start`.
  std::uint64_t bitsFrom(Node start) const;

  template <class Visit> void forEach(Visit visit) const {
    for (const Run &run : runs_)
      for (std::int32_t x = run.begin; x < run.end; ++x)
        visit(Node{x, run.y});
  }

  Region shifted(Node offset) const;
  /// The nodes outside that have a neighbour inside.
  Region border() const;
  /// The connected parts, ordered by their first nodes.
  std::vector<Region> components() const;

  friend Region operator|(const Region &a, const Region &b);
  friend Region operator&(const Region &a, const Region &b);
  friend Region operator-(const Region &a, const Region &b);
  friend bool operator==(const Region &, const Region &) = default;

private:
  std::vector<Run> runs_;
};

} // namespace amb::eval
