#include "tests/meaning/cell_model.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::test {
namespace {

/// Counter-clockwise.
constexpr std::array<Dir, 4> kSides{Dir::E, Dir::NE, Dir::W, Dir::SW};

} // namespace

bool connected(const Cells &cells) {
  std::vector<Node> queue{*cells.begin()};
  Cells seen{queue[0]};
  for (std::size_t next = 0; next < queue.size(); ++next)
    for (const Dir side : kSides)
      if (const Node cell = queue[next] + step(side);
          cells.contains(cell) && seen.insert(cell).second)
        queue.push_back(cell);
  return seen.size() == cells.size();
}

std::string listOf(const Cells &cells) {
  std::string text;
  for (const Node cell : cells)
    text += (text.empty() ? "" : ", ") + toText(cell);
  return "[" + text + "]";
}

std::string cellOf(Node cell) { return fmt::format("cell(l, {}, {})", cell.x, cell.y); }

std::string pathOf(const CellMove &move) {
  std::string text;
  for (const Dir dir : move.path)
    text += fmt::format("{}{}", text.empty() ? "" : ", ", nameOf(dir));
  return "[" + text + "]";
}

bool isLegal(const Cells &cells, const CellMove &move) {
  Cells rest = cells;
  return !move.helpers.empty() && rest.erase(move.from) == 1 && !cells.contains(move.to) &&
         std::ranges::includes(rest, move.helpers, std::less()) && connected(rest);
}

Cells after(Cells cells, const CellMove &move) {
  cells.erase(move.from);
  cells.insert(move.to);
  return cells;
}

Node CellDice::anyCell(const Cells &cells) {
  return *std::next(cells.begin(), std::ptrdiff_t(below(cells.size())));
}

Cells CellDice::anyShape(std::size_t size) {
  Cells cells{Node{}};
  while (cells.size() < size) {
    const Node cell = anyCell(cells);
    cells.insert(cell + step(kSides[below(4)]));
  }
  return cells;
}

CellMove CellDice::anyMove(const Cells &cells) {
  for (;;)
    if (CellMove move = tryMove(cells); isLegal(cells, move))
      return move;
}

CellMove CellDice::tryMove(const Cells &cells) {
  const Node from = anyCell(cells);
  const std::size_t side = below(4), turn = below(2) == 0 ? 1 : 3;
  const Dir inward = kSides[side], onward = kSides[(side + turn) % 4];
  const Node near = from + step(inward), far = near + step(onward);
  const char *stable = below(4) == 0 ? "true" : "false";
  const std::size_t kind = below(5);
  if (kind < 2)
    return {
        fmt::format("slide({}, {}, {}, {})", cellOf(from), nameOf(onward), stable, nameOf(inward)),
        from,
        from + step(onward),
        {onward},
        inward,
        {near, far}};
  if (kind < 4)
    return {fmt::format("rotate({}, {}, {}, {})", cellOf(from),
                        turn == 1 ? "clockwise" : "counterclockwise", cellOf(near), stable),
            from,
            far,
            {inward, onward},
            inward,
            {near}};
  CellMove move{.from = from, .to = near, .path = {inward}};
  for (; cells.contains(move.to); move.to = move.to + step(move.path.back())) {
    if (move.to == from || !move.helpers.insert(move.to).second)
      return {};
    move.path.push_back(below(2) == 0 ? move.path.back() : kSides[below(4)]);
  }
  move.call = fmt::format("tunnel({}, {}, {})", cellOf(from), pathOf(move), stable);
  return move;
}

} // namespace amb::test
