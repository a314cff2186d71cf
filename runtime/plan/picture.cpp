#include "runtime/plan/picture.h"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <tuple>

namespace amb::planning {
namespace {

enum class Lie : std::uint8_t { Contracted, Along, Across };

/// Amoebots that lie alike and end to end, on the line of their least nodes.
struct Train {
  std::int32_t position = 0, count = 0;
  Lie lie = Lie::Contracted;

  std::int32_t positionOf(std::int32_t i) const {
    return position + (lie == Lie::Along ? 2 * i : i);
  }
  friend bool operator==(Train, Train) = default;
};

/// Trains are as long as they can be, so equal lines have equal lists.
using Line = std::vector<Train>;

void append(Line &line, Train train) {
  if (!line.empty() && line.back().lie == train.lie &&
      line.back().positionOf(line.back().count) == train.position)
    line.back().count += train.count;
  else
    line.push_back(train);
}

constexpr std::int32_t kNoLine = std::numeric_limits<std::int32_t>::max();

constexpr auto precedes = [](const Block &a, const Block &b) {
  const auto key = [](const Block &block) {
    return std::tie(block.corner.y, block.corner.x, block.size.x, block.size.y, block.pattern,
                    block.lean);
  };
  return key(a) < key(b);
};

Fill transposed(Fill fill) {
  return fill == Fill::AlongX ? Fill::AlongY : fill == Fill::AlongY ? Fill::AlongX : fill;
}

Picture transposed(Picture picture) {
  std::erase_if(picture, [](const Block &block) { return block.lean != 0; });
  for (Block &block : picture)
    block = {seenAlong(Axis::Y, block.corner),
             seenAlong(Axis::Y, block.size),
             {transposed(block.pattern.black), transposed(block.pattern.white)}};
  return picture;
}

/// A bar has one amoebot in each row. Those in its slope are contracted.
void readBar(const Block &bar, std::int32_t y, Line &line) {
  const std::int32_t depth = bar.corner.y + bar.size.y - 1 - y;
  const bool inSlope = depth >= 2 && depth < bar.lean + 2;
  append(line, {bar.corner.x + std::clamp(depth - 1, 0, bar.lean), 1,
                inSlope ? Lie::Contracted : Lie::Along});
}

void readBricks(const Block &block, std::int32_t y, Line &line) {
  const auto [black, white] = block.pattern;
  const bool lowerRow = (y - block.corner.y) % 2 == 0;
  const std::int32_t width = black == white && black != Fill::Diagonal ? block.size.x : 2;
  for (std::int32_t x = block.corner.x; x < block.corner.x + block.size.x; x += width) {
    switch (((x ^ y) & 2) == 0 ? black : white) {
    case Fill::AlongX:
      append(line, {x, width / 2, Lie::Along});
      break;
    case Fill::AlongY:
      if (lowerRow)
        append(line, {x, width, Lie::Across});
      break;
    case Fill::Full:
      append(line, {x, width, Lie::Contracted});
      break;
    case Fill::Diagonal:
      append(line, {lowerRow ? x + 1 : x, 1, Lie::Contracted});
      break;
    }
  }
}

/// Reads the rows of a picture from the south, and skips the empty ones.
class Scanner {
public:
  explicit Scanner(Picture picture) : blocks_(std::move(picture)) {
    std::erase_if(blocks_,
                  [](const Block &block) { return block.size.x == 0 || block.size.y == 0; });
    std::ranges::sort(blocks_, precedes);
  }

  std::int32_t nextRow() const {
    if (!open_.empty())
      return row_ + 1;
    return numOpened_ < blocks_.size() ? blocks_[numOpened_].corner.y : kNoLine;
  }

