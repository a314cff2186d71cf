#include "runtime/prove/check/tiles.h"

#include "runtime/prove/check/table.h"

#include <isl/set.h>

#include <algorithm>

namespace amb::proving {

Node Tiles::periodOf(const std::vector<Set> &sets) {
  constexpr unsigned kMostVariables = 4;
  for (const Set &set : sets)
    for (const Table::Piece &piece : tableOf(set, kMostVariables).pieces)
      for (const Table::Floor &floor : piece.floors)
        if (floor.divisor == 4)
          return {4, 4};
  return {1, 1};
}

Set Tiles::partOf(const Set &nodes, int index) const {
  if (period_ == Node{1, 1})
    return nodes;
  const auto [x, y] = coordinates<2>();
  return nodes.at(2, {period_.x * x + index % period_.x, period_.y * y + index / period_.x}).tidy();
}

Tiles::Tiles(const Set &nodes, Node period) : period_(period) {
  for (int i = 0; i < period.x * period.y; ++i)
    parts_.push_back(partOf(nodes, i));
}

template <class Make> Tiles Tiles::each(Make make) const {
  Tiles made = *this;
  for (int i = 0; i < int(parts_.size()); ++i)
    made.parts_[i] = make(i);
  return made;
}

Tiles operator&(const Tiles &a, const Tiles &b) {
  return a.each([&](int i) { return a.parts_[i] & b.parts_[i]; });
}
Tiles operator|(const Tiles &a, const Tiles &b) {
  return a.each([&](int i) { return a.parts_[i] | b.parts_[i]; });
}
Tiles operator-(const Tiles &a, const Tiles &b) {
  return a.each([&](int i) { return a.parts_[i] - b.parts_[i]; });
}

Tiles Tiles::look(Node offset) const {
  return each([&](int i) {
    const Node seen = Node{i % period_.x, i / period_.x} + offset;
    const Node rest{(seen.x % period_.x + period_.x) % period_.x,
                    (seen.y % period_.y + period_.y) % period_.y};
    return parts_[rest.y * period_.x + rest.x].shifted(
        {(rest.x - seen.x) / period_.x, (rest.y - seen.y) / period_.y});
  });
}

Tiles Tiles::tidy() const {
  return each([&](int i) { return parts_[i].tidy(); });
}

bool Tiles::isEmptyGiven(const Set &condition) const {
  return std::ranges::all_of(parts_,
                             [&](const Set &part) { return part.given(condition).isEmpty(); });
}

bool Tiles::holds(const Set &nodes) const {
  for (int i = 0; i < int(parts_.size()); ++i)
    if (!partOf(nodes, i).isWithin(parts_[i]))
      return false;
  return true;
}

unsigned Tiles::numPieces() const {
  unsigned most = 0;
  for (const Set &part : parts_)
    most = std::max(most, part.numPieces());
  return most;
}

Set fused(const Set &nodes) {
  Set set = nodes.tidy();
  if (set.numPieces() < 2)
    return set;
  const Tiles whole(set, Tiles::periodOf({set}));
  std::vector<Set> kept;
  for (const Set &piece : set.pieces()) {
    const bool joined = std::ranges::any_of(kept, [&](Set &other) {
      const Set both = piece | other;
      const Set hull = both.hull() & Set(isl_set_from_basic_set(isl_set_affine_hull(both.copy())));
      if (!whole.holds(hull))
        return false;
      other = hull;
      return true;
    });
    if (!joined)
      kept.push_back(piece);
  }
  if (kept.size() == set.numPieces())
    return set;
  set = Set::none(set.context(), 2);
  for (const Set &piece : kept)
    set |= piece;
  return set.tidy();
}

} // namespace amb::proving
