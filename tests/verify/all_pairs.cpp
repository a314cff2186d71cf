// Each pair of lines is drawn at each time at which something can change, and looked at with cross
// products. The engine and the verifier do neither.
#include "tests/verify/naive.h"

#include <algorithm>

namespace amb::test {
namespace {

struct Point {
  std::int64_t x, y;
  friend bool operator==(Point, Point) = default;
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
};
std::int64_t cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
std::int64_t dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }

bool liesOn(Point p, Point a, Point b) {
  return cross(a - p, b - p) == 0 && dot(a - p, b - p) <= 0;
}
bool straddles(Point a, Point b, Point c, Point d) {
  const std::int64_t first = cross(d - c, a - c), second = cross(d - c, b - c);
  return (first < 0 && second > 0) || (first > 0 && second < 0);
}

/// The ends 0 and 1 are one line, and 2 and 3 the other.
using Pair = std::array<Drawing::End, 4>;

bool isForbidden(const Pair &ends, Fraction time) {
  std::array<Point, 4> at{};
  for (int i = 0; i < 4; ++i) {
    const Node node = ends[i].node - ends[0].node, shift = ends[i].shift;
    at[i] = {node.x * time.denominator() + shift.x * time.numerator(),
             node.y * time.denominator() + shift.y * time.numerator()};
  }
  // One body on one point is a common end. From there the lines must not run the same way.
  for (const int i : {0, 1})
    for (const int j : {2, 3})
      if (ends[i].body == ends[j].body && at[i] == at[j])
        return cross(at[i ^ 1] - at[i], at[j ^ 1] - at[j]) == 0 &&
               dot(at[i ^ 1] - at[i], at[j ^ 1] - at[j]) > 0;
  const auto [a, b, c, d] = at;
  return (straddles(a, b, c, d) && straddles(c, d, a, b)) || liesOn(a, c, d) || liesOn(b, c, d) ||
         liesOn(c, a, b) || liesOn(d, a, b);
}

/// Lines run along the grid, so contact begins or ends when two ends come onto one grid line.
std::vector<Fraction> momentsOf(const Pair &ends) {
  std::vector<Fraction> moments{Fraction(0, 1), Fraction(1, 1)};
  for (const int i : {0, 1})
    for (const int j : {2, 3}) {
      const Node gap = ends[j].node - ends[i].node, speed = ends[i].shift - ends[j].shift;
      for (const auto &[way, pace] :
           {std::pair(gap.x, speed.x), {gap.y, speed.y}, {gap.x + gap.y, speed.x + speed.y}})
        if (std::int64_t(way) * pace > 0 && std::abs(way) < std::abs(pace))
          moments.emplace_back(way, pace);
    }
  std::ranges::sort(moments);
  return moments;
}

/// No point of a line is farther from its first end than 1 in either coordinate.
bool areOutOfReach(const Drawing::End &a, const Drawing::End &b) {
  const Node gap = a.node - b.node, speed = a.shift - b.shift;
  return std::abs(gap.x) > std::abs(speed.x) + 2 || std::abs(gap.y) > std::abs(speed.y) + 2;
}

} // namespace

std::optional<Fraction> firstContactOfAllPairs(const Drawing &drawing) {
  const auto &[ends, lines] = drawing;
  std::optional<Fraction> first;
  for (std::size_t i = 0; i < lines.size(); ++i)
    for (std::size_t j = 0; j < i; ++j) {
      if (areOutOfReach(ends[lines[i][0]], ends[lines[j][0]]))
        continue;
      const Pair pair{ends[lines[i][0]], ends[lines[i][1]], ends[lines[j][0]], ends[lines[j][1]]};
      const std::vector<Fraction> moments = momentsOf(pair);
      for (std::size_t k = 0; k < moments.size(); ++k) {
        const Fraction now = moments[k], next = moments[std::min(k + 1, moments.size() - 1)];
        const Fraction between(now.numerator() + next.numerator(),
                               now.denominator() + next.denominator());
        if (isForbidden(pair, now) || isForbidden(pair, between))
          first = std::min(first.value_or(now), now);
      }
    }
  return first;
}

} // namespace amb::test
