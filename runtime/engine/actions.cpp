#include "runtime/engine/actions.h"

#include "runtime/engine/range.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

namespace amb::engine {
namespace {

using List = ActionRef::List;

/// `cannot expand (1, 2): no amoebot is there`
Conflict refusal(ActionRef action, std::string_view verb, Node node, std::string_view reason) {
  return illegal(fmt::format("cannot {} {}: {}", verb, toText(node), reason), {action}, {node});
}

Conflict noAmoebot(const Structure &structure, ActionRef action, std::string_view verb, Node node) {
  requireInRange(node);
  return refusal(action, verb, node,
                 structure.bodyAt(node)       ? "an object is there, not an amoebot"
                 : structure.obstacleAt(node) ? "an obstacle is there, not an amoebot"
                                              : "no amoebot is there");
}

Conflict noBond(const Structure &structure, std::size_t index, Bond bond) {
  requireInRange(bond.node);
  const Node other = bond.node + step(bond.dir);
  const Body body = structure.bodyAt(bond.node);
  std::string reason;
  if (const Node free = body ? other : bond.node; !structure.bodyAt(free))
    reason = toText(free) +
             (structure.obstacleAt(free) ? " is an obstacle, which takes no bond" : " is empty");
  else
    reason = body.isAmoebot() ? "both nodes are one amoebot" : "both nodes are one object";
  return illegal(fmt::format("there is no bond to release from {} toward {}: {}", toText(bond.node),
                             nameOf(bond.dir), reason),
                 {{List::Release, index}}, {bond.node, other});
}

/// `action` names an amoebot that an earlier entry of the same list moves.
Conflict movesTwice(const Structure &structure, const Round &round, ActionRef action) {
  const auto nodeOf = [&](std::size_t index) {
    return action.list == List::Expand ? round.expansions[index].node : round.contractions[index];
  };
  const Node node = nodeOf(action.index);
  std::size_t earlier = 0;
  while (structure.bodyAt(nodeOf(earlier)) != structure.bodyAt(node))
    ++earlier;
  return illegal(fmt::format("the amoebot on {} has two movements in one round", toText(node)),
                 {action, {action.list, earlier}}, {node});
}

/// The direction of the other end of an amoebot, or -1 if it was contracted when the round began.
int dirOfOtherEnd(const Structure &structure, Occupant occupant) {
  const std::optional<Dir> toward = structure.placement(AmoebotId(occupant.index())).toward;
  return toward ? int(*toward) + 3 * int(occupant.end()) : -1;
}

/// The vertices that the entries of a list name, asked for in order. It finds them ahead of time,
/// so that their memory is on its way before it is needed.
template <typename Entry> class Targets {
public:
  Targets(const Graph &graph, const std::vector<Entry> &entries)
      : graph_(graph), entries_(entries), cache_(graph.cache()) {
    for (std::size_t index = 0; index < std::min(kAhead, entries.size()); ++index)
      load(index);
  }

  [[gnu::always_inline]] VertexId at(std::size_t index) {
    const VertexId vertex = ahead_[index % kAhead];
    if (index + kAhead < entries_.size()) {
      load(index + kAhead);
      if constexpr (std::is_same_v<Entry, Bond>)
        if (const std::size_t soon = index + kAhead / 2; ahead_[soon % kAhead] != kNone)
          graph_.prefetch(graph_.headOf({ahead_[soon % kAhead], int(entries_[soon].dir)}));
    }
    return vertex;
  }

private:
  static constexpr std::size_t kAhead = 128;
  static Node nodeOf(Node node) { return node; }
  static Node nodeOf(const auto &action) { return action.node; }

  [[gnu::always_inline]] void load(std::size_t index) {
    const VertexId vertex = ahead_[index % kAhead] = graph_.find(nodeOf(entries_[index]), cache_);
    if (vertex != kNone) {
      __builtin_prefetch(&graph_[vertex].links);
      __builtin_prefetch(&graph_[vertex].kept);
    }
  }

  const Graph &graph_;
  const std::vector<Entry> &entries_;
  TileCache cache_;
  std::array<VertexId, kAhead> ahead_;
};

std::optional<Conflict> enterReleases(const Structure &structure, const Round &round,
                                      Graph &graph) {
  Targets targets(graph, round.releases);
  for (std::size_t index = 0; index < round.releases.size(); ++index) {
    const Bond bond = round.releases[index];
    const Edge edge{targets.at(index), int(bond.dir)};
    if (edge.from == kNone || graph.headOf(edge) == kNone ||
        graph[edge.from].occupant.sameBody(graph[graph.headOf(edge)].occupant))
      return noBond(structure, index, bond);
    graph.release(edge);
  }
  return std::nullopt;
}

std::optional<Conflict> enterExpansions(const Structure &structure, const Round &round,
                                        Graph &graph) {
  Targets targets(graph, round.expansions);
  for (std::size_t index = 0; index < round.expansions.size(); ++index) {
    const auto [node, dir, carried] = round.expansions[index];
    const ActionRef action{List::Expand, index};
    const VertexId vertex = targets.at(index);
    if (vertex == kNone || !graph[vertex].occupant.isAmoebot())
      return noAmoebot(structure, action, "expand", node);
    if (dirOfOtherEnd(structure, graph[vertex].occupant) >= 0)
      return refusal(action, "expand", node, "the amoebot is expanded already");
    if (graph[vertex].motion != 0)
      return movesTwice(structure, round, action);
    if (carried.contains(opposite(dir)))
      return refusal(action, "expand", node,
                     fmt::format("the bond toward {} is opposite to the expansion, so it cannot "
                                 "be carried",
                                 nameOf(opposite(dir))));
    graph.expand(vertex, int(dir), carried.bits);
  }
  return std::nullopt;
}

std::optional<Conflict> enterContractions(const Structure &structure, const Round &round,
                                          Graph &graph) {
  Targets targets(graph, round.contractions);
  for (std::size_t index = 0; index < round.contractions.size(); ++index) {
    const Node node = round.contractions[index];
    const ActionRef action{List::Contract, index};
    const VertexId vertex = targets.at(index);
    if (vertex == kNone || !graph[vertex].occupant.isAmoebot())
      return noAmoebot(structure, action, "contract", node);
    const int dir = dirOfOtherEnd(structure, graph[vertex].occupant);
    if (dir < 0)
      return refusal(action, "contract", node, "the amoebot is contracted already");
    if (graph[vertex].motion != 0)
      return movesTwice(structure, round, action);
    graph.contract({vertex, dir});
  }
  return std::nullopt;
}

/// Where the amoebot on `node` lies, if there is one.
std::optional<Placement> amoebotAt(const Structure &structure, Node node) {
  const Body body = structure.bodyAt(node);
  if (!body.isAmoebot())
    return std::nullopt;
  return structure.placement(AmoebotId(body.index));
}

std::optional<Conflict> checkHandover(const Structure &moved, std::size_t index,
                                      Handover handover) {
  const ActionRef action{List::Handover, index};
  constexpr std::string_view verb = "hand over to";
  const std::optional<Placement> taker = amoebotAt(moved, handover.node);
  if (!taker)
    return noAmoebot(moved, action, verb, handover.node);
  if (taker->toward)
    return refusal(action, verb, handover.node, "the amoebot is expanded after the movement");
  const Node taken = handover.node + step(handover.dir);
  const std::optional<Placement> giver = amoebotAt(moved, taken);
  if (giver && giver->toward)
    return std::nullopt;
  Conflict conflict =
      refusal(action, verb, handover.node,
              fmt::format("no expanded amoebot is on {} after the movement", toText(taken)));
  conflict.nodes.push_back(taken);
  return conflict;
}

} // namespace

Conflict illegal(std::string message, std::vector<ActionRef> causes, std::vector<Node> nodes) {
  Conflict conflict;
  conflict.fault.message = std::move(message);
  conflict.causes = std::move(causes);
  conflict.nodes = std::move(nodes);
  return conflict;
}

std::optional<Conflict> enterActions(const Structure &structure, const Round &round, Graph &graph) {
  if (!structure.bodyAt(round.anchor)) {
    requireInRange(round.anchor);
    return illegal(fmt::format("the anchor {} is {}", toText(round.anchor),
                               structure.obstacleAt(round.anchor) ? "on an obstacle, not on a body"
                                                                  : "an empty node"),
                   {{List::Anchor, 0}}, {round.anchor});
  }
  if (auto conflict = enterReleases(structure, round, graph))
    return conflict;
  if (auto conflict = enterExpansions(structure, round, graph))
    return conflict;
  return enterContractions(structure, round, graph);
}

std::optional<Conflict> collectHandovers(const Structure &moved, const Round &round,
                                         Changes &changes) {
  // From an amoebot's first node to the handover that it is in.
  NodeTable engaged;
  for (std::uint32_t index = 0; index < round.handovers.size(); ++index) {
    const Handover handover = round.handovers[index];
    if (auto conflict = checkHandover(moved, index, handover))
      return conflict;
    const Node taken = handover.node + step(handover.dir);
    const Placement giver = *amoebotAt(moved, taken);
    for (const Node node : {handover.node, giver.node}) {
      if (const std::uint32_t earlier = engaged.find(node); earlier != kNone)
        return illegal(fmt::format("the amoebot on {} is in two handovers", toText(node)),
                       {{List::Handover, index}, {List::Handover, earlier}}, {node});
      engaged.insert(node, index);
    }
    changes.amoebots.push(
        {moved.bodyAt(handover.node).index, Placement{handover.node, handover.dir}.canonical()});
    changes.amoebots.push(
        {moved.bodyAt(taken).index, {giver.node == taken ? giver.other() : giver.node}});
  }
  return std::nullopt;
}

} // namespace amb::engine
