#include "tools/cli/command.h"
#include "tools/cli/stability_report.h"
#include "tools/cli/verdict_json.h"
#include "tools/cli/verified_trace.h"

#include <ostream>

namespace amb {
namespace {

Status runVerify(const Arguments &arguments, Console &console) {
  Run run(arguments.limits);
  StabilityReport stability(arguments, run);
  const bool measured = arguments.has("--stability");
  const Replay replay =
      verifyFile(*arguments.get("TRACE"), arguments.limits, console, measured ? &run : nullptr);
  if (!replay.verdict.valid())
    printFault(replay, console);
  if (arguments.has("--json")) {
    console.out << openVerdictJson(replay.verdict);
    if (measured)
      stability.writeJson(console.out);
    console.out << "}\n";
  } else {
    console.out << verdictLine(replay.verdict, console.colorOut) << '\n';
    if (measured)
      stability.writeText(console.out);
  }
  return replay.verdict.valid() ? Status::Valid : Status::Wrong;
}

} // namespace

Command verifyCommand() {
  return {
      .name = "verify",
      .summary = "Replay a trace with the independent verifier",
      .description =
          "Checks every round of a trace, whoever wrote it, and compares the end line with the "
          "result. The verdict comes from a second, small implementation of the model that shares "
          "no geometry or movement code with `amb run`.\n\n"
          "The exit status is 0 for a valid trace, 1 for an invalid round or an end line that "
          "disagrees, and 2 for a file that is no trace or is cut short.",
      .options = {{.names = "TRACE",
                   .help = "A `.jsonl` or `.jsonl.zst` file, or `-` for standard input",
                   .required = true},
                  {.names = "--json", .help = "Print the verdict as one JSON object"},
                  stabilityOption(),
                  effortOption()},
      .examples = {"amb verify worm.jsonl", "amb verify worm.jsonl.zst --json --stability",
                   "amb run worm.amb -o - | amb verify -"},
      .run = runVerify};
}

} // namespace amb
