#include "tools/cli/translate.h"

#include "tools/cli/progress.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <istream>
#include <ostream>

namespace amb {
namespace {

class StandardInput : public ByteSource {
public:
  explicit StandardInput(std::istream &stream) : stream_(stream) {}
  std::size_t read(std::span<char> buffer) override {
    if (stream_.read(buffer.data(), std::streamsize(buffer.size())).bad())
      throw Error("io", "cannot read standard input");
    return stream_.gcount();
  }

private:
  std::istream &stream_;
};

} // namespace

void Console::write(std::string_view bytes) {
  if (!out.write(bytes.data(), std::streamsize(bytes.size())).flush())
    throw Error("io", "cannot write to standard output");
}

Option defineOption() {
  return {.names = "-D,--define",
          .value = "NAME=VALUE",
          .help = "Set a parameter of the script",
          .repeats = true};
}

Option importOption() {
  return {.names = "-I,--import-folder",
          .value = "FOLDER",
          .help = "Look here for an import that is not beside the importing file",
          .repeats = true};
}

Command withImportOption(Command command) {
  const auto define = std::ranges::find(command.options, defineOption().names, &Option::names);
  if (define != command.options.end())
    command.options.insert(define + 1, importOption());
  return command;
}

Option forOption() {
  return {.names = "--for",
          .value = "NAME=VALUES",
          .help = "Run with each value of a parameter, as in `l=4,8,...,32` or "
                  "`stable=false,true`; several give every combination",
          .repeats = true};
}

Option countsOption() {
  return {.names = "--counts", .help = "Count the releases, movements and handovers of each round"};
}

Option stabilityOption() {
  return {.names = "--stability",
          .help = "Measure the local stability of each round and the edge expansion of each "
                  "structure"};
}

Option effortOption() {
  return {.names = "--effort",
          .value = "N",
          .help = "Work this many times as hard for exact stability figures before giving bounds: "
                  "0 to 100, by default 1"};
}

std::vector<Option> verdictOptions() {
  return {{"-o,--output", "TRACE", "Write the trace to a `.jsonl` or `.jsonl.zst` file, or to `-`"},
          {"--keep-invalid", "", "Write the trace of an invalid run too, up to the bad round"},
          {"--json", "", "Print the verdict as one JSON object"},
          countsOption(),
          stabilityOption(),
          effortOption()};
}

std::vector<Option> withShapeOptions(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{.names = "--spaces",
        .value = "MEANING",
        .help = "Whether the spaces of a text picture are empty cells",
        .choices = {"empty", "ignored"}},
       {.names = "--axes",
        .value = "X,Y",
        .help =
            "The two columns of a table of coordinates, by name or number; or `rows`, or `mask`"},
       {.names = "--lattice",
        .value = "KIND",
        .help = "The lattice of a VisibleSim world",
        .choices = {"square", "hexagonal"}},
       {.names = "--read-target",
        .help = "Read the target of a VisibleSim world, not its blocks"}});
  return options;
}

Input inputOf(const std::string &path, Console &console) {
  if (path != "-")
    return path;
  Input input = Input::ofStream(std::make_shared<StandardInput>(console.in), "<stdin>");
  input.streamPath = "/dev/stdin";
  return input;
}

Output outputOf(const std::string &path, Console &console) {
  return isStandardOutput(path) ? Output(console, path) : Output(path);
}

Definitions definitionsOf(const Arguments &arguments) {
  Definitions definitions;
  for (const std::string &text : arguments.all("--define")) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == std::string::npos)
      throw Error("usage", fmt::format("`-D {:.60}` needs a name and a value", text), {},
                  "write it like `-D l=8`");
    definitions.emplace_back(text.substr(0, equals), text.substr(equals + 1));
  }
  return definitions;
}

std::vector<ValueList> valueListsOf(const Arguments &arguments) {
  std::vector<ValueList> lists;
  for (const std::string &text : arguments.all("--for"))
    lists.push_back(parseValueList(text));
  return lists;
}

std::optional<double> secondsOf(const Arguments &arguments) {
  const std::optional<std::string> text = arguments.get("--time");
  if (!text)
    return std::nullopt;
  double seconds = 0;
  const auto [end, error] = std::from_chars(text->data(), text->data() + text->size(), seconds);
  if (error != std::errc() || end != text->data() + text->size())
    throw Error("usage", fmt::format("`--time` takes a number of seconds, not `{:.60}`", *text));
  return seconds;
}

