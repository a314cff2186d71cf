#include "runtime/trace/writer.h"
#include "tools/cli/input.h"
#include "tools/cli/verified_trace.h"
#include "tools/convert/import.h"
#include "tools/convert/script_writer.h"
#include "tools/convert/start_file.h"
#include "tools/io/files.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {
namespace {

enum class Target : std::uint8_t { Trace, Script, StartFile };

Target targetOf(const Arguments &arguments, const std::string &path) {
  const std::optional<std::string> chosen = arguments.get("--format");
  const auto is = [&](std::string_view name, std::string_view extension) {
    return chosen ? *chosen == name : hasExtension(path, extension);
  };
  if (is("trace", ".jsonl") || is("trace", ".zst"))
    return Target::Trace;
  if (is("script", ".amb"))
    return Target::Script;
  if (is("aminit", ".aminit"))
    return Target::StartFile;
  if (hasExtension(path, ".amalgo"))
    throw Error("usage", "amb reads runs of AmoebotSim, but does not write them", path,
                "write one round as a start file: `-o NAME.aminit --round N`");
  throw Error("usage", fmt::format("the name `{}` does not say what to write", path), {},
              "end it in `.jsonl`, `.jsonl.zst`, `.amb` or `.aminit`, or add `--format`");
}

bool isFromAmoebotSim(std::string_view path) {
  path.remove_suffix(hasExtension(path, ".zst") ? 4 : 0);
  return hasExtension(path, ".amalgo") || hasExtension(path, ".aminit");
}

/// Keeps the structure after one round.
class Snapshot : public Observer {
public:
  explicit Snapshot(std::uint64_t round) : wanted_(round) {}
  void onStart(const Structure &structure) override { onApplied(structure); }
  void onApplied(const Structure &structure) override {
    if (numSeen_++ == wanted_)
      layout = structure.layout();
  }
  std::optional<Layout> layout;

private:
  std::uint64_t wanted_, numSeen_ = 0;
};

class Conversion {
public:
  Conversion(const Arguments &arguments, Console &console, OutputFile &output)
      : arguments_(arguments), console_(console), input_(*arguments.get("IN")), output_(output),
        run_(arguments.limits) {}

  /// Each returns whether the output is to be kept.
  bool toTrace() {
    if (isFromAmoebotSim(input_)) {
      TracePrinter printer(output_);
      importSaved(&printer);
      return true;
    }
    TraceWriter writer(output_);
    run_.watch(writer);
    const bool usable = play();
    if (usable)
      writer.finish(run_);
    return usable;
  }

  bool toScript() {
    ScriptWriter writer(output_);
    run_.watch(writer);
    const bool usable = play();
    if (writer.numBytes() > Limits().sourceBytes)
      remarks_.push_back(
          fmt::format("a script of this size needs `--limit source-bytes={}`", writer.numBytes()));
    return usable;
  }

  bool toStartFile() {
    const bool last = arguments_.get("--round") == "last";
    const std::int64_t round = last ? -1 : arguments_.integer("--round", 0, INT64_MAX).value_or(0);
    Snapshot snapshot(round);
    run_.watch(snapshot);
    if (!play())
      return false;
    if (last && !run_.conflict())
      snapshot.layout = run_.structure().layout();
    if (!snapshot.layout && !run_.conflict())
      throw Error("usage",
                  fmt::format("there is no round {}; the last is {}", round, run_.verdict().rounds),
                  inputName(input_));
    if (snapshot.layout)
      amoebotsim::writeStartFile(*snapshot.layout, output_);
    else
      printFault({run_.verdict(), inputName(input_)}, console_);
    return snapshot.layout.has_value();
  }

