#include "runtime/formats/script/script_writer.h"

#include "runtime/support/text.h"

#include <fmt/core.h>

namespace amb {
namespace {

constexpr std::size_t kLineWidth = 100;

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

} // namespace

void ScriptWriter::line(const std::string &text) {
  sink_.write(text + '\n');
  numBytes_ += text.size() + 1;
}

void ScriptWriter::writeObject(const std::vector<Node> &nodes, std::size_t index) {
  std::string text = fmt::format("  object object{} = [", index);
  for (const Node &node : nodes) {
    const std::string item = toText(node) + (&node == &nodes.back() ? "" : ",");
    if (text.size() + item.size() + 2 > kLineWidth) {
      line(text);
      text = "   ";
    }
    text += (&node == &nodes.front() ? "" : " ") + item;
  }
  line(text + ']');
}

void ScriptWriter::onLayout(const Layout &layout, const StartNotes &) {
  line("structure {");
  for (const Placement &amoebot : layout.amoebots)
    line("  amoebot " + toward(amoebot.node, amoebot.toward));
  for (std::size_t index = 0; index < layout.objects.size(); ++index)
    writeObject(layout.objects[index], index);
  line("}");
}

void ScriptWriter::onRound(const Structure &, const Round &round, const RoundNotes &notes) {
  line("");
  if (!notes.label.empty())
    line("// " + notes.label.substr(0, notes.label.find_first_of("\r\n")));
  line("round {");
  line("  anchor " + toText(round.anchor));
  for (const Bond &bond : round.releases)
    line("  release " + toward(bond.node, bond.dir));
  for (const Expansion &expansion : round.expansions)
    line("  expand " + toward(expansion.node, expansion.dir) + carrying(expansion.carried));
  for (const Node node : round.contractions)
    line("  contract " + toText(node));
  for (const Handover &handover : round.handovers)
    line("  handover " + toward(handover.node, handover.dir));
  line("}");
}

} // namespace amb
