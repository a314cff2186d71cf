#include "tools/cli/translate.h"

namespace amb {
namespace {

Status runSource(const Arguments &arguments, Console &console) {
  return runAndPrint(sourceOf(*arguments.get("FILE"), arguments, console), arguments, console,
                     Measuring::IfSmall);
}

} // namespace

Command runCommand() {
  std::vector<Option> options{{.names = "FILE",
                               .help = "A script or another source, or `-` for standard input",
                               .required = true},
                              defineOption()};
  for (Option &option : verdictOptions())
    options.push_back(std::move(option));
  return {
      .name = "run",
      .summary = "Run a script, check every round, and write its trace",
      .description =
          "Prints the verdict, the rounds and moves, and how far the centre of the amoebots moved. "
          "Without `-o` no trace is written. With `-o -` the trace goes to standard output, and "
          "the "
          "verdict to standard error.\n\n"
          "The trace appears under its name only when it is complete. An invalid run, a full disk "
          "or an "
          "interrupt leaves an existing file as it was.",
      .options = withShapeOptions(std::move(options)),
      .examples = {"amb run worm.amb", "amb run worm.amb -D n=1000 -o worm.jsonl.zst",
                   "amb run slide.amb --stability --json"},
      .run = runSource};
}

} // namespace amb
