#include "runtime/plan/plain/line_route.h"

#include "runtime/plan/plain/sweep.h"
#include "runtime/plan/plain/zip.h"

#include <algorithm>
#include <bit>

namespace amb::planning {
namespace {

/// Each pair of axes in both orders, and then the same turned by 180°, which only a squeeze can
/// tell from those.
constexpr std::array<Basis, 12> kBases{{{Dir::E, Dir::NE},
                                        {Dir::NE, Dir::E},
                                        {Dir::NE, Dir::NW},
                                        {Dir::NW, Dir::NE},
                                        {Dir::NW, Dir::W},
                                        {Dir::W, Dir::NW},
                                        {Dir::W, Dir::SW},
                                        {Dir::SW, Dir::W},
                                        {Dir::SW, Dir::SE},
                                        {Dir::SE, Dir::SW},
                                        {Dir::SE, Dir::E},
                                        {Dir::E, Dir::SE}}};
/// Rows along the floor close downward. Rows that stand on it close sideways, and it is their wall.
constexpr std::array<Basis, 4> kFlooredBases{
    {{Dir::NE, Dir::E}, {Dir::NW, Dir::W}, {Dir::E, Dir::NE}, {Dir::W, Dir::NW}}};

constexpr bool liesFlat(Dir dir) { return step(dir).y == 0; }

/// Whether a route is so long that a search with changes of basis is worth its time. For a large
/// structure that search costs more than checking the plan, so the bar is higher.
bool isLong(std::uint64_t rounds, std::uint64_t numAmoebots) {
  return rounds * rounds > (numAmoebots <= 2'000 ? 6 : 14) * numAmoebots;
}

class RouteSearch {
public:
  RouteSearch(bool floored, Effort &effort) : floored_(floored), effort_(effort) {}

  std::vector<LineRoute> run(const Nodes &nodes) {
    const std::span<const Basis> all = floored_ ? std::span<const Basis>(kFlooredBases) : kBases;
    finish({}, nodes);
    for (const Basis basis : all.first(std::min<std::size_t>(all.size(), 6)))
      follow({}, nodes, basis);
    // Branches off the best route so far, after each of its phases in turn.
    LineRoute stem;
    for (Nodes now = nodes; isLong(shortest().rounds, nodes.size());) {
      for (const Basis basis : all)
        follow(stem, now, basis);
      if (shortest().phases.size() <= stem.phases.size() + 1)
        break;
      const std::vector<LineRoute::Phase> phases(
          shortest().phases.begin(), shortest().phases.begin() + std::ssize(stem.phases) + 1);
      stem = {};
      now = nodes;
      for (const LineRoute::Phase &phase : phases)
        now = onGrid(phase.basis, extend(stem, seenIn(phase.basis, std::move(now)), phase));
    }
    return std::move(routes_);
  }

private:
  const LineRoute &shortest() const {
    return *std::ranges::min_element(routes_, {}, &LineRoute::rounds);
  }

  static Nodes extend(LineRoute &route, const Nodes &seen, const LineRoute::Phase &phase) {
    route.rounds += phase.squeeze.rounds;
    route.phases.push_back(phase);
    return squeeze(seen, phase.squeeze, nullptr);
  }

  /// Squeezes in one basis for as long as that pays, and tries to finish after each phase.
  void follow(LineRoute route, const Nodes &nodes, Basis basis) {
    Nodes seen = seenIn(basis, nodes);
    while (route.rounds < shortest().rounds) {
      const std::optional<Squeeze> phase = bestSqueeze(seen, floored_ && liesFlat(basis.y),
                                                       shortest().rounds - route.rounds, effort_);
      if (!phase)
        return;
      seen = extend(route, seen, {basis, *phase});
      finish(route, onGrid(basis, seen));
    }
  }

  void finish(const LineRoute &route, const Nodes &nodes) {
    for (const Basis basis : floored_ ? std::span<const Basis>(kFlooredBases).first(1)
                                      : std::span<const Basis>(kBases).first(6)) {
      effort_.note(nodes.size());
      const SweepCost cost = sweepCost(nodes, basis);
      LineRoute whole{
          {}, basis, route.rounds + cost.rounds + 2 * std::bit_width(cost.numColumns - 1)};
      const auto rival = std::ranges::find(routes_, axisOf(whole), axisOf);
      if (rival != routes_.end() && rival->rounds <= whole.rounds)
        continue;
      whole.phases = route.phases;
      (rival == routes_.end() ? routes_.emplace_back() : *rival) = std::move(whole);
    }
  }

  bool floored_;
  Effort &effort_;
  std::vector<LineRoute> routes_;
};

} // namespace

std::vector<LineRoute> findLineRoutes(const Nodes &nodes, bool floored, Effort &effort) {
  return RouteSearch(floored, effort).run(nodes);
}

Dir axisOf(const LineRoute &route) { return Dir(int(route.finish.y) % 3); }

Node playRoute(Nodes nodes, const LineRoute &route, Dir axis, BeatWriter &writer) {
  const Basis outer = writer.basis;
  const auto playIn = [&](Basis basis, const auto &play) {
    writer.basis = outer.toGrid(basis);
    nodes = onGrid(basis, play(seenIn(basis, std::move(nodes))));
  };
  for (const LineRoute::Phase &phase : route.phases)
    playIn(phase.basis, [&](const Nodes &seen) { return squeeze(seen, phase.squeeze, &writer); });
  playIn(route.finish, [&](const Nodes &seen) { return sweep(seen, writer); });
  playIn(route.finish.transposed(), [&](Nodes seen) { return zip(std::move(seen), writer); });
  if (const Dir along = axisOf(route); along != axis)
    playIn({along, turned(along, (int(along) + 1) % 3 == int(axis) ? 1 : -1)},
           [&](Nodes seen) { return shear(std::move(seen), writer); });
  writer.basis = outer;
  return *std::min_element(nodes.begin(), nodes.end());
}

} // namespace amb::planning
