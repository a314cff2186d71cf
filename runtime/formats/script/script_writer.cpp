#include "runtime/formats/script/script_writer.h"

#include "runtime/engine/outcome.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

namespace amb {
namespace {

constexpr std::size_t kLineWidth = 100;
/// A statement may have only so many tokens, so a larger region is put together in several.
constexpr std::size_t kMostListed = 100'000;
/// In such a region, a row of this many nodes is one `line`.
constexpr std::size_t kShortestLine = 1000;

std::string toward(Node node, std::optional<Dir> dir) {
  return dir ? fmt::format("{} toward {}", toText(node), nameOf(*dir)) : toText(node);
}

std::string carrying(DirSet carried) {
  std::string names;
  for (const Dir dir : kDirs)
    if (carried.contains(dir))
      names.append(names.empty() ? "" : ", ").append(nameOf(dir));
  return names.empty() ? "" : " carrying [" + names + "]";
}

using BondKey = std::tuple<Node, Dir>;

std::set<BondKey> releasedIn(const Round &round) {
  std::set<BondKey> released;
  for (const Bond &bond : round.releases) {
    const Placement nodes = Placement{bond.node, bond.dir}.canonical();
    released.emplace(nodes.node, *nodes.toward);
  }
  return released;
}

/// The side bonds on the end of each expanding amoebot that lies towards E, NE or NW.
std::set<BondKey> carriedIn(const Structure &before, const Round &round) {
  const std::set<BondKey> released = releasedIn(round);
  std::set<BondKey> carried;
  for (const Expansion &expansion : round.expansions)
    for (const int turn : {1, 2, 4, 5}) {
      const Dir dir = turned(expansion.dir, turn);
      const Placement nodes = Placement{expansion.node, dir}.canonical();
      if (before.bodyAt(expansion.node + step(dir)) &&
          !released.contains({nodes.node, *nodes.toward}) &&
          expansion.carried.contains(dir) == (expansion.dir < Dir::W))
        carried.emplace(expansion.node, dir);
    }
  return carried;
}

/// The outcome from which `round auto` derives the valid `round`, if there is one.
std::optional<Outcome> outcomeOf(const Structure &before, const Round &round) {
  const Movement movement = movementOf(before, round).value();
  if (std::ranges::any_of(movement.objects, [](Node shift) { return shift != Node{}; }))
    return std::nullopt;
  Outcome outcome;
  for (const auto &[id, from, to] : movement.amoebots)
    outcome.targets.push_back({id, Placement{to[0], dirOf(to[1] - to[0])}.canonical()});
  const std::set<BondKey> released = releasedIn(round);
  const std::set<BondKey> implied = releasedIn(std::get<Round>(derive(before, outcome)));
  for (const auto &[node, dir] : released)
    if (!implied.contains({node, dir}))
      outcome.releases.push_back({node, dir});
  const Round derived = std::get<Round>(derive(before, outcome));
  if (releasedIn(derived) != released || carriedIn(before, derived) != carriedIn(before, round))
    return std::nullopt;
  return outcome;
}

} // namespace

void ScriptWriter::line(const std::string &text) { sink_.write(text + '\n'); }

void ScriptWriter::writeComment(const std::vector<std::string> &lines) {
  for (const std::string &text : lines)
    line("// " + text.substr(0, text.find_first_of("\r\n")));
}

void ScriptWriter::writeList(const std::string &before, const std::vector<Node> &nodes,
                             const std::string &after) {
  std::string text = before + '[';
  for (const Node &node : nodes) {
    const std::string item = toText(node) + (&node == &nodes.back() ? "" : ",");
    if (text.size() + item.size() + after.size() + 2 > kLineWidth) {
      line(text);
      text.assign(before.size(), ' ');
    }
    text += (&node == &nodes.front() ? "" : " ") + item;
  }
  line(text + ']' + after);
}

void ScriptWriter::writeRegion(std::string_view keyword, std::size_t index,
                               std::vector<Node> nodes) {
  const std::string statement = fmt::format("  {0} {0}{1} = ", keyword, index);
  if (nodes.size() <= kMostListed)
    return writeList(statement, nodes);
  const std::string name = fmt::format("{:.3}{}", keyword, index),
                    more = fmt::format("  {0} = {0} | ", name);
  std::sort(nodes.begin(), nodes.end());
  line(fmt::format("  var {} = line({}, E, 1)", name, toText(nodes.front())));
  std::vector<Node> listed;
  for (std::size_t begin = 0, end = 1; begin < nodes.size(); begin = end++) {
    while (end < nodes.size() && nodes[end] == nodes[end - 1] + step(Dir::E))
      ++end;
    if (end - begin >= kShortestLine)
      line(fmt::format("{}line({}, E, {})", more, toText(nodes[begin]), end - begin));
    else
      listed.insert(listed.end(), &nodes[begin], &nodes[begin] + (end - begin));
    if (listed.size() >= kMostListed || (end == nodes.size() && !listed.empty()))
      writeList(more, std::exchange(listed, {}));
  }
  line(statement + name);
}

void ScriptWriter::onLayout(const Layout &layout, const StartNotes &) {
  line("structure {");
  for (const Placement &amoebot : layout.amoebots)
    line("  amoebot " + toward(amoebot.node, amoebot.toward));
  for (std::size_t index = 0; index < layout.objects.size(); ++index)
    writeRegion("object", index, layout.objects[index]);
  for (std::size_t index = 0; index < layout.obstacles.size(); ++index)
    writeRegion("obstacle", index, layout.obstacles[index]);
  line("}");
}

void ScriptWriter::writeActions(const Round &round) {
  line("  anchor " + toText(round.anchor));
  for (const Bond &bond : round.releases)
    line("  release " + toward(bond.node, bond.dir));
  for (const Expansion &expansion : round.expansions)
    line("  expand " + toward(expansion.node, expansion.dir) + carrying(expansion.carried));
  for (const Node node : round.contractions)
    line("  contract " + toText(node));
}

void ScriptWriter::writeOutcome(const Structure &before, const Outcome &outcome) {
  std::map<Node, std::vector<Node>, std::less<>> carriedBy;
  for (const auto &[amoebot, to] : outcome.targets) {
    const Placement from = before.placement(amoebot);
    if (from.toward == to.toward)
      carriedBy[to.node - from.node].push_back(from.node);
    else
      line(fmt::format("  put {} on {}", toText(from.node), toward(to.node, to.toward)));
  }
  for (auto &[shift, nodes] : carriedBy) {
    std::sort(nodes.begin(), nodes.end());
    const std::optional<Dir> dir = dirOf(shift);
    writeList("  shift ", nodes, " by " + (dir ? std::string(nameOf(*dir)) : toText(shift)));
  }
  for (const Bond &bond : outcome.releases)
    line("  release " + toward(bond.node, bond.dir));
}

void ScriptWriter::onRound(const Structure &before, const Round &round, const RoundNotes &notes) {
  line("");
  if (!notes.label.empty())
    writeComment({notes.label});
  const std::optional<Outcome> outcome =
      style_ == Style::ByOutcome ? outcomeOf(before, round) : std::nullopt;
  line(outcome ? "round auto {" : "round {");
  if (outcome)
    writeOutcome(before, *outcome);
  else
    writeActions(round);
  for (const Handover &handover : round.handovers)
    line("  handover " + toward(handover.node, handover.dir));
  line("}");
}

void ScriptWriter::writeClaims(const Run &run) {
  std::set<Node, std::less<>> nodes;
  for (const Placement &amoebot : run.structure().layout().amoebots)
    nodes.insert({amoebot.node, amoebot.other()});
  line("");
  line(fmt::format("expect rounds() == {}", run.verdict().rounds));
  writeList("expect occupied() == ", {nodes.begin(), nodes.end()});
}

} // namespace amb