  /// `row` lies after the last one read, and not after `nextRow()`.
  const Line &read(std::int32_t row) {
    row_ = row;
    const auto numOld = std::ssize(open_);
    while (numOpened_ < blocks_.size() && blocks_[numOpened_].corner.y == row)
      open_.push_back(blocks_[numOpened_++]);
    std::inplace_merge(open_.begin(), open_.begin() + numOld, open_.end(),
                       [](const Block &a, const Block &b) { return a.corner.x < b.corner.x; });
    line_.clear();
    for (const Block &block : open_)
      (block.lean != 0 ? readBar : readBricks)(block, row, line_);
    std::erase_if(open_,
                  [&](const Block &block) { return block.corner.y + block.size.y == row + 1; });
    return line_;
  }

private:
  Picture blocks_, open_;
  std::size_t numOpened_ = 0;
  std::int32_t row_ = 0;
  Line line_;
};

/// Shows `visit` each row of both pictures for as long as it returns true.
template <class Visit> bool allRows(Picture first, Picture second, Visit visit) {
  Scanner a(std::move(first)), b(std::move(second));
  for (std::int32_t row = 0; (row = std::min(a.nextRow(), b.nextRow())) != kNoLine;)
    if (!visit(row, a.read(row), b.read(row)))
      return false;
  return true;
}

std::optional<Dir> directionOf(Lie lie, Axis axis) {
  if (lie == Lie::Contracted)
    return std::nullopt;
  return (lie == Lie::Along) == (axis == Axis::X) ? Dir::E : Dir::NE;
}

/// Pairs the amoebots of a line in order. False if their numbers differ.
bool drawLine(std::int32_t row, const Line &before, const Line &after, Axis axis, Sketch &sketch) {
  auto next = after.begin();
  Train to;
  for (Train from : before) {
    while (from.count > 0) {
      if (to.count == 0 && next == after.end())
        return false;
      if (to.count == 0)
        to = *next++;
      const std::int32_t count = std::min(from.count, to.count);
      if (from.position != to.position || from.lie != to.lie)
        for (std::int32_t i = 0; i < count; ++i)
          sketch.place(seenAlong(axis, {from.positionOf(i), row}),
                       {seenAlong(axis, {to.positionOf(i), row}), directionOf(to.lie, axis)});
      from = {from.positionOf(count), from.count - count, from.lie};
      to = {to.positionOf(count), to.count - count, to.lie};
    }
  }
  return to.count == 0 && next == after.end();
}

} // namespace

std::array<TurnRound, 4> turnTo(Axis axis) {
  const Fill from = fillAlong(crossing(axis)), to = fillAlong(axis);
  return {{{crossing(axis), {Fill::Diagonal, from}},
           {axis, {to, from}},
           {crossing(axis), {to, Fill::Diagonal}},
           {axis, to}}};
}

std::array<TurnRound, 2> quickTurnTo(Axis axis) {
  return {{{crossing(axis), Fill::Diagonal}, {axis, fillAlong(axis)}}};
}

void draw(Picture before, Picture after, Axis axis, Sketch &sketch) {
  if (axis == Axis::Y) {
    before = transposed(std::move(before));
    after = transposed(std::move(after));
  }
  const auto match = [&](std::int32_t row, const Line &from, const Line &to) {
    return drawLine(row, from, to, axis, sketch);
  };
  if (!allRows(std::move(before), std::move(after), match))
    throw std::logic_error("two pictures of a plan differ in the amoebots on a line");
}

void drawTurn(Node corner, Node size, Axis axis, std::size_t round, Sketch &sketch) {
  const auto rounds = turnTo(axis);
  const Pattern before = round == 0 ? fillAlong(crossing(axis)) : rounds[round - 1].pattern;
  draw({{corner, size, before}}, {{corner, size, rounds[round].pattern}}, rounds[round].axis,
       sketch);
}

bool showSame(Picture first, Picture second) {
  if (first == second)
    return true;
  std::ranges::sort(first, precedes);
  std::ranges::sort(second, precedes);
  Picture onlyFirst, onlySecond;
  std::ranges::set_difference(first, second, std::back_inserter(onlyFirst), precedes);
  std::ranges::set_difference(second, first, std::back_inserter(onlySecond), precedes);
  return allRows(std::move(onlyFirst), std::move(onlySecond),
                 [](std::int32_t, const Line &a, const Line &b) { return a == b; });
}

} // namespace amb::planning
