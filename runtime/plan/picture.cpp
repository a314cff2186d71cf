#include "runtime/plan/picture.h"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <tuple>

namespace amb::planning {
namespace {

enum class Lie : std::uint8_t { Contracted, Along, Across };

/// An amoebot on the line of its least node.
struct Entry {
  std::int32_t position;
  Lie lie;
  friend bool operator==(Entry, Entry) = default;
};
using Line = std::vector<Entry>;

constexpr std::int32_t kNoLine = std::numeric_limits<std::int32_t>::max();

bool precedes(const Block &a, const Block &b) {
  const auto key = [](const Block &block) {
    return std::tie(block.corner.y, block.corner.x, block.size.x, block.size.y, block.pattern,
                    block.lean);
  };
  return key(a) < key(b);
}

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
  line.push_back(
      {bar.corner.x + std::clamp(depth - 1, 0, bar.lean), inSlope ? Lie::Contracted : Lie::Along});
}

void readBricks(const Block &block, std::int32_t y, Line &line) {
  const bool lowerRow = (y - block.corner.y) % 2 == 0;
  for (std::int32_t x = block.corner.x; x < block.corner.x + block.size.x; x += 2) {
    switch (((x ^ y) & 2) == 0 ? block.pattern.black : block.pattern.white) {
    case Fill::AlongX:
      line.push_back({x, Lie::Along});
      break;
    case Fill::AlongY:
      if (lowerRow) {
        line.push_back({x, Lie::Across});
        line.push_back({x + 1, Lie::Across});
      }
      break;
    case Fill::Full:
      line.push_back({x, Lie::Contracted});
      line.push_back({x + 1, Lie::Contracted});
      break;
    case Fill::Diagonal:
      line.push_back({lowerRow ? x + 1 : x, Lie::Contracted});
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

void draw(Picture before, Picture after, Axis axis, Draft &draft) {
  if (axis == Axis::Y) {
    before = transposed(std::move(before));
    after = transposed(std::move(after));
  }
  const auto match = [&](std::int32_t row, const Line &from, const Line &to) {
    if (from.size() != to.size())
      return false;
    for (std::size_t i = 0; i < from.size(); ++i)
      if (from[i] != to[i])
        draft.place(seenAlong(axis, {from[i].position, row}),
                    {seenAlong(axis, {to[i].position, row}), directionOf(to[i].lie, axis)});
    return true;
  };
  if (!allRows(std::move(before), std::move(after), match))
    throw std::logic_error("two pictures of a plan differ in the amoebots on a line");
}

bool showSame(Picture first, Picture second) {
  std::ranges::sort(first, precedes);
  std::ranges::sort(second, precedes);
  Picture onlyFirst, onlySecond;
  std::ranges::set_difference(first, second, std::back_inserter(onlyFirst), precedes);
  std::ranges::set_difference(second, first, std::back_inserter(onlySecond), precedes);
  return allRows(std::move(onlyFirst), std::move(onlySecond),
                 [](std::int32_t, const Line &a, const Line &b) { return a == b; });
}

} // namespace amb::planning
