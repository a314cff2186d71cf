#include "runtime/draw/modules.h"

#include "runtime/draw/geometry.h"
#include "runtime/draw/lattice.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

namespace amb::picture {
namespace {

using Members = std::vector<std::uint32_t>;

/// The outlines of some amoebots at both ends of a step.
struct Extent {
  Hull before, after;
  double numNodes = 0;
  bool isRigid = true;

  Extent(const Members &members, const Pose &pose, const std::vector<Ends> &shifts) {
    for (const std::uint32_t id : members) {
      const Ends &ends = pose.amoebots[id];
      numNodes += ends[0] == ends[1] ? 1 : 2;
      for (const std::size_t end : {0, 1}) {
        isRigid = isRigid && shifts[id][end] == shifts[members[0]][0];
        before.add(ends[end]);
        after.add(ends[end] + shifts[id][end]);
      }
    }
  }
  bool fitsIn(double room) const { return before.numNodes() <= room && after.numNodes() <= room; }
};

/// The module on each node, at both ends of a step.
class Owners {
public:
  Owners(const std::vector<Members> &modules, const Pose &pose, const std::vector<Ends> &shifts) {
    for (const Members &members : modules)
      for (const std::uint32_t id : members)
        for (const std::size_t end : {0, 1}) {
          before_[keyOf(pose.amoebots[id][end])] = &members;
          after_[keyOf(pose.amoebots[id][end] + shifts[id][end])] = &members;
        }
  }

