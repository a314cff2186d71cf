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
  Status status = Status::Wrong;
};

/// Plays a trace (`.jsonl`, `.zst`) or a script (any other name) into `run`, through the engine.
/// Prints nothing. After a conflict, `run.conflict()` is set as well.
std::optional<Failure> playInput(const std::string &path, const Arguments &arguments,
                                 Console &console, Run &run, const StabilityMeter *meter = nullptr);

} // namespace amb
