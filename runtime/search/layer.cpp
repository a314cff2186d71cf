#include "runtime/search/layer.h"

namespace amb::searching {
namespace {

using engine::kNone;

Layer emptyLayer(const std::vector<Node> &arena) {
  Layer layer;
  for (const Node node : arena)
    layer.spots.push_back({node});
  for (Layer::Spot &spot : layer.spots)
    for (int dir = 0; dir < 6; ++dir)
      spot.around[dir] = layer.indexOf(spot.node + kSteps[dir]);
  return layer;
}

void setLink(Layer &layer, Layer::Spot &spot, int axis, Lit link) {
  spot.links[axis] = layer.spots[spot.around[axis]].links[axis + 3] = link;
}

/// The links must be a matching.
void deriveEnds(Formula &formula, Layer &layer) {
  for (Layer::Spot &spot : layer.spots) {
    formula.atMostOne(spot.links);
    spot.expanded = formula.any(spot.links);
    spot.base = -formula.any({-spot.occupied, spot.links[3], spot.links[4], spot.links[5]});
  }
}

/// Gives a new link to each pair of neighbours of which neither rests.
void addLinks(Formula &formula, const Terrain &terrain, Layer &layer) {
  for (Layer::Spot &spot : layer.spots)
    for (int axis = 0; axis < 3; ++axis) {
      if (spot.around[axis] == kNone)
        continue;
      const Layer::Spot &other = layer.spots[spot.around[axis]];
      if (const Terrain::Fixture *resting = terrain.at(spot.node)) {
        setLink(layer, spot, axis, resting->edges.contains(Dir(axis)) ? kTrue : kFalse);
      } else if (!terrain.at(other.node)) {
        setLink(layer, spot, axis, formula.fresh());
        formula.add({-spot.links[axis], spot.occupied});
        formula.add({-spot.links[axis], other.occupied});
      }
    }
  deriveEnds(formula, layer);
}

/// A link that only `one` has joins a contracted and an expanded amoebot of `other`.
void requireHandedOver(Formula &formula, const Layer &one, const Layer &other) {
  for (std::size_t index = 0; index < one.spots.size(); ++index)
    for (int axis = 0; axis < 3; ++axis) {
      const Layer::Spot &spot = other.spots[index];
      if (spot.around[axis] == kNone)
        continue;
      for (const int sign : {1, -1})
        formula.add({-one.spots[index].links[axis], spot.links[axis], sign * spot.expanded,
                     sign * other.spots[spot.around[axis]].expanded});
    }
}

} // namespace

Layer Layer::known(Formula &formula, const std::vector<Placement> &amoebots) {
  Layer layer = emptyLayer(nodesOf(amoebots));
  for (Spot &spot : layer.spots)
    spot.occupied = kTrue;
  for (const Placement &amoebot : amoebots)
    if (amoebot.toward)
      setLink(layer, layer.spots[layer.indexOf(amoebot.node)], int(*amoebot.toward), kTrue);
  deriveEnds(formula, layer);
  return layer;
}

Layer Layer::open(Formula &formula, const Terrain &terrain, const std::vector<Node> &arena) {
  Layer layer = emptyLayer(arena);
  for (Spot &spot : layer.spots)
    spot.occupied = terrain.at(spot.node) ? kTrue : formula.fresh();
  addLinks(formula, terrain, layer);
  return layer;
}

Layer Layer::beforeHandovers(Formula &formula, const Terrain &terrain, const Layer &after) {
  Layer layer;
  for (const Spot &spot : after.spots)
    layer.spots.push_back({.node = spot.node, .occupied = spot.occupied, .around = spot.around});
  addLinks(formula, terrain, layer);
  // So the two matchings differ in disjoint paths of two links, and each is one handover.
  requireHandedOver(formula, layer, after);
  requireHandedOver(formula, after, layer);
  return layer;
}

std::uint32_t Layer::indexOf(Node node) const {
  const auto found =
      std::ranges::partition_point(spots, [&](const Spot &s) { return s.node < node; });
  return found != spots.end() && found->node == node ? found - spots.begin() : kNone;
}

} // namespace amb::searching
