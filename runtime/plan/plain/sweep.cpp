#include "runtime/plan/plain/sweep.h"

#include <algorithm>
#include <limits>

namespace amb::planning {
namespace {

struct Stretch {
  std::int32_t foot, top;
};

/// While some column has two runs, the highest foot lies at least two above the lowest top. A
/// resting run beside a falling one has a lower foot, so it touches the node that the falling one
/// reaches for, and that node stays. So do those of falling neighbours. Rising is the same.
class Sweep {
public:
  Sweep(const Nodes &nodes, BeatWriter &writer)
      : writer_(writer), west_(std::ranges::min(nodes, {}, &Node::x).x),
        columns_(std::ranges::max(nodes, {}, &Node::x).x - west_ + 1) {
    for (const Node node : nodes) {
      std::vector<Stretch> &runs = columns_[node.x - west_];
      if (!runs.empty() && runs.back().top + 1 == node.y) {
        ++runs.back().top;
      } else {
        numGaps_ += runs.empty() ? 0 : 1;
        runs.push_back({node.y, node.y});
      }
    }
  }

  Nodes run() {
    while (numGaps_ > 0)
      stride();
    Nodes nodes;
    for (std::int32_t i = 0; i < std::ssize(columns_); ++i)
      for (std::int32_t y = columns_[i].front().foot; y <= columns_[i].front().top; ++y)
        nodes.push_back({west_ + i, y});
    return nodes;
  }

private:
  /// A run, by the amoebot at its front.
  struct Mover {
    Node front;
    Dir dir;
    std::int32_t numFollowers;
  };

  void stride() {
    std::int32_t foot = columns_[0].back().foot, top = columns_[0].front().top;
    for (const std::vector<Stretch> &runs : columns_) {
      foot = std::max(foot, runs.back().foot);
      top = std::min(top, runs.front().top);
    }
    writer_.effort.note(columns_.size());
    std::vector<Mover> movers;
    for (std::int32_t i = 0; i < std::ssize(columns_); ++i) {
      // A gap of one node closes from above, and the run below then has another top.
      if (columns_[i].back().foot == foot)
        movers.push_back(fall(i));
      if (columns_[i].front().top == top)
        movers.push_back(rise(i));
    }
    for (const Mover &mover : movers)
      writer_.add(Track{{mover.front}, {mover.front, mover.dir}});
    writer_.endRound();
    for (const auto &[front, dir, numFollowers] : movers) {
      writer_.add(Track{{front, dir}, {front + step(dir)}});
      writer_.add(Convoy{front - step(dir), step(dir), numFollowers, opposite(dir)});
    }
    writer_.endRound();
  }

  Mover fall(std::int32_t column) {
    std::vector<Stretch> &runs = columns_[column];
    const Stretch run = runs.back();
    runs.back() = {run.foot - 1, run.top - 1};
    if (runs.size() > 1)
      joinIfTouching(runs, runs.size() - 2);
    return {{west_ + column, run.foot}, Dir::SW, run.top - run.foot};
  }

  Mover rise(std::int32_t column) {
    std::vector<Stretch> &runs = columns_[column];
    const Stretch run = runs.front();
    runs.front() = {run.foot + 1, run.top + 1};
    if (runs.size() > 1)
      joinIfTouching(runs, 0);
    return {{west_ + column, run.top}, Dir::NE, run.top - run.foot};
  }

  void joinIfTouching(std::vector<Stretch> &runs, std::size_t lower) {
    if (runs[lower].top + 1 != runs[lower + 1].foot)
      return;
    runs[lower].top = runs[lower + 1].top;
    runs.erase(runs.begin() + std::ptrdiff_t(lower) + 1);
    --numGaps_;
  }

  BeatWriter &writer_;
  std::int32_t west_;
  std::vector<std::vector<Stretch>> columns_;
  std::size_t numGaps_ = 0;
};

/// The amoebots of a row, and the columns that have their lowest and their highest one in it.
struct RowCensus {
  std::uint32_t size = 0, numFeet = 0, numTops = 0;
};

std::vector<RowCensus> censusOf(const Nodes &nodes, Basis basis) {
  Node least = basis.toLocal(nodes.front()), greatest = least;
  for (const Node node : nodes) {
    const Node at = basis.toLocal(node);
    least = {std::min(least.x, at.x), std::min(least.y, at.y)};
    greatest = {std::max(greatest.x, at.x), std::max(greatest.y, at.y)};
  }
  std::vector<RowCensus> rows(greatest.y - least.y + 1);
  std::vector<Stretch> columns(greatest.x - least.x + 1,
                               {std::numeric_limits<std::int32_t>::max(), 0});
  for (const Node node : nodes) {
    const Node at = basis.toLocal(node) - least;
    ++rows[at.y].size;
    columns[at.x] = {std::min(columns[at.x].foot, at.y), std::max(columns[at.x].top, at.y)};
  }
  for (const Stretch column : columns) {
    ++rows[column.foot].numFeet;
    ++rows[column.top].numTops;
  }
  return rows;
}

} // namespace

Nodes sweep(const Nodes &nodes, BeatWriter &writer) { return Sweep(nodes, writer).run(); }

// A row with a gap is cleared by whichever front comes first. The rising one spends a stride on
// each row that has a column ending or broken below it, and the falling one likewise.
SweepCost sweepCost(const Nodes &nodes, Basis basis) {
  const std::vector<RowCensus> rows = censusOf(nodes, basis);
  std::uint32_t numColumns = 0;
  for (const RowCensus &row : rows)
    numColumns += row.numFeet;
  std::uint32_t numBegun = 0, numEnded = 0, rises = 0, falls = 0;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> gaps;
  for (const RowCensus &row : rows) {
    numBegun += row.numFeet;
    rises += numBegun > row.size ? 1 : 0;
    if (numBegun - numEnded > row.size)
      gaps.emplace_back(rises, falls);
    falls += numColumns - numEnded > row.size ? 1 : 0;
    numEnded += row.numTops;
  }
  std::uint32_t strides = 0;
  for (const auto &[risesBelow, fallsBelow] : gaps)
    strides = std::max(strides, std::min(risesBelow, falls - fallsBelow));
  return {2 * std::uint64_t(strides), numColumns};
}

} // namespace amb::planning
