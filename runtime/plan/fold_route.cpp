#include "runtime/plan/fold_route.h"

#include "runtime/plan/cells.h"

#include <algorithm>

// This file works in coordinates whose x runs along the line to be made.
namespace amb::planning {
namespace {

/// The occupied cells `begin..end` of a row, with a free one on each side.
struct Span {
  std::int32_t begin, end;
  /// The spots in it that still have two modules.
  std::vector<std::size_t> doubles;
};

/// Drains one row. No other row has a say in it.
class RowDrain {
public:
  RowDrain(Fold &fold, std::int32_t y) : fold_(fold), y_(y) {}

  /// Call from west to east.
  void add(std::int32_t x, bool isDouble) {
    if (spans_.empty() || spans_.back().end != x)
      spans_.push_back({x, x});
    ++spans_.back().end;
    if (isDouble) {
      spans_.back().doubles.push_back(fold_.spots.size());
      ++numDoubles_;
    }
    fold_.spots.push_back({{x, y_}});
  }

  void drain(Effort &effort) {
    while (numDoubles_ > 0) {
      effort.note(spans_.size());
      ++pass_;
      spill();
      joinSpans();
    }
    fold_.numPasses = std::max(fold_.numPasses, pass_);
  }

private:
  /// Each span fills the gap to its west and then that to its east. The last one has all the room
  /// it needs to the east.
  void spill() {
    for (std::size_t i = 0; i < spans_.size(); ++i) {
      Span &span = spans_[i];
      const bool isLast = i + 1 == spans_.size();
      while (!span.doubles.empty() && !isLast && (i == 0 || spans_[i - 1].end < span.begin))
        pour(span, --span.begin);
      while (!span.doubles.empty() && (isLast || span.end < spans_[i + 1].begin))
        pour(span, span.end++);
    }
  }

  void pour(Span &span, std::int32_t x) {
    fold_.spots[span.doubles.back()].drainedIn = pass_;
    fold_.spots.push_back({{x, y_}, pass_});
    span.doubles.pop_back();
    --numDoubles_;
  }

  void joinSpans() {
    std::size_t last = 0;
    for (std::size_t i = 1; i < spans_.size(); ++i) {
      Span &kept = spans_[last], &span = spans_[i];
      if (kept.end != span.begin) {
        std::swap(spans_[++last], span);
        continue;
      }
      kept.end = span.end;
      if (kept.doubles.size() < span.doubles.size())
        std::swap(kept.doubles, span.doubles);
      kept.doubles.insert(kept.doubles.end(), span.doubles.begin(), span.doubles.end());
    }
    spans_.resize(last + 1);
  }

  Fold &fold_;
  std::int32_t y_;
  std::vector<Span> spans_;
  std::size_t numDoubles_ = 0;
  std::uint32_t pass_ = 0;
};

Fold foldAndDrain(std::vector<Node> cells, Axis axis, Effort &effort) {
  effort.note(cells.size());
  Fold fold{.axis = axis, .before = cells};
  const std::int32_t least = seenAlong(axis, boundsOf(cells).least).x;
  for (Node &cell : cells) {
    std::int32_t &coordinate = axis == Axis::X ? cell.x : cell.y;
    coordinate = least + (coordinate - least) / 2;
  }
  std::sort(cells.begin(), cells.end());
  for (std::size_t i = 0; i < cells.size();) {
    const std::int32_t y = cells[i].y;
    RowDrain row(fold, y);
    while (i < cells.size() && cells[i].y == y) {
      const bool isDouble = i + 1 < cells.size() && cells[i + 1] == cells[i];
      row.add(cells[i].x, isDouble);
      i += isDouble ? 2 : 1;
    }
    row.drain(effort);
  }
  return fold;
}

/// Folds along x while some row has a gap, and then along y while there are two rows.
std::optional<Axis> nextAxis(const std::vector<Node> &sorted) {
  const auto apart = [](Node a, Node b) { return a.y == b.y && a.x + 1 != b.x; };
  if (std::ranges::adjacent_find(sorted, apart) != sorted.end())
    return Axis::X;
  if (sorted.front().y != sorted.back().y)
    return Axis::Y;
  return std::nullopt;
}

void reframe(std::vector<Node> &cells, Axis axis) {
  for (Node &cell : cells)
    cell = seenAlong(axis, cell);
}

/// Takes a fold back to the coordinates of the shape.
Fold reframed(Fold fold, Axis axis) {
  fold.drainAxis = axis;
  fold.axis = fold.axis == Axis::X ? axis : crossing(axis);
  reframe(fold.before, axis);
  for (Fold::Spot &spot : fold.spots)
    spot.cell = seenAlong(axis, spot.cell);
  return fold;
}

} // namespace

FoldRoute foldToLine(FoldRoute route, Axis axis, Effort &effort) {
  std::vector<Node> &cells = route.cells;
  reframe(cells, axis);
  std::sort(cells.begin(), cells.end());
  while (const std::optional<Axis> foldAxis = nextAxis(cells)) {
    Fold fold = foldAndDrain(cells, *foldAxis, effort);
    std::ranges::transform(fold.spots, cells.begin(), &Fold::Spot::cell);
    std::sort(cells.begin(), cells.end());
    route.folds.push_back(std::make_shared<Fold>(reframed(std::move(fold), axis)));
  }
  reframe(cells, axis);
  return route;
}

} // namespace amb::planning
