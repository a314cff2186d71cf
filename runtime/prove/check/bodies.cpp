#include "runtime/prove/check/bodies.h"

namespace amb::proving {

void Sizes::forbid(const Set &set, std::string_view reason) const {
  if (const Set found = set.given(exact_); !found.isEmpty())
    throw Doubt{std::string(reason), found.whenever()};
}

void Sizes::require(const Set &set, std::string_view reason) const {
  forbid(exact_ - set.whenever(), reason);
}

Set Bodies::all() const {
  Set both = nodes;
  for (const Set &object : objects)
    both |= object;
  return both;
}

Set Bodies::toward(int dir) const {
  return dir < 3 ? expanded[dir] : expanded[dir - 3].shifted(kSteps[dir - 3]);
}

Set Bodies::mates() const {
  Set pairs = Set::none(nodes.context(), 4);
  for (int dir = 0; dir < 6; ++dir)
    pairs |= pairsOf(toward(dir), kSteps[dir]);
  return pairs;
}

Set pairsOf(const Set &nodes, Node by) {
  const auto [x, y, a, b] = coordinates<4>();
  return Set::all(nodes.context(), 4).whereZero({a - x - by.x, b - y - by.y}).from(nodes);
}

Set reversed(const Set &pairs) {
  const unsigned half = pairs.dimensions() / 2;
  return pairs.at(2 * half, concatenated(coordinates(half, half), coordinates(half)));
}

} // namespace amb::proving
