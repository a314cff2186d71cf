#include "runtime/search/skeleton.h"

#include <map>

namespace amb::searching {
namespace {

using engine::kNone;
using Parents = std::vector<std::array<Lit, 6>>;

/// The fewest steps from each spot to one that can be the root.
std::vector<std::uint32_t> depthsOf(const Terrain &terrain, const Layer &layer,
                                    std::optional<Node> root) {
  std::vector<std::uint32_t> depths(layer.spots.size(), kNone), queue;
  for (std::uint32_t index = 0; index < layer.spots.size(); ++index)
    if (const Node node = layer.spots[index].node;
        root ? node == root : terrain.touchesObject(node)) {
      depths[index] = 0;
      queue.push_back(index);
    }
  for (std::size_t next = 0; next < queue.size(); ++next)
    for (const std::uint32_t other : layer.spots[queue[next]].around)
      if (other != kNone && depths[other] == kNone) {
        depths[other] = depths[queue[next]] + 1;
        queue.push_back(other);
      }
  return depths;
}

/// Each occupied node but the root points to one neighbour. Without a root, exactly one node points
/// to an object.
Parents chooseParents(Formula &formula, const Terrain &terrain, const Layer &layer,
                      std::optional<Node> root) {
  Parents parents(layer.spots.size());
  Lits grips;
  for (std::size_t index = 0; index < layer.spots.size(); ++index) {
    const Layer::Spot &spot = layer.spots[index];
    parents[index].fill(kFalse);
    if (spot.node == root) {
      formula.add({spot.occupied});
      continue;
    }
    for (int dir = 0; dir < 6; ++dir) {
      Lit &parent = parents[index][dir];
      if (spot.around[dir] != kNone) {
        parent = formula.fresh();
        formula.add({-parent, layer.spots[spot.around[dir]].occupied});
      } else if (!root && terrain.has(spot.node + kSteps[dir], Terrain::Fixture::Kind::Object)) {
        grips.push_back(parent = formula.fresh());
      }
      formula.add({-parent, spot.occupied});
    }
    formula.atMostOne(parents[index]);
    Lits clause(parents[index].begin(), parents[index].end());
    clause.push_back(-spot.occupied);
    formula.add(clause);
  }
  if (!root) {
    formula.atMostOne(grips);
    formula.add(grips);
  }
  return parents;
}

/// A parent is nearer to the root than its child.
void forbidCycles(Formula &formula, const Layer &layer, const Parents &parents,
                  const std::vector<std::uint32_t> &depths, std::size_t mostNodes) {
  // Entry `level`: the node is at most so many steps from the root.
  std::vector<std::vector<Lit>> within(layer.spots.size());
  for (std::size_t index = 0; index < within.size(); ++index)
    for (std::size_t level = 0; level < mostNodes; ++level) {
      within[index].push_back(level + 1 == mostNodes  ? kTrue
                              : level < depths[index] ? kFalse
                                                      : formula.fresh());
      if (level > 0)
        formula.add({-within[index][level - 1], within[index][level]});
    }
  for (std::size_t index = 0; index < within.size(); ++index)
    for (int dir = 0; dir < 6; ++dir) {
      const std::uint32_t other = layer.spots[index].around[dir];
      if (other == kNone)
        continue;
      const Lit parent = parents[index][dir];
      if (dir < 3)
        formula.add({-parent, -parents[other][dir + 3]});
      for (std::size_t level = 0; level < mostNodes; ++level)
        formula.add(
            {-parent, -within[index][level], level > 0 ? within[other][level - 1] : kFalse});
    }
}

/// Each object has a bond in `holds`, or reaches over kept seams one that has.
void joinObjects(Formula &formula, const Terrain &terrain, const std::vector<Lits> &holds,
                 const std::vector<Lit> &seams) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, Lits> between;
  for (std::size_t index = 0; index < seams.size(); ++index)
    between[std::minmax(terrain.seams()[index].first, terrain.seams()[index].second)].push_back(
        seams[index]);
  for (auto &[objects, bonds] : between)
    bonds = {formula.any(bonds)};

  std::vector<Lits> reasons = holds;
  for (std::size_t hops = std::min(between.size(), holds.size() - 1); hops > 0; --hops) {
    for (Lits &joined : reasons)
      joined = {formula.any(joined)};
    for (const auto &[objects, bonds] : between) {
      reasons[objects.first].push_back(formula.both(bonds[0], reasons[objects.second][0]));
      reasons[objects.second].push_back(formula.both(bonds[0], reasons[objects.first][0]));
    }
  }
  for (const Lits &joined : reasons)
    formula.add(joined);
}

} // namespace

Skeleton::Skeleton(Formula &formula, const Question &question, const Terrain &terrain,
                   const Layer &layer, std::optional<Node> root)
    : kept(chooseParents(formula, terrain, layer, root)) {
  forbidCycles(formula, layer, kept, depthsOf(terrain, layer, root),
               std::min(layer.spots.size(), 2 * question.goal.size()));

  std::vector<Lits> holds(question.start.objects.size());
  const bool gripHoldsAll = !root && holds.size() == 1;
  for (std::size_t index = 0; index < kept.size(); ++index)
    for (int dir = 0; dir < 6; ++dir) {
      const Layer::Spot &spot = layer.spots[index];
      const Node there = spot.node + kSteps[dir];
      Lit &edge = kept[index][dir];
      if (spot.around[dir] != kNone && dir < 3) {
        Lit &back = kept[spot.around[dir]][dir + 3];
        edge = back = formula.any({edge, back});
        formula.add({-spot.links[dir], edge});
      } else if (!gripHoldsAll && terrain.has(there, Terrain::Fixture::Kind::Object)) {
        const Lit grip = std::exchange(edge, formula.fresh());
        formula.add({-grip, edge});
        formula.add({-edge, spot.occupied});
        holds[terrain.at(there)->owner].push_back(edge);
      }
    }
  seams.resize(terrain.seams().size());
  std::ranges::generate(seams, [&] { return formula.fresh(); });
  if (!gripHoldsAll && !holds.empty())
    joinObjects(formula, terrain, holds, seams);
}

} // namespace amb::searching