  void summarize(std::ostream &out) const {
    out << verdictLine(run_.verdict()) << '\n';
    if (run_.conflict())
      out << "note: " << run_.conflict()->fault.message << '\n';
    for (const std::string &remark : remarks_)
      out << "note: " << remark << '\n';
  }

private:
  void importSaved(TracePrinter *printer) {
    const Limits &limits = arguments_.limits;
    const amoebotsim::SavedRun saved = amoebotsim::parseSavedRun(
        readAll(*openInput(input_, console_), input_, limits, &Limits::lineBytes), input_, limits);
    try {
      remarks_ = amoebotsim::importRun(saved, run_, printer);
    } catch (Error &error) {
      if (error.name == "limit")
        error.place = input_;
      throw;
    }
  }

  /// A conflict is part of what is converted. A script's error and a wrong end line have no form
  /// in the output, which would pass for valid; they are printed, and give false.
  bool play() {
    if (isFromAmoebotSim(input_)) {
      importSaved(nullptr);
    } else if (hasExtension(input_, ".amb")) {
      if (const std::optional<Failure> failure = playInput(input_, arguments_, console_, run_);
          failure && !run_.conflict()) {
        console_.err << failure->text;
        return false;
      }
    } else if (const Replay replay = verifyFile(input_, arguments_.limits, console_, &run_);
               !replay.verdict.valid() && !run_.conflict()) {
      printFault(replay, console_);
      return false;
    }
    return true;
  }

  const Arguments &arguments_;
  Console &console_;
  std::string input_;
  OutputFile &output_;
  Run run_;
  std::vector<std::string> remarks_;
};

Status convert(const Arguments &arguments, Console &console) {
  const std::string input = *arguments.get("IN"), path = *arguments.get("--output");
  refuseToOverwrite(input, path);
  const Target target = targetOf(arguments, path);
  if (arguments.has("--round") && target != Target::StartFile)
    throw Error("usage", "`--round` chooses the structure of an `.aminit`, and this is none", path);
  if (arguments.has("--define") && !hasExtension(input, ".amb"))
    throw Error("usage", "`-D` sets a parameter of a script, and this is none", inputName(input));
  OutputFile output(path, console);
  Conversion conversion(arguments, console, output);
  if (!(target == Target::Trace    ? conversion.toTrace()
        : target == Target::Script ? conversion.toScript()
                                   : conversion.toStartFile()))
    return Status::Wrong;
  output.commit();
  conversion.summarize(isStandardOutput(path) ? console.err : console.out);
  return Status::Valid;
}

} // namespace

Command convertCommand() {
  return {
      .name = "convert",
      .summary = "Convert between traces, scripts and the files of AmoebotSim 2.0",
      .description =
          "Reads a run (`.amalgo`) or a start file (`.aminit`) of AmoebotSim 2.0, a script "
          "(`.amb`) or a trace (any other name). Writes it as a trace, as a script with every "
          "action spelled out, or one of its structures as an `.aminit`.\n\n"
          "It prints the verdict on the run, and a note wherever the two models differ. A run "
          "with a conflict is converted too, so the exit status is 0 whenever the output is "
          "written; `amb verify` and `amb check` judge it.",
      .options = {{.names = "IN", .help = "The file to read", .required = true},
                  {.names = "-o,--output",
                   .value = "OUT",
                   .help = "Where to write: `.jsonl`, `.jsonl.zst`, `.amb`, `.aminit`, or `-`",
                   .required = true},
                  {.names = "--format",
                   .value = "FORMAT",
                   .help = "What to write, where the name does not say",
                   .choices = {"trace", "script", "aminit"}},
                  {.names = "--round",
                   .value = "N",
                   .help = "For an `.aminit`: the structure after round N, or `last`; by default "
                           "the start, 0"},
                  defineOption()},
      .examples = {"amb convert run.amalgo -o run.jsonl", "amb convert start.aminit -o start.amb",
                   "amb convert worm.amb -D n=20 --round 3 -o worm.aminit",
                   "amb convert worm.jsonl -o core.amb"},
      .run = convert};
}

} // namespace amb
