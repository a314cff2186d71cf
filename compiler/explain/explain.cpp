#include "compiler/explain/explain.h"

#include "compiler/explain/sketch.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <map>

namespace amb {
namespace {

constexpr std::size_t kShownItems = 8;

std::string toText(Bond bond) {
  return fmt::format("{} toward {}", toText(bond.node), nameOf(bond.dir));
}

template <class Items, class Show>
std::string listed(const Items &items, std::string_view separator, Show show) {
  std::string text;
  for (std::size_t i = 0; i < items.size() && i < kShownItems; ++i)
    text.append(i == 0 ? "" : separator).append(show(items[i]));
  return items.size() <= kShownItems
             ? text
             : fmt::format("{}{}… ({} in all)", text, separator, items.size());
}

std::string describe(const MovingEdge &edge) {
  constexpr std::string_view kinds[] = {"the amoebot", "the bond", "the object's edge",
                                        "the obstacle"};
  const std::string ends =
      edge.from == edge.to ? toText(edge.from) : toText(edge.from) + "-" + toText(edge.to);
  const Node from = edge.from + edge.fromShift, to = edge.to + edge.toShift;
  if (from == edge.from && to == edge.to)
    return fmt::format("{} {}, which stays", kinds[std::size_t(edge.kind)], ends);
  return fmt::format("{} {}, on its way to {}", kinds[std::size_t(edge.kind)], ends,
                     from == to ? toText(from) : toText(from) + "-" + toText(to));
}

std::string explain(const Conflict &conflict, const std::function<Occupant(Node)> &occupantAt) {
  const std::vector<MovingEdge> &edges = conflict.edges;
  const auto node = [](Node each) { return toText(each); };
  std::vector<Highlight> highlights;
  const auto highlightEdges = [&](char symbol) {
    for (const MovingEdge &edge : edges)
      highlights.push_back({edge.from, edge.to, symbol});
  };
  std::string text;
  int windows = 1;
  switch (conflict.fault.kind) {
  case ConflictKind::Connectivity:
    text = fmt::format("  loose part (@): {}\n", listed(conflict.nodes, ", ", node));
    if (!edges.empty())
      text += fmt::format(
          "  cut off by releasing (x): {}\n", listed(edges, ", ", [](const MovingEdge &edge) {
            return toText(Bond{edge.from, dirOf(edge.to - edge.from).value_or(Dir::E)});
          }));
    highlightEdges('x');
    break;
  case ConflictKind::Structural:
    text = fmt::format("  cycle of kept edges (*): {}\n",
                       listed(edges, ", ", [](const MovingEdge &edge) {
                         return toText(edge.from) + "-" + toText(edge.to);
                       }));
    highlightEdges('*');
    break;
  case ConflictKind::Collision:
    for (std::size_t i = 0; i < edges.size(); ++i) {
      text += fmt::format("  {}: {}\n", char('A' + i), describe(edges[i]));
      highlights.push_back({edges[i].from, edges[i].to, char('A' + i)});
    }
    windows = 2;
    break;
  default:
    windows = 2;
  }
  for (const Node each : conflict.nodes)
    highlights.push_back(
        {each, each, conflict.fault.kind == ConflictKind::Connectivity ? '@' : '!'});
  const std::string picture = sketch(occupantAt, std::move(highlights), windows);
  return picture.empty() ? text : text + picture + "\n";
}

} // namespace

std::string headline(const Fault &fault) {
  if (fault.round == 0)
    return "in the initial structure, " + fault.message;
  return fmt::format("in round {}, {}", fault.round, fault.message);
}

std::string explainWitness(const Conflict &conflict, const Structure &structure) {
  return explain(conflict, [&](Node node) -> Occupant {
    const Body body = structure.bodyAt(node);
    if (structure.obstacleAt(node))
      return {Occupant::Kind::Obstacle};
    if (!body.isAmoebot())
      return {body ? Occupant::Kind::Object : Occupant::Kind::None};
    const Placement placement = structure.placement(AmoebotId(body.index));
    return {Occupant::Kind::Amoebot, placement.node == node ? placement.toward : std::nullopt};
  });
}

std::string explainWitness(const Conflict &conflict, const Layout &layout) {
  std::map<Node, Occupant> occupants;
  for (const std::vector<Node> &obstacle : layout.obstacles)
    for (const Node node : obstacle)
      occupants[node] = {Occupant::Kind::Obstacle};
  for (const std::vector<Node> &object : layout.objects)
    for (const Node node : object)
      occupants[node] = {Occupant::Kind::Object};
  for (const Placement &amoebot : layout.amoebots) {
    occupants[amoebot.other()].kind = Occupant::Kind::Amoebot;
    occupants[amoebot.node] = {Occupant::Kind::Amoebot, amoebot.toward};
  }
  return explain(conflict, [&](Node node) { return occupants[node]; });
}

std::string describeRepair(const Conflict &conflict) {
  const auto bond = [](Bond each) { return toText(each); };
  std::string text = conflict.keep.empty() ? "" : "keep " + listed(conflict.keep, ", ", bond);
  if (!conflict.release.empty())
    text += (text.empty() ? "release " : ", and release ") + listed(conflict.release, ", ", bond);
  return text;
}

} // namespace amb
