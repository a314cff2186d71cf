#include "tests/engine/support.h"

#include "runtime/verify/verifier.h"

namespace amb::test {

std::string summaryOf(const std::optional<Fault> &fault) {
  if (!fault)
    return "valid";
  return std::string(nameOf(fault->kind)) + (fault->time ? " at " + fault->time->text() : "");
}

std::string summaryOf(const std::optional<Conflict> &conflict) {
  return conflict ? summaryOf(std::optional(conflict->fault)) : "valid";
}

std::optional<Conflict> play(engine::Machine &machine, const Round &round) {
  std::optional<Conflict> conflict = machine.solve(round);
  if (!conflict)
    return machine.apply(round);
  machine.addRepair(round, *conflict);
  return conflict;
}

bool sameLayout(const Layout &a, const Layout &b) {
  return a.amoebots == b.amoebots && a.objects == b.objects;
}

Round repaired(Round round, const Conflict &conflict) {
  for (const Bond kept : conflict.keep) {
    std::erase(round.releases, kept);
    std::erase(round.releases, Bond{kept.node + step(kept.dir), opposite(kept.dir)});
  }
  round.releases.insert(round.releases.end(), conflict.release.begin(), conflict.release.end());
  return round;
}

Outcome outcomeBetween(const Layout &from, const Layout &to) {
  Outcome outcome;
  for (std::size_t index = 0; index < from.amoebots.size(); ++index)
    if (from.amoebots[index] != to.amoebots[index])
      outcome.targets.push_back({AmoebotId(index), to.amoebots[index]});
  for (std::size_t index = 0; index < from.objects.size(); ++index)
    if (from.objects[index][0] != to.objects[index][0])
      outcome.objects.push_back({ObjectId(index), to.objects[index][0] - from.objects[index][0]});
  return outcome;
}

bool leadsTo(const Layout &from, const Round &round, const Layout &to) {
  Verifier verifier;
  if (!verifier.start(from) || !verifier.play(round))
    return false;
  for (std::size_t index = 0; index < to.amoebots.size(); ++index)
    if (verifier.placement(AmoebotId(index)) != to.amoebots[index])
      return false;
  for (std::size_t index = 0; index < to.objects.size(); ++index)
    if (from.objects[index][0] + verifier.objectShifts()[index] != to.objects[index][0])
      return false;
  return true;
}

void addRows(Layout &layout, Node origin, int count, int height) {
  for (int y = 0; y < height; ++y)
    for (int index = 0; index < count; ++index)
      layout.amoebots.push_back({origin + Node{2 * index, y}, Dir::E});
}

} // namespace amb::test
