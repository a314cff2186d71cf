#include "tools/cli/input.h"

#include "compiler/explain/explain.h"
#include "runtime/support/text.h"
#include "tools/cli/verified_trace.h"
#include "tools/io/files.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {
namespace {

std::optional<Failure> playTrace(const std::string &path, Console &console, Run &run) {
  const Replay replay = verifyFile(path, run.limits(), console, &run);
  if (replay.verdict.valid())
    return std::nullopt;
  const Fault &fault = *replay.verdict.fault;
  const std::optional<Conflict> &conflict = run.conflict();
  Failure failure{std::string(nameOf(fault.kind)),
                  conflict ? headline(conflict->fault) : fault.message};
  failure.text = fmt::format("{}: error: {} [{}]\n", replay.place, failure.message, failure.name);
  if (conflict && run.started())
    failure.text += explainWitness(*conflict, run.structure());
  if (const std::string repair = conflict ? describeRepair(*conflict) : ""; !repair.empty())
    failure.text += "help: " + repair + "\n";
  return failure;
}

std::string toJson(const Diagnostic &diagnostic, const Sources &sources) {
  const SourceFile &file = sources[diagnostic.span.file];
  const auto [line, column] = file.position(diagnostic.span.begin);
  return fmt::format(R"({{"name":{},"message":{},"file":{},"line":{},"column":{}{}}})",
                     jsonString(diagnostic.name), jsonString(diagnostic.message),
                     jsonString(file.path()), line, column,
                     diagnostic.help.empty() ? "" : R"(,"help":)" + jsonString(diagnostic.help));
}

} // namespace

Option defineOption() {
  return {.names = "-D,--define",
          .value = "NAME=VALUE",
          .help = "Set a parameter of the script",
          .repeats = true};
}

std::vector<Definition> definitionsOf(const Arguments &arguments) {
  std::vector<Definition> definitions;
  for (const std::string &text : arguments.all("--define")) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == std::string::npos)
      throw Error("usage", fmt::format("`-D {}` needs a name and a value", abridged(text)), {},
                  "write it like `-D l=8`");
    definitions.push_back({text.substr(0, equals), text.substr(equals + 1)});
  }
  return definitions;
}

Script loadScript(const std::string &path, const Limits &limits, Console &console) {
  if (isTraceName(path))
    throw Error("not-a-script", "this is a trace, not a script", path,
                "check it with `amb verify`");
  const auto read = [&](const std::string &file) {
    return readFile(file, limits, &Limits::sourceBytes);
  };
  const std::string name = inputName(path);
  return compile(name,
                 path == "-"
                     ? readAll(*openInput(path, console), name, limits, &Limits::sourceBytes)
                     : read(path),
                 {.readFile = read, .limits = limits});
}

Failure failureOf(const Diagnostics &diagnostics, const Sources &sources, const Console &console) {
  Failure failure{diagnostics[0].name, diagnostics[0].message};
  for (const Diagnostic &diagnostic : diagnostics) {
    failure.text +=
        (failure.text.empty() ? "" : "\n") + render(diagnostic, sources, console.colorErr);
    failure.json += (failure.json.empty() ? "" : ",") + toJson(diagnostic, sources);
  }
  return failure;
}

ExecuteOptions executeOptions(std::vector<Definition> definitions, Console &console) {
  return {.definitions = std::move(definitions),
          .print = [&console](std::string_view line) { console.err << line << '\n'; }};
}

std::optional<Failure> playScript(const Script &script, const ExecuteOptions &options,
                                  const Console &console, Run &run) {
  if (!script.program)
    return failureOf(script.diagnostics, script.sources, console);
  if (const std::optional<Diagnostic> error = execute(script, run, options))
    return failureOf({*error}, script.sources, console);
  return std::nullopt;
}

bool isTraceName(const std::string &path) {
  return hasExtension(path, ".jsonl") || hasExtension(path, ".zst");
}

std::optional<Failure> playInput(const std::string &path, const Arguments &arguments,
                                 Console &console, Run &run, const StabilityMeter *meter) {
  ExecuteOptions options = executeOptions(definitionsOf(arguments), console);
  options.meter = meter;
  if (!isTraceName(path))
    return playScript(loadScript(path, arguments.limits, console), options, console, run);
  if (!options.definitions.empty())
    throw Error("usage", "a trace has no parameters to set with `-D`", path);
  return playTrace(path, console, run);
}

} // namespace amb