  /// Whether the outline of `members` would cover a node of another module.
  bool intrude(const Extent &extent, const Members &members) const {
    const auto covers = [&](const Hull &hull, const Map &owners) {
      return hull.holdsAny([&](Node node) {
        const auto owner = owners.find(keyOf(node));
        return owner != owners.end() && owner->second != &members;
      });
    };
    return covers(extent.before, before_) || covers(extent.after, after_);
  }

private:
  using Map = std::unordered_map<std::uint64_t, const Members *>;
  Map before_, after_;
};

Hull hullOf(const Members &members, const Pose &pose) {
  Hull hull;
  for (const std::uint32_t id : members)
    for (const Node end : pose.amoebots[id])
      hull.add(end);
  return hull;
}

/// The most nodes that the outline of a module may hold: its own, when all its amoebots are
/// expanded, and a few for the ragged sides that it has while it shears.
double roomFor(const Members &members) {
  const double numNodes = 2 * double(members.size());
  return numNodes + std::floor(std::sqrt(numNodes) / 4) * 2;
}

/// The largest set of `members` that keep their shape and move alike.
Members largestRigidPart(const Members &members, const std::vector<Ends> &shifts) {
  std::map<Node, Members> parts;
  for (const std::uint32_t id : members)
    if (shifts[id][0] == shifts[id][1])
      parts[shifts[id][0]].push_back(id);
  Members largest;
  for (auto &[shift, part] : parts)
    if (part.size() > largest.size())
      largest = std::move(part);
  return largest;
}

/// The grid line along `axis` through `node`, as a pair that all its nodes share.
std::pair<Node, std::int64_t> lineThrough(Node node, Node axis) {
  const Node forward = axis < Node{} ? -axis : axis;
  return {forward, std::int64_t(forward.x) * node.y - std::int64_t(forward.y) * node.x};
}

/// `part` without the rows in which other `members` change their shape, such as a slide's belt.
Members withoutActiveRows(Members part, const Members &members, const Pose &pose,
                          const std::vector<Ends> &shifts) {
  std::set<std::pair<Node, std::int64_t>> rows;
  for (const std::uint32_t id : members)
    if (shifts[id][0] != shifts[id][1])
      rows.insert(lineThrough(pose.amoebots[id][0], shifts[id][1] - shifts[id][0]));
  std::erase_if(part, [&](std::uint32_t id) {
    const Ends &ends = pose.amoebots[id];
    return rows.contains(lineThrough(ends[0], ends[1] - ends[0]));
  });
  return part;
}

/// A tile shows the change of shape that most of its changing amoebots make.
Action commonAction(const Members &members, const Pose &pose, const std::vector<Ends> &shifts) {
  std::array<std::size_t, 4> counts{};
  for (const std::uint32_t id : members)
    ++counts[std::size_t(actionOf(pose.amoebots[id], shifts[id]))];
  const auto [resting, riding, expanding, contracting] = counts;
  if (expanding + contracting > 0)
    return expanding >= contracting ? Action::Expand : Action::Contract;
  return riding > resting ? Action::Ride : Action::Rest;
}

/// The colour of more than half of the members, if there is one; else of some member.
std::uint32_t colorOf(const Members &members, const Pose &pose) {
  std::uint32_t color = 0, lead = 0;
  for (const std::uint32_t id : members) {
    if (lead == 0)
      color = pose.colors[id];
    lead = pose.colors[id] == color ? lead + 1 : lead - 1;
  }
  return color;
}

} // namespace

Modules::Modules(const Tiling &tiling, const Pose &pose) : tiling_(fitTiling(tiling, pose)) {
  // Scripts place one module after the other, and not all of them on the lattice.
  const auto size = std::size_t(std::max<std::int64_t>(nodesPerCell(tiling_) / 2, 1));
  for (std::uint32_t id = 0; id < pose.amoebots.size(); ++id) {
    if (id % size == 0)
      modules_.emplace_back();
    modules_.back().push_back(id);
  }
  const auto isSolid = [&](const Members &members) {
    return hullOf(members, pose).numNodes() == double(nodesPerCell(tiling_));
  };
  std::vector<Members> cells = fullCells(tiling_, pose);
  if (std::ssize(cells) >= std::ranges::count_if(modules_, isSolid))
    adopt(std::move(cells), pose.amoebots.size());
  for (const Members &members : modules_)
    largest_ = std::max(largest_, members.size());
}

void Modules::adopt(std::vector<Members> cells, std::size_t numAmoebots) {
  std::vector<bool> taken(numAmoebots);
  for (const Members &cell : cells)
    for (const std::uint32_t id : cell)
      taken[id] = true;
  for (Members &members : modules_) {
    std::erase_if(members, [&](std::uint32_t id) { return taken[id]; });
    if (!members.empty())
      cells.push_back(std::move(members));
  }
  modules_ = std::move(cells);
}

void Modules::regroup(const Pose &pose) {
  const std::int64_t numRows = std::int64_t(tiling_.side) * (isHexagonal(tiling_) ? 2 : 1);
  const auto isTogether = [&](const Members &members) {
    const Hull hull = hullOf(members, pose);
    return 2 * std::ssize(members) >= nodesPerCell(tiling_) && hull.spans(numRows) &&
           hull.numNodes() <= roomFor(members);
  };
  if (std::ranges::all_of(modules_, isTogether))
    return;
  std::vector<Members> cells = fullCells(tiling_, pose);
  // A structure that travels may have left its lattice.
  if (2 * numAmoebotsIn(cells) < pose.amoebots.size()) {
    tiling_ = fitTiling(tiling_, pose);
    cells = fullCells(tiling_, pose);
  }
  // Two modules that have contracted fill one cell, and are still two.
  std::erase_if(cells, [&](const Members &cell) { return cell.size() > largest_; });
  adopt(std::move(cells), pose.amoebots.size());
}

void Modules::addTiles(const Pose &pose, Step &step) const {
  std::vector<Ends> shifts(pose.amoebots.size());
  for (const Mover &mover : step.movers)
    shifts[mover.id] = mover.shift;
  step.overview = overviewOf(pose, shifts, shifts);
  if (!step.overview.loose.empty() && !step.movers.empty())
    step.opening = overviewOf(pose, shifts, std::vector<Ends>(shifts.size()));
}

Overview Modules::overviewOf(const Pose &pose, const std::vector<Ends> &shifts,
                             const std::vector<Ends> &followed) const {
  Overview overview;
  std::vector<bool> covered(pose.amoebots.size());
  const auto addTile = [&](const Members &members, const Extent &extent) {
    overview.tiles.push_back({extent.before.outline(), extent.after.outline(),
                              commonAction(members, pose, shifts), colorOf(members, pose)});
    for (const std::uint32_t id : members)
      covered[id] = true;
  };
  std::optional<Owners> owners;
  const auto isTile = [&](const Members &members, const Extent &extent) {
    if (!extent.fitsIn(roomFor(members)))
      return false;
    if (extent.isRigid && extent.fitsIn(extent.numNodes))
      return true;
    if (!owners)
      owners.emplace(modules_, pose, followed);
    return !owners->intrude(extent, members);
  };
  for (const Members &members : modules_) {
    if (const Extent whole(members, pose, followed); isTile(members, whole)) {
      addTile(members, whole);
      continue;
    }
    const Members part =
        withoutActiveRows(largestRigidPart(members, followed), members, pose, followed);
    if (const Extent extent(part, pose, followed);
        2 * part.size() >= members.size() && extent.fitsIn(extent.numNodes))
      addTile(part, extent);
  }
  for (std::uint32_t id = 0; id < covered.size(); ++id)
    if (!covered[id])
      overview.loose.push_back(id);
  return overview;
}

} // namespace amb::picture
