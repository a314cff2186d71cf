#include "runtime/engine/arguments.h"

#include "runtime/engine/range.h"

#include <fmt/core.h>

namespace amb {
namespace {

void requireDir(Dir dir) {
  if (dir > Dir::SE)
    throw Error("usage", fmt::format("{} is no direction; they count from 0 to 5", int(dir)));
}

template <class Entry> void requireEntries(const std::vector<Entry> &entries) {
  for (const Entry &entry : entries) {
    engine::requireInRange(entry.node);
    requireDir(entry.dir);
  }
}

void requireEachOnce(std::vector<std::size_t> indices, std::size_t count, std::string_view noun) {
  std::ranges::sort(indices);
  if (!indices.empty() && indices.back() >= count)
    throw Error("usage", fmt::format("there is no {} {}", noun, indices.back()));
  if (const auto twice = std::ranges::adjacent_find(indices); twice != indices.end())
    throw Error("bad-outcome", fmt::format("the outcome names {} {} twice", noun, *twice));
}

} // namespace

void requireWellFormed(const Layout &layout) {
  for (const Placement &placement : layout.amoebots)
    requireDir(placement.toward.value_or(Dir::E));
}

void requireWellFormed(const Round &round) {
  engine::requireInRange(round.anchor);
  std::ranges::for_each(round.contractions, engine::requireInRange);
  requireEntries(round.releases);
  requireEntries(round.expansions);
  requireEntries(round.handovers);
  for (const Expansion &expansion : round.expansions)
    if (expansion.carried.bits >> kDirs.size() != 0)
      throw Error("usage", "a set of carried bonds has a member that is no direction");
}

void requireWellFormed(const Outcome &outcome, const Structure &structure) {
  requireEntries(outcome.releases);
  requireEntries(outcome.preferred);
  std::vector<std::size_t> amoebots, objects;
  for (const auto &[amoebot, placement] : outcome.targets) {
    requireDir(placement.toward.value_or(Dir::E));
    amoebots.push_back(std::size_t(amoebot));
  }
  for (const auto &[object, shift] : outcome.objects) {
    engine::requireInRange(shift);
    objects.push_back(std::size_t(object));
  }
  requireEachOnce(std::move(amoebots), structure.numAmoebots(), "amoebot");
  requireEachOnce(std::move(objects), structure.numObjects(), "object");
}

} // namespace amb
