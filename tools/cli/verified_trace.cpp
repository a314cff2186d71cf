#include "tools/cli/verified_trace.h"

#include "compiler/explain/explain.h"
#include "tools/cli/dispatch.h"
#include "tools/cli/report.h"
#include "tools/io/files.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {

Replay verifyFile(const std::string &path, const Limits &limits, Console &console, Run *run,
                  BadRound badRound) {
  const std::unique_ptr<ByteSource> source = openInput(path, console);
  TraceReader reader(*source, inputName(path), limits);
  if (!run)
    return verifyTrace(reader);
  Replay replay = verifyTrace(
      reader,
      {[&](Layout layout, const StartNotes &notes) { run->start(std::move(layout), notes); },
       [&](const Round &round, const RoundNotes &notes, bool valid) {
         if (!run->conflict() && (valid || badRound == BadRound::Played))
           run->play(round, notes);
       }});
  if (replay.verdict.valid() && run->conflict())
    throw Error("internal",
                "the engine rejects what the verifier accepts: " + run->conflict()->fault.message,
                inputName(path));
  return replay;
}

void printFault(const Replay &replay, Console &console) {
  const Fault &fault = *replay.verdict.fault;
  printError({std::string(nameOf(fault.kind)),
              fault.kind == ConflictKind::Mismatch ? fault.message : headline(fault), replay.place},
             console);
  if (!replay.source.empty())
    console.err << fmt::format("{}:{}: note: the trace says that the round comes from here\n",
                               replay.source.front().file, replay.source.front().line);
}

std::string verdictWord(bool valid, bool color) {
  const char *word = valid ? "valid" : "invalid";
  return color ? fmt::format("\x1b[1;{}m{}\x1b[0m", valid ? 32 : 31, word) : word;
}

std::string verdictLine(const Verdict &verdict, bool color) {
  if (verdict.valid())
    return fmt::format("{}: {}, {}, {}", verdictWord(true, color), counted(verdict.rounds, "round"),
                       counted(verdict.amoebots, "amoebot"), counted(verdict.moves, "move"));
  constexpr std::array<std::string_view, 5> kNouns{" action", " conflict", " conflict", "", ""};
  const Fault &fault = *verdict.fault;
  return fmt::format("{}: {}{} in round {}{}", verdictWord(false, color), nameOf(fault.kind),
                     fault.kind == ConflictKind::Illegal && fault.round == 0
                         ? " structure"
                         : kNouns[std::size_t(fault.kind)],
                     fault.round, fault.time ? ", at time " + fault.time->text() : "");
}

} // namespace amb
