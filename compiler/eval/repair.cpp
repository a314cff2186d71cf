#include "compiler/eval/repair.h"

#include "compiler/eval/show.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::eval {
namespace {

/// More lines than this are no help; the script should compute them.
constexpr std::size_t kMaxLines = 24;

Edit insertion(const ir::RoundStatement &round, const std::vector<std::string> &lines,
               const Sources &sources) {
  const SourceFile &file = sources[round.keyword.file];
  const std::string_view first = file.lineText(file.position(round.keyword.begin).line);
  const std::string indent(first.substr(0, first.find_first_not_of(" \t")));
  // The space before the closing brace is written anew.
  const auto brace = round.block.end - 1;
  const auto last = std::uint32_t(file.text().find_last_not_of(" \t\n", brace - 1));
  std::string text;
  for (const std::string &line : lines)
    text += fmt::format("\n{}  {}", indent, line);
  return {{round.block.file, last + 1, brace}, text + "\n" + indent};
}

} // namespace

void offerRepair(const Conflict &conflict, const std::vector<Draft::Part> &parts,
                 const Sources &sources, Diagnostic &error) {
  const auto part = std::ranges::find_if(parts, [&](const Draft::Part &each) {
    return each.statement && !sources[each.statement->keyword.file].isLibrary();
  });
  if (part == parts.end() || conflict.keep.size() + conflict.release.size() > kMaxLines)
    return;

  std::vector<std::string> lines;
  const bool once = part->statement->runsOnce;
  if (!once)
    lines.push_back(fmt::format("if rounds() == {} {{", conflict.fault.round - 1));
  for (const auto &[verb, bonds] :
       {std::pair{"keep", &conflict.keep}, {"release", &conflict.release}})
    for (const Bond bond : *bonds)
      lines.push_back(fmt::format("{}{} {} toward {}", once ? "" : "  ", verb,
                                  show(part->view.fromGrid(bond.node)),
                                  show(bond.dir, part->view)));
  if (!once)
    lines.emplace_back("}");

  const auto line =
      sources[part->statement->keyword.file].position(part->statement->keyword.begin).line;
  const bool single = conflict.keep.size() + conflict.release.size() == 1;
  const char *verb = conflict.keep.empty()      ? "release"
                     : conflict.release.empty() ? "keep"
                                                : "change";
  error.help = fmt::format("{} {}, by adding to the round on line {}:", verb,
                           single ? "this bond" : "these bonds", line);
  for (const std::string &each : lines)
    error.help += "\n    " + each;
  error.fix = {insertion(*part->statement, lines, sources)};
}

} // namespace amb::eval
