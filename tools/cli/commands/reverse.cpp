#include "runtime/trace/writer.h"
#include "tools/cli/command.h"
#include "tools/cli/verified_trace.h"
#include "tools/convert/reversal.h"
#include "tools/io/files.h"

#include <ostream>

namespace amb {
namespace {

/// The final structure of a valid trace. The run that finds it is gone before the next one starts.
std::optional<Layout> watchForward(const std::string &path, const Limits &limits, Console &console,
                                   Reversal &reversal) {
  Run forward(limits);
  forward.watch(reversal);
  const Replay replay = verifyFile(path, limits, console, &forward, BadRound::Withheld);
  if (replay.verdict.valid())
    return forward.structure().layout();
  printFault(replay, console);
  console.err << "help: only a valid trace can be reversed; nothing is written\n";
  return std::nullopt;
}

Status reverse(const Arguments &arguments, Console &console) {
  const std::string input = *arguments.get("TRACE"), path = *arguments.get("--output");
  refuseToOverwrite(input, path);
  if (hasExtension(path, ".amb"))
    throw Error("usage", "the output is a trace, but has the name of a script", path,
                "end the name in `.jsonl` or `.jsonl.zst`");
  OutputFile output(path, console);
  Reversal reversal;
  std::optional<Layout> last = watchForward(input, arguments.limits, console, reversal);
  if (!last)
    return Status::Wrong;
  TraceWriter writer(output);
  Run backward(arguments.limits);
  backward.watch(writer);
  reversal.playInto(backward, std::move(*last));
  writer.finish(backward);
  output.commit();
  (isStandardOutput(path) ? console.err : console.out) << verdictLine(backward.verdict()) << '\n';
  return Status::Valid;
}

} // namespace

Command reverseCommand() {
  return {.name = "reverse",
          .summary = "Write the trace that undoes a trace",
          .description =
              "Verifies the trace, then writes the run from its final structure back to its first, "
              "over the same bonds. Every round of the result is checked.\n\n"
              "Handovers come last in a round, so their undoing joins the round before or gets a "
              "round of its own. A long trace needs room for a temporary copy in `TMPDIR`.",
          .options = {{.names = "TRACE",
                       .help = "A `.jsonl` or `.jsonl.zst` file, or `-` for standard input",
                       .required = true},
                      {.names = "-o,--output",
                       .value = "TRACE",
                       .help = "Where to write: `.jsonl`, `.jsonl.zst`, or `-` for standard output",
                       .required = true}},
          .examples = {"amb reverse worm.jsonl -o back.jsonl"},
          .run = reverse};
}

} // namespace amb