LoadOptions loadOptionsOf(const Arguments &arguments) {
  return {arguments.limits, arguments.all("--import-folder")};
}

Script scriptOf(const std::string &path, const Arguments &arguments, Console &console) {
  return Script::load(inputOf(path, console), loadOptionsOf(arguments));
}

Source sourceOf(const std::string &path, const Arguments &arguments, Console &console,
                SourceKind otherwise) {
  Source source =
      Source::open(inputOf(path, console), {.definitions = definitionsOf(arguments),
                                            .otherwise = otherwise,
                                            .limits = arguments.limits,
                                            .shape = {.spaces = arguments.get("--spaces"),
                                                      .lattice = arguments.get("--lattice"),
                                                      .axes = arguments.get("--axes"),
                                                      .readTarget = arguments.has("--read-target")},
                                            .importFolders = arguments.all("--import-folder")});
  for (const std::string &note : source.notes())
    console.err << note << '\n';
  return source;
}

std::vector<Source> sourcesOf(const std::vector<std::string> &paths, const Arguments &arguments,
                              Console &console, SourceKind otherwise) {
  if (std::ranges::count(paths, "-") > 1)
    throw Error("usage", "only one of them can come from standard input");
  const auto isScript = [](const std::string &path) { return hasExtension(path, ".amb"); };
  Arguments plain = arguments;
  if (std::ranges::any_of(paths, isScript))
    plain.values.erase("--define");
  std::vector<Source> sources;
  sources.reserve(paths.size());
  for (const std::string &path : paths)
    sources.push_back(sourceOf(path, isScript(path) ? arguments : plain, console, otherwise));
  return sources;
}

std::vector<Source> endpointsOf(const Arguments &arguments, Console &console,
                                SourceKind otherwise) {
  std::vector<std::string> paths = arguments.all("FROM");
  if (const std::optional<std::string> to = arguments.get("TO"))
    paths.push_back(*to);
  return sourcesOf(paths, arguments, console, otherwise);
}

RunOptions runOptionsOf(const Arguments &arguments, Console &console) {
  return {.limits = arguments.limits,
          .stability = arguments.has("--stability") ? Measuring::EachRound : Measuring::Never,
          .effort = arguments.integer("--effort").value_or(1),
          .print = [&console](std::string_view line) { console.err << line << '\n'; },
          .counts = arguments.has("--counts")};
}

void printError(const Error &error, Console &console) {
  console.err << toText(error, console.colorErr);
}

Status printFailure(const std::optional<Failure> &failure, Console &console) {
  if (!failure)
    return Status::Valid;
  console.err << (console.colorErr ? failure->coloredText : failure->text);
  return Status::Wrong;
}

void printWarnings(const std::vector<Problem> &warnings, Console &console) {
  for (const Problem &warning : warnings)
    console.err << (console.colorErr ? warning.coloredText : warning.text);
}

Status printProblems(const Report &report, Console &console) {
  printWarnings(report.warnings, console);
  return printFailure(report.failure, console);
}

std::ostream &summaryStream(const Arguments &arguments, Console &console) {
  return isStandardOutput(arguments.get("--output").value_or("")) ? console.err : console.out;
}

Status printReport(const Report &report, const Arguments &arguments, Console &console) {
  const Status status = printProblems(report, console);
  std::ostream &out = summaryStream(arguments, console);
  if (arguments.has("--json"))
    out << toJson(report) << '\n';
  else
    out << toText(report, &out == &console.out ? console.colorOut : console.colorErr);
  return status;
}

Status runAndPrint(const Source &source, const Arguments &arguments, Console &console,
                   Measuring unasked) {
  ProgressBar progress(console);
  RunOptions options = runOptionsOf(arguments, console);
  if (options.stability == Measuring::Never)
    options.stability = unasked;
  if (const std::optional<std::string> path = arguments.get("--output"))
    options.trace = outputOf(*path, console);
  options.keepInvalid = arguments.has("--keep-invalid");
  options.progress = progress.following(source.numRounds().value_or(0));
  const Report report = run(source, options);
  progress.erase();
  return printReport(report, arguments, console);
}

} // namespace amb
