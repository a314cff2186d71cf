// How evaluation stops.
#pragma once

#include "compiler/source/diagnostic.h"

#include <exception>

namespace amb::eval {

/// An error of the running instruction. The machine adds the place and the chain of calls.
struct Complaint : std::exception {
  Complaint(ErrorName name, std::string message, std::string help = {})
      : name(name), message(std::move(message)), help(std::move(help)) {}

  ErrorName name;
  std::string message, help, detail;
  /// Whether the fault lies with whoever called the running definition, as for `require`.
  bool blamesCaller = false;
};

/// An error that has its place. It ends the run.
struct Stop : std::exception {
  explicit Stop(Diagnostic diagnostic) : diagnostic(std::move(diagnostic)) {}
  Diagnostic diagnostic;
};

} // namespace amb::eval
