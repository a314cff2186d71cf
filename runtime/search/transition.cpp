#include "runtime/search/transition.h"

#include "runtime/search/skeleton.h"

namespace amb::searching {
namespace {

using engine::kNone;

/// From the rear end to each holder of a bond.
constexpr std::array<Node, 4> kHolderOffsets{Node{}, kSteps[0], kSteps[1], kSteps[2]};

int laneOf(Node node, int lane) { return lane == 0 ? node.x : node.y; }

} // namespace

Transition::Transition(Formula &formula, const Question &question, const Terrain &terrain,
                       const Bounds &bounds, int round, const Layer &before, const Layer &after)
    : formula_(formula), backwards_(round + 1 == int(bounds.reaches.size())),
      from_(backwards_ ? after : before), to_(backwards_ ? before : after),
      movers_(from_.spots.size() + 1) {
  for (std::uint32_t index = 0; index < ground(); ++index)
    addShapes(index, terrain);
  addJourneys(terrain, bounds.reaches[round],
              bounds.anchored && !backwards_ ? bounds.root : std::nullopt);

  const Skeleton skeleton(formula, question, terrain, from_, bounds.root);
  const int tear = bounds.guess.tear;
  for (std::uint32_t index = 0; index < ground(); ++index) {
    for (int dir = 0; dir < 6; ++dir) {
      const std::uint32_t other = from_.spots[index].around[dir];
      if (other == kNone) {
        addGrip(index, dir, skeleton.kept[index][dir]);
      } else if (dir < 3) {
        addEdge(index, dir, skeleton.kept[index][dir]);
        if (tear != kUnbounded)
          limitDifference(index, other, {tear, tear, tear});
      }
    }
    if (backwards_ && !question.fixed())
      limitDifference(index, from_.indexOf(*bounds.root), bounds.lastSpread);
  }
  addScenery(terrain, skeleton);
}

void Transition::addShapes(std::uint32_t index, const Terrain &terrain) {
  const Layer::Spot &spot = from_.spots[index];
  const Node node = spot.node;
  Mover &mover = movers_[index];
  for (int axis = 0; axis < 3; ++axis) {
    const Lit next = terrain.at(node)      ? spot.links[axis]
                     : spot.base == kFalse ? kFalse
                                           : formula_.fresh();
    mover.liesNext[axis] = next;
    formula_.add({-next, spot.base});
    formula_.add({-next, -spot.expanded, spot.links[axis]});
    mover.expands[axis] = formula_.both(-spot.expanded, next);
    mover.contracts[axis] = formula_.both(spot.links[axis], -next);
    addPiece(mover.expands[axis], index, {{node, node}, {node, node + kSteps[axis]}});
    addPiece(mover.contracts[axis], index, {{node, node}, {node + kSteps[axis], node}});
  }
  formula_.atMostOne(mover.liesNext);

  for (int dir = 0; dir < 6; ++dir) {
    std::array<Lit, 4> &holders = mover.holders[dir];
    holders = {kTrue, kFalse, kFalse, kFalse};
    if (spot.expanded == kTrue || (spot.around[dir] == kNone && !terrain.at(node + kSteps[dir])))
      continue;
    const Lit carried = formula_.fresh();
    for (int axis = 0; axis < 3; ++axis)
      if (dir != axis + 3)
        holders[axis + 1] = formula_.both(mover.expands[axis], dir == axis ? kTrue : carried);
    holders[0] = -formula_.any({holders[1], holders[2], holders[3]});
  }
}

/// Returns the spots that the end on this one can travel to.
std::vector<std::uint32_t> Transition::addShift(std::uint32_t index, const Terrain &terrain,
                                                const Reach &reach) {
  const Layer::Spot &spot = from_.spots[index];
  std::vector<std::uint32_t> targets;
  std::vector<Node> blocked;
  Node low, high;
  for (std::uint32_t target = 0; target < to_.spots.size(); ++target) {
    const Node shift = to_.spots[target].node - spot.node;
    if (!isWithin(shift, reach))
      continue;
    if (terrain.blocks(spot.node, spot.node + shift)) {
      blocked.push_back(shift);
      continue;
    }
    targets.push_back(target);
    low = {std::min(low.x, shift.x), std::min(low.y, shift.y)};
    high = {std::max(high.x, shift.x), std::max(high.y, shift.y)};
  }
  auto &[x, y] = movers_[index].shift;
  x = Number(formula_, low.x, high.x);
  y = Number(formula_, low.y, high.y);
  formula_.add({spot.occupied, x.is(0)});
  formula_.add({spot.occupied, y.is(0)});
  for (const Node shift : blocked)
    formula_.add({-x.is(shift.x), -y.is(shift.y)});
  return targets;
}

/// A bijection between the bases of the two layers, so no two amoebots end on one node.
void Transition::addJourneys(const Terrain &terrain, const Reach &reach,
                             std::optional<Node> anchor) {
  struct Arrivals {
    Lits journeys;
    /// For each coordinate, a literal for each value that the origin may have.
    std::array<std::map<int, Lit>, 2> origins;
  };
  std::vector<Arrivals> arrivals(to_.spots.size());
  for (std::uint32_t index = 0; index < ground(); ++index) {
    const Layer::Spot &spot = from_.spots[index];
    const bool stays = spot.node == anchor || terrain.at(spot.node);
    Lits departures{-spot.base};
    for (const std::uint32_t target : addShift(index, terrain, stays ? Reach{} : reach)) {
      const Layer::Spot &there = to_.spots[target];
      if (spot.base == kFalse || there.base == kFalse)
        continue;
      const Lit journey = formula_.fresh();
      departures.push_back(journey);
      arrivals[target].journeys.push_back(journey);
      formula_.add({-journey, spot.base});
      formula_.add({-journey, there.base});
      for (int lane = 0; lane < 2; ++lane) {
        Lit &origin = arrivals[target].origins[lane][laneOf(spot.node, lane)];
        origin = origin ? origin : formula_.fresh();
        formula_.add({-journey, origin});
        formula_.add(
            {-journey, movers_[index].shift[lane].is(laneOf(there.node - spot.node, lane))});
      }
      for (int axis = 0; axis < 3; ++axis)
        for (const int sign : {1, -1})
          formula_.add({-journey, sign * movers_[index].liesNext[axis], -sign * there.links[axis]});
    }
    formula_.add(departures);
  }
  for (std::size_t target = 0; target < arrivals.size(); ++target) {
    arrivals[target].journeys.push_back(-to_.spots[target].base);
    formula_.add(arrivals[target].journeys);
    for (const std::map<int, Lit> &origins : arrivals[target].origins)
      formula_.atMostOne(llvm::to_vector<16>(llvm::make_second_range(origins)));
  }
}

void Transition::addEdge(std::uint32_t index, int axis, Lit kept) {
  const Layer::Spot &spot = from_.spots[index];
  const std::uint32_t other = spot.around[axis];
  const Mover &mover = movers_[index];
  const Lit bond = formula_.both(kept, -spot.links[axis]);
  const Lit staysExpanded = formula_.both(spot.links[axis], mover.liesNext[axis]);
  tie({staysExpanded}, index, other, {});
  tie({mover.contracts[axis]}, index, other, -kSteps[axis]);
  for (int mine = 0; mine < 4; ++mine) {
    const Lit holds = mover.holders[axis][mine];
    for (int theirs = 0; theirs < 4; ++theirs)
      tie({bond, holds, movers_[other].holders[axis + 3][theirs]}, index, other,
          kHolderOffsets[mine] - kHolderOffsets[theirs]);
    addPiece(formula_.any({formula_.both(bond, holds), mine == 0 ? staysExpanded : kFalse}), index,
             Stick::still(spot.node, spot.node + kSteps[axis]).shifted(kHolderOffsets[mine]));
  }
}

void Transition::addGrip(std::uint32_t index, int dir, Lit kept) {
  const Node node = from_.spots[index].node;
  for (int mine = 0; mine < 4; ++mine)
    tie({kept, movers_[index].holders[dir][mine]}, index, ground(), kHolderOffsets[mine]);
  addPiece(kept, ground(), Stick::still(node, node + kSteps[dir]));
}

/// The edges of objects and obstacles that anything can come near.
void Transition::addScenery(const Terrain &terrain, const Skeleton &skeleton) {
  Node low{INT_MAX, INT_MAX}, high{INT_MIN, INT_MIN};
  for (const Layer *layer : {&from_, &to_})
    for (const Layer::Spot &spot : layer->spots) {
      low = {std::min(low.x, spot.node.x - 1), std::min(low.y, spot.node.y - 1)};
      high = {std::max(high.x, spot.node.x + 1), std::max(high.y, spot.node.y + 1)};
    }
  for (const auto &[node, kind, owner, edges] : terrain.fixtures()) {
    if (kind == Terrain::Fixture::Kind::Amoebot || node.x < low.x || node.x > high.x ||
        node.y < low.y || node.y > high.y)
      continue;
    if (kind == Terrain::Fixture::Kind::Obstacle && edges == DirSet{})
      addPiece(kTrue, ground(), Stick::still(node, node));
    for (int axis = 0; axis < 3; ++axis)
      if (edges.contains(Dir(axis)))
        addPiece(kTrue, ground(), Stick::still(node, node + kSteps[axis]));
  }
  for (std::size_t index = 0; index < skeleton.seams.size(); ++index) {
    const Bond bond = terrain.seams()[index].bond;
    addPiece(skeleton.seams[index], ground(), Stick::still(bond.node, bond.node + step(bond.dir)));
  }
}

void Transition::addPiece(Lit present, std::uint32_t mover, const Stick &stick) {
  if (present != kFalse)
    pieces_.push_back({present, mover, stick});
}

Lit Transition::differs(std::uint32_t first, std::uint32_t second, int lane, int value) {
  if (first == second)
    return value == 0 ? kTrue : kFalse;
  if (first > second)
    return differs(second, first, lane, -value);
  const Number &a = movers_[first].shift[lane], &b = movers_[second].shift[lane];
  if (a.low() == a.high())
    return b.is(a.low() + value);
  if (b.low() == b.high())
    return a.is(b.low() - value);
  Lit &lit = differences_[{first, second, lane, value}];
  if (lit)
    return lit;
  lit = formula_.fresh();
  for (int at = a.low(); at <= a.high() + 1; ++at) {
    formula_.add({-lit, -a.atLeast(at), b.atLeast(at + value)});
    formula_.add({-lit, a.atLeast(at), -b.atLeast(at + value)});
    formula_.add({lit, -a.is(at), -b.is(at + value)});
  }
  return lit;
}

void Transition::tie(llvm::ArrayRef<Lit> conditions, std::uint32_t first, std::uint32_t second,
                     Node difference) {
  if (llvm::is_contained(conditions, kFalse))
    return;
  for (int lane = 0; lane < 2; ++lane) {
    Lits clause{differs(first, second, lane, laneOf(difference, lane))};
    for (const Lit condition : conditions)
      clause.push_back(-condition);
    formula_.add(clause);
  }
}

void Transition::limitDifference(std::uint32_t first, std::uint32_t second, const Reach &most) {
  if (first == second)
    return;
  for (int lane = 0; lane < 2; ++lane)
    for (const auto &[one, other] : {std::pair(first, second), std::pair(second, first)}) {
      const Number &a = movers_[one].shift[lane], &b = movers_[other].shift[lane];
      for (int at = a.low(); at <= a.high(); ++at)
        formula_.add({-from_.spots[one].occupied, -from_.spots[other].occupied, -a.atLeast(at),
                      b.atLeast(at - most[lane])});
    }
}

Node Transition::shiftOf(std::uint32_t mover) const {
  return {movers_[mover].shift[0].valueIn(formula_), movers_[mover].shift[1].valueIn(formula_)};
}

std::vector<Transition::Hit> Transition::hits() const {
  struct Present {
    std::size_t piece;
    Node shift;
    Stick stick;
  };
  std::vector<Present> present;
  for (std::size_t index = 0; index < pieces_.size(); ++index)
    if (const Piece &piece = pieces_[index]; formula_.holds(piece.present)) {
      const Node shift = shiftOf(piece.mover);
      present.push_back({index, shift, piece.stick.shifted(shift)});
    }
  const auto moves = [](const Present &edge) {
    return edge.stick.a.shift() != Node{} || edge.stick.b.shift() != Node{};
  };
  const std::size_t numMoving =
      std::stable_partition(present.begin(), present.end(), moves) - present.begin();
  std::vector<Hit> hits;
  for (std::size_t first = 0; first < numMoving; ++first)
    for (std::size_t second = first + 1; second < present.size(); ++second)
      if (const Present &a = present[first], &b = present[second]; collide(a.stick, b.stick))
        hits.push_back({a.piece, b.piece, b.shift - a.shift});
  return hits;
}

void Transition::forbid(const Hit &hit) {
  const Piece &a = pieces_[hit.first], &b = pieces_[hit.second];
  formula_.add({-a.present, -b.present, -differs(a.mover, b.mover, 0, hit.difference.x),
                -differs(a.mover, b.mover, 1, hit.difference.y)});
}

Stride Transition::stride() const {
  const auto forwards = [&](const Stick &stick, std::uint32_t mover) {
    const Stick moving = stick.shifted(shiftOf(mover));
    return backwards_ ? moving.reversed() : moving;
  };
  Stride stride;
  for (const Piece &piece : pieces_)
    if (formula_.holds(piece.present))
      stride.kept.push_back(forwards(piece.stick, piece.mover));
  for (std::uint32_t index = 0; index < ground(); ++index) {
    const Layer::Spot &spot = from_.spots[index];
    if (!formula_.holds(spot.base))
      continue;
    Stick amoebot = Stick::still(spot.node, spot.node);
    for (int axis = 0; axis < 3; ++axis) {
      if (formula_.holds(spot.links[axis]))
        amoebot.b.from = spot.node + kSteps[axis];
      if (formula_.holds(movers_[index].liesNext[axis]))
        amoebot.b.to = spot.node + kSteps[axis];
    }
    stride.amoebots.push_back(forwards(amoebot, index));
  }
  return stride;
}

void Transition::addMoves(std::vector<Lit> &moves) const {
  for (std::uint32_t index = 0; index < ground(); ++index) {
    const Mover &mover = movers_[index];
    moves.push_back(formula_.any({mover.expands[0], mover.expands[1], mover.expands[2],
                                  mover.contracts[0], mover.contracts[1], mover.contracts[2]}));
  }
}

} // namespace amb::searching
