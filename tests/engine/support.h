// What the engine's tests share.
#pragma once

#include "runtime/engine/machine.h"
#include "runtime/engine/outcome.h"

#include <string>

namespace amb::test {

/// Always on the whole structure; in a zone whenever it can be; always with threads.
inline constexpr engine::Tuning kWhole{.minNodesForZone = SIZE_MAX};
inline constexpr engine::Tuning kZone{.zonePercent = 400, .minNodesForZone = 0};
inline constexpr engine::Tuning kThreaded{.minNodesForThreads = 0};

/// `valid`, `structural`, or `collision at 1/2`.
std::string summaryOf(const std::optional<Fault> &fault);
std::string summaryOf(const std::optional<Conflict> &conflict);

/// Both steps of a round, and a repair for its conflict.
std::optional<Conflict> play(engine::Machine &machine, const Round &round);

bool sameLayout(const Layout &a, const Layout &b);

/// `round` with the repair that `conflict` offers.
Round repaired(Round round, const Conflict &conflict);

/// Names every body that lies elsewhere in `to`.
Outcome outcomeBetween(const Layout &from, const Layout &to);

/// Whether `round` is valid on `from` by the verifier, and ends in `to`.
bool leadsTo(const Layout &from, const Round &round, const Layout &to);

/// `height` rows of `count` amoebots that are expanded towards E, from `origin` on.
void addRows(Layout &layout, Node origin, int count, int height);

} // namespace amb::test
