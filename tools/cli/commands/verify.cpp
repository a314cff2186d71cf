#include "amb/verify.h"

#include "tools/cli/translate.h"

namespace amb {
namespace {

Status runVerify(const Arguments &arguments, Console &console) {
  const Source source = sourceOf(*arguments.get("TRACE"), arguments, console, SourceKind::Trace);
  return printReport(verify(source, runOptionsOf(arguments, console)), arguments, console);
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
                  countsOption(),
                  defineOption(),
                  stabilityOption(),
                  effortOption()},
      .examples = {"amb verify worm.jsonl", "amb verify worm.jsonl.zst --json --stability",
                   "amb run worm.amb -o - | amb verify -"},
      .run = runVerify};
}

} // namespace amb
