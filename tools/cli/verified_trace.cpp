#include "tools/cli/verified_trace.h"

#include "tools/cli/dispatch.h"
#include "tools/io/files.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {
namespace {

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string momentOf(const Fault &fault) {
  return fmt::format("round {}{}", fault.round, fault.time ? " at t = " + fault.time->text() : "");
}

} // namespace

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
  const bool inRound = fault.round > 0 && fault.kind != ConflictKind::Mismatch;
  printError({std::string(nameOf(fault.kind)),
              (inRound ? "in " + momentOf(fault) + ", " : "") + fault.message, replay.place},
             console);
  if (!replay.source.empty())
    console.err << fmt::format("{}:{}: note: the trace says that the round comes from here\n",
                               replay.source.front().file, replay.source.front().line);
}

std::string verdictLine(const Verdict &verdict) {
  if (verdict.fault)
    return fmt::format("invalid: {} in {}", nameOf(verdict.fault->kind), momentOf(*verdict.fault));
  return fmt::format("valid: {}, {}, {}", counted(verdict.rounds, "round"),
                     counted(verdict.amoebots, "amoebot"), counted(verdict.moves, "move"));
}

} // namespace amb
