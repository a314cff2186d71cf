#include "runtime/prove/course.h"

#include "runtime/prove/finder.h"

namespace amb::proving {

Set Course::written(const Set &set, Table &table) const {
  const auto n = unsigned(case_.progressions.size());
  table = tableOf(set, n);
  return setOf(set.context(), table, n).given(case_.sizes.hull());
}

void Course::start(const Bodies &bodies) {
  record_.progressions = case_.progressions;
  record_.sizes = tableOf(case_.sizes.exact(), case_.progressions.size());
  Certificate::Start &start = record_.start;
  Bodies read{.contracted = written(bodies.contracted, start.contracted)};
  for (const int dir : kAxes)
    read.expanded[dir] = written(bodies.expanded[dir], start.expanded[dir]);
  for (const Set &object : bodies.objects)
    read.objects.push_back(written(object, start.objects.emplace_back()));
  for (const Set &obstacle : bodies.obstacles)
    read.obstacles.push_back(written(obstacle, start.obstacles.emplace_back()));
  Finder finder(case_.sizes, case_.sample);
  history_.start = checkStart(case_.sizes, std::move(read), finder);
  start.joinings = finder.joinings();
}

void Course::play(const Change &change) {
  Certificate::Step round;
  Change read = change;
  read.moves = written(change.moves, round.moves);
  for (const int dir : kAxes) {
    read.expansions[dir] = written(change.expansions[dir], round.expansions[dir]);
    read.releases[dir] = written(change.releases[dir], round.releases[dir]);
  }
  for (int dir = 0; dir < 6; ++dir)
    read.handovers[dir] = written(change.handovers[dir], round.handovers[dir]);
  Finder finder(case_.sizes, case_.sample);
  history_.rounds.push_back(checkRound(case_.sizes, now(), read, finder));
  round.joining = finder.joinings().front();
  record_.rounds.push_back(std::move(round));
  changes_.push_back(std::move(read));
}

} // namespace amb::proving
