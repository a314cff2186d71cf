#include "runtime/draw/modules.h"

#include "runtime/draw/lattice.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace amb::picture {
namespace {

Hull hullOf(const Members &members, const Pose &pose) {
  Hull hull;
  for (const std::uint32_t id : members)
    for (const Node end : pose.amoebots[id])
      hull.add(end);
  return hull;
}

void removeFrom(std::vector<Members> &modules, const std::vector<bool> &taken) {
  for (Members &members : modules)
    std::erase_if(members, [&](std::uint32_t id) { return taken[id]; });
  std::erase_if(modules, [](const Members &members) { return members.empty(); });
}

/// The cells become modules; the others keep what is left to them.
void adopt(Family &family, std::vector<Members> cells, std::size_t numAmoebots) {
  std::vector<bool> taken(numAmoebots);
  for (const Members &cell : cells)
    for (const std::uint32_t id : cell)
      taken[id] = true;
  removeFrom(family.modules, taken);
  std::ranges::move(family.modules, std::back_inserter(cells));
  family.modules = std::move(cells);
}

void regroupByCells(Family &family, const Pose &pose) {
  Tiling &lattice = *family.lattice;
  const std::int64_t numRows = std::int64_t(lattice.side) * (isHexagonal(lattice) ? 2 : 1);
  const auto isTogether = [&](const Members &members) {
    const Hull hull = hullOf(members, pose);
    return 2 * std::ssize(members) >= nodesPerCell(lattice) && hull.spans(numRows) &&
           hull.numNodes() <= roomFor(members);
  };
  if (std::ranges::all_of(family.modules, isTogether))
    return;
  Members all;
  for (const Members &members : family.modules)
    all.insert(all.end(), members.begin(), members.end());
  std::ranges::sort(all);
  std::vector<Members> cells = fullCells(lattice, pose, all);
  // A structure that travels may have left its lattice.
  if (2 * numAmoebotsIn(cells) < all.size()) {
    lattice = fitTiling(lattice, pose, all);
    cells = fullCells(lattice, pose, all);
  }
  // Two modules that have contracted fill one cell, and are still two.
  std::erase_if(cells, [&](const Members &cell) { return cell.size() > family.largest; });
  adopt(family, std::move(cells), pose.amoebots.size());
}

} // namespace

double roomFor(const Members &members) {
  const double numNodes = 2 * double(members.size());
  return numNodes + std::floor(std::sqrt(numNodes) / 4) * 2;
}

Modules::Modules(const Tiling &tiling, const Pose &pose) : side_(tiling.side) {
  Members all(pose.amoebots.size());
  std::iota(all.begin(), all.end(), 0);
  Family &family = families_.emplace_back();
  const Tiling &lattice = family.lattice.emplace(fitTiling(tiling, pose, all));
  // Scripts place one module after the other, and not all of them on the lattice.
  const auto size = std::size_t(std::max<std::int64_t>(nodesPerCell(lattice) / 2, 1));
  for (const std::uint32_t id : all) {
    if (id % size == 0)
      family.modules.emplace_back();
    family.modules.back().push_back(id);
  }
  const auto isSolid = [&](const Members &members) {
    return hullOf(members, pose).numNodes() == double(nodesPerCell(lattice));
  };
  std::vector<Members> cells = fullCells(lattice, pose, all);
  if (std::ssize(cells) >= std::ranges::count_if(family.modules, isSolid))
    adopt(family, std::move(cells), all.size());
  for (const Members &members : family.modules)
    family.largest = std::max(family.largest, members.size());
}

Family &Modules::familyFor(const Tiling &module) {
  // Each lattice costs a pass over all amoebots. Modules beyond these keep their amoebots.
  constexpr std::size_t kMostLattices = 32;
  for (Family &family : families_)
    if (family.lattice && family.lattice->module == module.module &&
        family.lattice->side == module.side)
      return family;
  const bool isCell = (isHexagonal(module) || module.module == "Rhombus") && module.side > 0 &&
                      families_.size() < kMostLattices;
  for (Family &family : families_)
    if (!family.lattice && !isCell)
      return family;
  return families_.emplace_back(Family{isCell ? std::optional(module) : std::nullopt});
}

void Modules::declare(const std::vector<Mark> &marks, std::size_t numAmoebots) {
  if (std::ranges::none_of(marks, [](const Mark &mark) { return mark.tile.has_value(); }))
    return;
  // From the last to the first, since the last mark of an amoebot holds.
  std::vector<bool> taken(numAmoebots);
  std::vector<std::pair<const Tiling *, Members>> declared;
  for (auto mark = marks.rbegin(); mark != marks.rend(); ++mark) {
    if (!mark->tile)
      continue;
    Members members;
    for (const AmoebotId id : mark->amoebots)
      if (std::size_t(id) < numAmoebots && !taken[std::size_t(id)])
        taken[members.emplace_back(std::uint32_t(id))] = true;
    if (!members.empty())
      declared.emplace_back(&*mark->tile, std::move(members));
  }
  for (Family &family : families_)
    removeFrom(family.modules, taken);
  std::ranges::reverse(declared);
  for (auto &[module, members] : declared) {
    Family &family = familyFor(*module);
    const std::int32_t side =
        family.lattice ? module->side : std::int32_t(std::sqrt(double(members.size())));
    side_ = side_ == 0 ? side : std::min(side_, side);
    family.largest = std::max(family.largest, members.size());
    family.modules.push_back(std::move(members));
  }
}

void Modules::regroup(const Pose &pose) {
  for (Family &family : families_)
    if (family.lattice)
      regroupByCells(family, pose);
}

} // namespace amb::picture
