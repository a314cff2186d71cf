#include "compiler/eval/blueprint.h"

#include "compiler/eval/complaint.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::eval {
namespace {

/// Whether pictures can find the tiles from the lattice alone.
bool isOneLattice(llvm::ArrayRef<Tile> tiles, const std::optional<Tiling> &lattice) {
  return llvm::all_of(tiles, [&](const Tile &tile) {
    return lattice && tile.tiling.side == lattice->side &&
           tile.tiling.module == tiles[0].tiling.module &&
           (tile.tiling.module == "Rhombus" || tile.tiling.module == "Hexagon");
  });
}

} // namespace

void markBarePlace(Mark &mark, const Region &place) {
  constexpr std::uint64_t kMaxNodes = 1'000'000;
  if (mark.tile || !mark.amoebots.empty() || !mark.objects.empty())
    return;
  if (place.size() <= kMaxNodes)
    place.forEach([&](Node node) { mark.nodes.push_back(node); });
  else if (mark.outline)
    throw Complaint("limit",
                    fmt::format("more than {} nodes in an outline, which is the limit", kMaxNodes));
}

void Blueprint::resolveMarks(Budget &budget) {
  if (isOneLattice(tiles, notes.tiling))
    tiles.clear();
  for (Tile &tile : tiles) {
    Mark &mark = notes.marks.emplace_back(Mark{.tile = std::move(tile.tiling)});
    for (std::uint32_t id = tile.begin; id < tile.end; ++id)
      mark.amoebots.push_back(AmoebotId(id));
  }
  if (marks.empty())
    return;
  using End = std::pair<Node, AmoebotId>;
  std::vector<End> ends;
  for (std::uint32_t i = 0; i < layout.amoebots.size(); ++i)
    for (const Node node : {layout.amoebots[i].node, layout.amoebots[i].other()})
      ends.emplace_back(node, AmoebotId(i));
  std::ranges::stable_sort(ends, std::less(), &End::first);
  Charge charge(budget);
  for (PendingMark &pending : marks) {
    const Region &region = pending.region;
    Mark &mark = pending.mark;
    for (const Region::Run &run :
         mark.outline ? llvm::ArrayRef<Region::Run>() : llvm::makeArrayRef(region.runs()))
      for (auto end =
               std::ranges::lower_bound(ends, Node{run.begin, run.y}, std::less(), &End::first);
           end != ends.end() && end->first < Node{run.end, run.y}; ++end)
        mark.amoebots.push_back(end->second);
    std::ranges::sort(mark.amoebots);
    mark.amoebots.erase(std::ranges::unique(mark.amoebots).begin(), mark.amoebots.end());
    for (std::uint32_t i = 0; !mark.outline && !mark.tile && i < layout.objects.size(); ++i)
      if (llvm::all_of(layout.objects[i], [&](Node node) { return region.contains(node); }))
        mark.objects.push_back(ObjectId(i));
    markBarePlace(mark, region);
    budget.spend(layout.objects.size());
    charge.add(bytesOf(mark.amoebots) + bytesOf(mark.nodes));
    notes.marks.push_back(std::move(mark));
  }
}

} // namespace amb::eval
