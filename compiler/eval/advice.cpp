#include "compiler/eval/advice.h"

#include "compiler/eval/show.h"
#include "runtime/support/text.h"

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

/// A statement that may run again is mended for this round alone, unless this is the first round of
/// it in a move, whose other calls will need the same.
void offerRepair(const BadRound &round, const RoundDraft::Part &part, Diagnostic &error) {
  const Conflict &conflict = round.conflict;
  const Sources &sources = round.sources;
  std::vector<std::string> lines;
  const bool isCalled = round.sites.trail(part.site).size() > 1;
  const bool once =
      part.statement->runsOnce || (isCalled && !round.played.contains(part.statement));
  if (!once)
    lines.push_back(fmt::format("if rounds() == {} {{", conflict.fault.round - 1));
  for (const auto &[verb, bonds] :
       {std::pair{"keep", &conflict.keep}, {"release", &conflict.release}})
    for (const Bond bond : *bonds)
      lines.push_back(fmt::format("{}{} {} toward {}", once ? "" : "  ", verb,
                                  show(part.view.fromGrid(bond.node)), show(bond.dir, part.view)));
  if (!once)
    lines.emplace_back("}");

  const auto line =
      sources[part.statement->keyword.file].position(part.statement->keyword.begin).line;
  const bool single = conflict.keep.size() + conflict.release.size() == 1;
  const char *verb = conflict.keep.empty()      ? "release"
                     : conflict.release.empty() ? "keep"
                                                : "change";
  error.help = fmt::format("{} {}, by adding to the round on line {}:", verb,
                           single ? "this bond" : "these bonds", line);
  for (const std::string &each : lines)
    error.help += "\n    " + each;
  error.fix = {insertion(*part.statement, lines, sources)};
}

/// How the claims move the end on `node`; for an amoebot that expands, the end nearer to `near`.
Node shiftOfEnd(const BadRound &round, Node node, Node near) {
  const Body body = round.structure.bodyAt(node);
  if (!body.isAmoebot())
    return round.draft.claims.shiftOf(ObjectId(body.index));
  const Placement now = round.structure.placement(AmoebotId(body.index));
  const Placement next = round.draft.claims.targetOf(round.structure, AmoebotId(body.index));
  if (now.toward)
    return (node == now.node ? next.node : next.other()) - node;
  const Node first = next.node - node, second = next.other() - node;
  return stepsOf(second - near) < stepsOf(first - near) ? second : first;
}

/// Of the bonds that the outcome has cut, names the one that comes closest to holding.
void explainTear(const BadRound &round, Diagnostic &error) {
  std::int64_t least = 0;
  for (const MovingEdge &edge : round.conflict.edges) {
    const Node to = shiftOfEnd(round, edge.to, shiftOfEnd(round, edge.from, {}));
    const Node from = shiftOfEnd(round, edge.from, to);
    if (from == to || (least != 0 && stepsOf(to - from) >= least))
      continue;
    least = stepsOf(to - from);
    error.help = fmt::format("a bond holds only if both ends move alike, and the one on {} moves "
                             "by {}, the one on {} by {}",
                             toText(edge.from), toText(from), toText(edge.to), toText(to));
  }
}

} // namespace

void advise(const BadRound &round, Diagnostic &error) {
  const auto part = std::ranges::find_if(round.draft.parts(), [&](const RoundDraft::Part &each) {
    return each.statement && !round.sources[each.statement->keyword.file].isLibrary();
  });
  if (part == round.draft.parts().end())
    return;
  const Conflict &conflict = round.conflict;
  const bool works = round.draft.repairWorks(round.structure, conflict);
  if (works && conflict.keep.size() + conflict.release.size() <= kMaxLines)
    offerRepair(round, *part, error);
  else if (conflict.fault.kind == ConflictKind::Connectivity && round.draft.isByOutcome())
    explainTear(round, error);
  else if (!part->statement->isAuto && (works || conflict.fault.kind == ConflictKind::Structural))
    error.help = "many bonds may have to change; in a `round auto`, `put` says where each amoebot "
                 "ends up, and the bonds follow from that";
}

} // namespace amb::eval
