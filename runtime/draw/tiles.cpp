#include "runtime/draw/tiles.h"

#include "runtime/draw/geometry.h"
#include "runtime/draw/lattice.h"

#include <map>
#include <set>
#include <unordered_map>

namespace amb::picture {
namespace {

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
  Owners(const std::vector<Family> &families, const Pose &pose, const std::vector<Ends> &shifts) {
    for (const Family &family : families)
      for (const Members &members : family.modules)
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

/// The ends of amoebots on some nodes, and where they go.
struct Piece {
  Hull before, after;
  Members members;
  double mostNodes = 0;
};

/// The rows of a module, and the strips between each two that touch. Together they have its shape.
std::vector<Piece> piecesOf(const Members &members, const Pose &pose,
                            const std::vector<Ends> &shifts) {
  std::map<Node, std::uint32_t> owners;
  for (const std::uint32_t id : members)
    for (const Node node : pose.amoebots[id])
      owners[node] = id;
  std::vector<Piece> pieces;
  const auto add = [&](Node node) {
    Piece &piece = pieces.back();
    const std::uint32_t id = piece.members.emplace_back(owners.at(node));
    piece.before.add(node);
    for (const std::size_t end : {0, 1})
      if (pose.amoebots[id][end] == node)
        piece.after.add(node + shifts[id][end]);
    piece.mostNodes += actionOf(pose.amoebots[id], shifts[id]) == Action::Expand ? 2 : 1;
  };
  // Each is a walk: along a row, or in a zigzag between a row and the one above it.
  const auto walk = [&](Node node, Dir first, Dir second) {
    if (owners.contains(node - step(second)) ||
        (first != second && !owners.contains(node + step(first))))
      return;
    pieces.emplace_back();
    for (; owners.contains(node); std::swap(first, second)) {
      add(node);
      node = node + step(first);
    }
  };
  for (const auto &[node, id] : owners) {
    walk(node, Dir::E, Dir::E);
    walk(node, Dir::NE, Dir::SE);
    walk(node, Dir::SE, Dir::NE);
  }
  return pieces;
}

class Tiler {
public:
  Tiler(const std::vector<Family> &families, const Pose &pose, const std::vector<Ends> &shifts,
        const std::vector<Ends> &followed)
      : families_(families), pose_(pose), shifts_(shifts), followed_(followed),
        covered_(pose.amoebots.size()) {}

  Overview overview() && {
    for (const Family &family : families_)
      for (const Members &members : family.modules)
        if (family.lattice)
          addCell(members);
        else
          addShape(members);
    for (std::uint32_t id = 0; id < covered_.size(); ++id)
      if (!covered_[id])
        overview_.loose.push_back(id);
    return std::move(overview_);
  }

private:
  ModuleTile tileFor(const Members &members) const {
    return {.action = commonAction(members, pose_, shifts_), .color = colorOf(members, pose_)};
  }
  void add(ModuleTile tile, const Hull &before, const Hull &after, const Members &members) {
    tile.before = before.outline();
    tile.after = after.outline();
    overview_.tiles.push_back(tile);
    for (const std::uint32_t id : members)
      covered_[id] = true;
  }

  bool isTile(const Members &members, const Extent &extent) {
    if (!extent.fitsIn(roomFor(members)))
      return false;
    if (extent.isRigid && extent.fitsIn(extent.numNodes))
      return true;
    if (!owners_)
      owners_.emplace(families_, pose_, followed_);
    return !owners_->intrude(extent, members);
  }

  /// A rhombus or a hexagon, or what stays of it while rows leave.
  void addCell(const Members &members) {
    if (const Extent whole(members, pose_, followed_); isTile(members, whole))
      return add(tileFor(members), whole.before, whole.after, members);
    const Members part =
        withoutActiveRows(largestRigidPart(members, followed_), members, pose_, followed_);
    if (const Extent extent(part, pose_, followed_);
        2 * part.size() >= members.size() && extent.fitsIn(extent.numNodes))
      add(tileFor(part), extent.before, extent.after, part);
  }

  /// Any other module has the shape of its nodes.
  void addShape(const Members &members) {
    ModuleTile tile = tileFor(members);
    if (const Extent whole(members, pose_, followed_);
        whole.isRigid && whole.fitsIn(whole.numNodes))
      return add(tile, whole.before, whole.after, members);
    tile.isPiece = true;
    for (const Piece &piece : piecesOf(members, pose_, followed_))
      if (piece.after.numNodes() <= piece.mostNodes)
        add(tile, piece.before, piece.after, piece.members);
  }

  const std::vector<Family> &families_;
  const Pose &pose_;
  const std::vector<Ends> &shifts_, &followed_;
  std::optional<Owners> owners_;
  std::vector<bool> covered_;
  Overview overview_;
};

} // namespace

void addTiles(const Modules &modules, const Pose &pose, Step &step) {
  std::vector<Ends> shifts(pose.amoebots.size());
  for (const Mover &mover : step.movers)
    shifts[mover.id] = mover.shift;
  step.overview = Tiler(modules.families(), pose, shifts, shifts).overview();
  if (!step.overview.loose.empty() && !step.movers.empty())
    step.opening =
        Tiler(modules.families(), pose, shifts, std::vector<Ends>(shifts.size())).overview();
}

} // namespace amb::picture
