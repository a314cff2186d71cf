// Of two bonds that would merge, the one that is first in the frame of the round.
#include "compiler/eval/round_draft.h"

#include <llvm/ADT/DenseMap.h>

#include <algorithm>
#include <array>

namespace amb::eval {
namespace {

Bonds ascending(Bonds bonds) {
  std::ranges::transform(bonds, bonds.begin(), [](Bond bond) { return canonical(bond); });
  std::ranges::sort(bonds, bondBefore);
  return bonds;
}

Bonds without(const Bonds &all, const Bonds &some) {
  Bonds rest;
  std::ranges::set_difference(all, some, std::back_inserter(rest), bondBefore);
  return rest;
}

/// The row and the column of both ends, the lower or else the left one first.
auto rankIn(const View &view, Bond bond) {
  const Vec a = view.fromGrid(bond.node), b = view.fromGrid(bond.node + step(bond.dir));
  std::array ends{std::pair(a.y, a.x), std::pair(b.y, b.x)};
  std::ranges::sort(ends);
  return ends;
}

} // namespace

/// The twins are the bonds that change places when the released ones are preferred.
Bonds RoundDraft::twinsFirstIn(const Structure &structure, const View *view) const {
  Outcome other = claims.outcome();
  const Bonds released = ascending(derived(structure, other).releases);
  other.preferred = released;
  const Bonds swapped = ascending(derived(structure, other).releases);

  const auto amoebotsOf = [&](Bond bond) -> std::pair<std::uint32_t, std::uint32_t> {
    return std::minmax(
        {structure.bodyAt(bond.node).index, structure.bodyAt(bond.node + step(bond.dir)).index});
  };
  llvm::DenseMap<std::pair<std::uint32_t, std::uint32_t>, Bond> twins;
  for (const Bond bond : without(swapped, released))
    twins[amoebotsOf(bond)] = bond;
  Bonds first;
  for (const Bond bond : without(released, swapped)) {
    const Bond twin = twins.lookup(amoebotsOf(bond));
    const std::uint32_t part = std::min(claimAt(structure, bond.node).part,
                                        claimAt(structure, bond.node + step(bond.dir)).part);
    const View &judge = view ? *view : parts_[part].view;
    if (!isKept(twin) && rankIn(judge, bond) < rankIn(judge, twin))
      first.push_back(bond);
  }
  return first;
}

} // namespace amb::eval
