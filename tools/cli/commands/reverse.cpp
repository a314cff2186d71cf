#include "amb/verify.h"
#include "tools/cli/translate.h"

#include <ostream>

namespace amb {
namespace {

Status runReverse(const Arguments &arguments, Console &console) {
  const Report report =
      reverse(sourceOf(*arguments.get("TRACE"), arguments, console, SourceKind::Trace),
              outputOf(*arguments.get("--output"), console), runOptionsOf(arguments, console));
  const Status status = printProblems(report, console);
  if (report.valid())
    summaryStream(arguments, console) << summaryOf(report) << '\n';
  else
    console.err << "help: only a valid trace can be reversed; nothing is written\n";
  return status;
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
                       .required = true},
                      defineOption()},
          .examples = {"amb reverse worm.jsonl -o back.jsonl"},
          .run = runReverse};
}

} // namespace amb
