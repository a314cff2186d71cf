// Whether each action of a round applies, and what it does.
#pragma once

#include "runtime/engine/conflict.h"
#include "runtime/engine/graph.h"

namespace amb::engine {

/// Enters the releases and movements of `round` in a fresh graph, whose zone holds all that they
/// touch. Returns the first illegal action, the anchor included.
std::optional<Conflict> enterActions(const Structure &structure, const Round &round, Graph &graph);

/// What the handovers of `round` change in the structure after its movement, or the first illegal
/// one.
std::optional<Conflict> collectHandovers(const Structure &moved, const Round &round,
                                         Changes &changes);

/// A conflict of the kind `Illegal`.
Conflict illegal(std::string message, std::vector<ActionRef> causes, std::vector<Node> nodes);

} // namespace amb::engine
