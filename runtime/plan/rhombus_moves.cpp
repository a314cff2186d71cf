#include "runtime/plan/rhombus_moves.h"

#include <algorithm>

namespace amb::planning {
namespace {

Axis axisOf(Node direction) { return direction.y == 0 ? Axis::X : Axis::Y; }

/// The cells from `a` to `b`, both included.
Block cellsBlock(Node a, Node b, Pattern pattern, std::int32_t side) {
  const Node least = std::min(a, b), greatest = std::max(a, b);
  return {side * least, side * (greatest - least + Node{1, 1}), pattern};
}

Stroke strokeOf(Picture before, Picture after, Axis axis) {
  return [before = std::move(before), after = std::move(after), axis](Sketch &sketch) {
    draw(before, after, axis, sketch);
  };
}

/// One leg of a tunnel. Between two legs the stop holds two modules, contracted.
Stroke leg(Node from, Node to, bool isFirst, bool isLast, std::int32_t side) {
  const Node ahead = stepTowards(from, to);
  const Fill along = fillAlong(axisOf(ahead));
  Picture before, after;
  if (from + ahead != to)
    before = after = {cellsBlock(from + ahead, to - ahead, along, side)};
  before.push_back(cellsBlock(from, from, isFirst ? along : Fill::Full, side));
  after.push_back(cellsBlock(to, to, isLast ? along : Fill::Full, side));
  if (!isFirst)
    after.push_back(cellsBlock(from, from, along, side));
  if (!isLast)
    before.push_back(cellsBlock(to, to, along, side));
  return strokeOf(std::move(before), std::move(after), axisOf(ahead));
}

/// The nearest line of the two modules under the mover is a belt. It contracts into the second of
/// them and takes the mover along, and then expands again alone.
std::array<Stroke, 2> slide(Node from, Node ahead, Node floor, Fill mover, std::int32_t side) {
  const Axis axis = axisOf(ahead);
  const Node to = from + ahead;
  const auto belt = [&](Node a, Node b, Fill fill) {
    Block block = cellsBlock(a + floor, b + floor, fill, side);
    const Node trimmed = seenAlong(axis, {0, side - 1});
    block.size = block.size - trimmed;
    if (floor < Node{})
      block.corner = block.corner + trimmed;
    return block;
  };
  const Block slack = belt(from, to, fillAlong(axis)), taut = belt(to, to, Fill::Full);
  return {strokeOf({slack, cellsBlock(from, from, mover, side)},
                   {taut, cellsBlock(to, to, mover, side)}, axis),
          strokeOf({taut}, {slack}, axis)};
}

} // namespace

Node stepTowards(Node from, Node to) {
  return {std::clamp(to.x - from.x, -1, 1), std::clamp(to.y - from.y, -1, 1)};
}

/// In a tunnel each module lies along the step that enters it, and the mover along the first.
RhombusStage::Lies RhombusStage::liesBefore(const RhombusMove &move) {
  const std::vector<Node> &path = move.path;
  const Node floor = move.floor.value_or(Node{});
  Lies lies{{path[0] + floor, axisOf(path[1] - path[0])}};
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Node ahead = stepTowards(path[i - 1], path[i]);
    for (Node cell = path[i - 1]; cell != path[i]; cell = cell + ahead)
      lies.emplace_back(cell + ahead + floor, axisOf(ahead));
  }
  if (!move.floor)
    lies.pop_back();
  return lies;
}

std::vector<Stroke> RhombusStage::turns(Lies lies) const {
  std::erase_if(lies, [&](const auto &entry) { return lieOf(entry.first) == entry.second; });
  std::vector<Stroke> strokes;
  for (std::size_t round = 0; round < 4; ++round) {
    // The smallest module is a single brick, and has only one colour.
    const auto takesPart = [&](const auto &entry) {
      return side_ > 2 || std::size_t((entry.first.x ^ entry.first.y) & 1) == round / 2;
    };
    if (std::ranges::none_of(lies, takesPart))
      continue;
    strokes.emplace_back([lies, round, side = side_](Sketch &sketch) {
      for (const auto &[cell, axis] : lies)
        drawTurn(side * cell, {side, side}, axis, round, sketch);
    });
  }
  return strokes;
}

std::vector<Stroke> RhombusStage::roundsOf(const RhombusMove &move) const {
  const std::vector<Node> &path = move.path;
  std::vector<Stroke> strokes = turns(liesBefore(move));
  if (move.floor) {
    const Node ahead = stepTowards(path[0], path[1]);
    for (Node cell = path[0]; cell != path[1]; cell = cell + ahead)
      for (Stroke &stroke : slide(cell, ahead, *move.floor, fillAlong(lieOf(path[0])), side_))
        strokes.push_back(std::move(stroke));
  } else {
    for (std::size_t i = 1; i < path.size(); ++i)
      strokes.push_back(leg(path[i - 1], path[i], i == 1, i + 1 == path.size(), side_));
  }
  return strokes;
}

void RhombusStage::apply(const RhombusMove &move) {
  const std::vector<Node> &path = move.path;
  for (const auto &[cell, axis] : liesBefore(move))
    setLie(cell, axis);
  // After a tunnel each stop lies along the step that leaves it.
  for (std::size_t i = 1; i + 1 < path.size(); ++i)
    setLie(path[i], axisOf(path[i + 1] - path[i]));
  setLie(path.back(), move.floor ? lieOf(path[0]) : axisOf(path.back() - path[path.size() - 2]));
  upright_.erase(path[0]);
}

std::vector<Stroke> RhombusStage::closingRounds() const {
  Lies lies;
  for (const Node cell : upright_)
    lies.emplace_back(cell, Axis::X);
  return turns(std::move(lies));
}

void RhombusStage::setLie(Node cell, Axis axis) {
  if (axis == Axis::Y)
    upright_.insert(cell);
  else
    upright_.erase(cell);
}

} // namespace amb::planning
