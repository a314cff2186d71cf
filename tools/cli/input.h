// A script or a trace named on the command line, played into a run.
#pragma once

#include "compiler/driver/script.h"
#include "tools/cli/command.h"

namespace amb {

/// `-D name=value`
Option defineOption();
std::vector<Definition> definitionsOf(const Arguments &arguments);

/// Reads and compiles a script, with its imports; `-` is standard input.
Script loadScript(const std::string &path, const Limits &limits, Console &console);

/// What stopped a script or a trace short of a valid end.
struct Failure {
  /// The error's stable name; for a conflict, its kind.
  std::string name;
  std::string message;
  /// The whole report for `console.err`.
  std::string text;
  /// The elements of the JSON verdict's `errors`, without the brackets; empty for a trace.
  std::string json;
  Status status = Status::Wrong;
};

/// `diagnostics` is not empty.
Failure failureOf(const Diagnostics &diagnostics, const Sources &sources, const Console &console);

/// These definitions, and `print` going to `console.err`.
ExecuteOptions executeOptions(std::vector<Definition> definitions, Console &console);

/// Executes a script, or returns why it did not compile.
std::optional<Failure> playScript(const Script &script, const ExecuteOptions &options,
                                  const Console &console, Run &run);

bool isTraceName(const std::string &path);

/// Plays a trace (`.jsonl`, `.zst`) or a script (any other name) into `run`, through the engine.
/// Prints only what the script does. After a conflict, `run.conflict()` is set as well.
std::optional<Failure> playInput(const std::string &path, const Arguments &arguments,
                                 Console &console, Run &run, const StabilityMeter *meter = nullptr);

} // namespace amb
