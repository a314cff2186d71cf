#include "amb/convert.h"

#include "amb/review.h"
#include "tools/cli/translate.h"

#include <ostream>

namespace amb {
namespace {

Status runConvert(const Arguments &arguments, Console &console) {
  const bool last = arguments.get("--round") == "last";
  const auto [report, written] =
      convert(cut(sourceOf(*arguments.get("IN"), arguments, console),
                  {arguments.integer("--from"), arguments.integer("--to")}),
              outputOf(*arguments.get("--output"), console),
              {.format = arguments.get("--format"),
               .round = last ? std::nullopt : arguments.integer("--round"),
               .lastRound = last,
               .run = runOptionsOf(arguments, console)});
  if (!written)
    return printProblems(report, console);
  std::ostream &out = summaryStream(arguments, console);
  out << summaryOf(report) << '\n';
  if (report.verdict.fault)
    out << "note: " << report.verdict.fault->message << '\n';
  for (const std::string &remark : report.remarks)
    out << remark << '\n';
  return Status::Valid;
}

} // namespace

Command convertCommand() {
  return {
      .name = "convert",
      .summary = "Write a run as a trace, a script, a table or a file of AmoebotSim 2.0",
      .description =
          "Reads a script, a trace, a shape, or a run (`.amalgo`) or start file (`.aminit`) of "
          "AmoebotSim 2.0. Writes it as a trace, as a script with every action spelled out, as a "
          "CSV table with a row for each amoebot after each round, or one of its structures as an "
          "`.aminit`.\n\n"
          "It prints the verdict on the run, and a note wherever the two models differ. A run "
          "with a conflict is converted too, except to a table, so the exit status is 0 whenever "
          "the output is "
          "written; `amb verify` and `amb check` judge it.",
      .options = withShapeOptions(
          {{.names = "IN", .help = "The file to read", .required = true},
           {.names = "-o,--output",
            .value = "OUT",
            .help = "Where to write: `.jsonl`, `.jsonl.zst`, `.amb`, `.aminit`, `.csv`, or `-`",
            .required = true},
           {.names = "--format",
            .value = "FORMAT",
            .help = "What to write, where the name does not say",
            .choices = convertFormats()},
           {.names = "--round",
            .value = "N",
            .help = "For an `.aminit`: the structure after round N, or `last`; by default "
                    "the start, 0"},
           {"--from", "N", "Start with this round, from the structure before it"},
           {"--to", "N", "End with this round"},
           defineOption()}),
      .examples = {"amb convert run.amalgo -o run.jsonl", "amb convert start.aminit -o start.amb",
                   "amb convert worm.amb -D n=20 --round 3 -o worm.aminit",
                   "amb convert worm.jsonl -o core.amb", "amb convert worm.amb -o worm.csv"},
      .run = runConvert};
}

} // namespace amb
