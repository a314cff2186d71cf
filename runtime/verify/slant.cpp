// Ranges along the grid's axes cannot part two outlines that slide past each other on a slant. Any
// linear function can: if it is larger on all ends of one group than on all ends of the other, both
// at `t = 0` and at `t = 1`, it is so in between, and on their edges. Only that test is trusted;
// the rest of this file guesses the function.
#include "runtime/verify/drawing.h"

namespace amb::verifying {
namespace {

struct Vector {
  std::int64_t x, y;
};

std::int64_t dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y; }
bool turnsLeft(Vector a, Vector b) { return a.x * b.y > a.y * b.x; }
Vector positionAt(const End &end, int time) {
  return {end.node.x + time * end.shift.x, end.node.y + time * end.shift.y};
}
Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y}; }

/// The end of `edges` that lies farthest back along `way` at that time.
Vector rearmost(const std::vector<End> &ends, std::span<const Edge> edges, int time, Vector way) {
  Vector best = positionAt(ends[edges[0].from], time);
  for (const Edge edge : edges)
    for (const EndId end : {edge.from, edge.to})
      if (const Vector at = positionAt(ends[end], time); dot(way, at) < dot(way, best))
        best = at;
  return best;
}

} // namespace

bool lineStaysBetween(const std::vector<End> &ends, std::span<const Edge> a,
                      std::span<const Edge> b) {
  // All gaps from an end of `b` to one of `a` must point forward. These are the outermost so far.
  Vector right = positionAt(ends[a[0].from], 0) - positionAt(ends[b[0].from], 0);
  Vector left = positionAt(ends[a[0].from], 1) - positionAt(ends[b[0].from], 1);
  for (int guess = 0; guess < 16; ++guess) {
    if (turnsLeft(left, right))
      std::swap(left, right);
    const Vector forward =
        turnsLeft(right, left) ? Vector{left.y - right.y, right.x - left.x} : right;
    const auto leastGap = [&](int time) {
      return rearmost(ends, a, time, forward) - rearmost(ends, b, time, Vector{} - forward);
    };
    const Vector before = leastGap(0), after = leastGap(1);
    if (dot(forward, before) > 0 && dot(forward, after) > 0)
      return true;
    const Vector worst = dot(forward, before) < dot(forward, after) ? before : after;
    if (!turnsLeft(worst, left) && !turnsLeft(right, worst))
      return false;
    (turnsLeft(worst, left) ? right : left) = worst;
  }
  return false;
}

} // namespace amb::verifying
