// Scripts that a test makes up, compiled and run in its own process.
#pragma once

#include "compiler/driver/script.h"

namespace amb::test {

inline const std::string kOne = "structure { amoebot (0, 0) }\n";

/// The first error; empty for a valid script.
inline std::optional<Diagnostic> faultOf(const std::string &source, const Limits &limits = {}) {
  const Compilation script = compile("test.amb", source);
  if (!script.program)
    return script.diagnostics.at(0);
  Run run(limits);
  return execute(script, run);
}

/// Its name and its message, as in `syntax: …`.
inline std::string errorOf(const std::string &source, const Limits &limits = {}) {
  const std::optional<Diagnostic> error = faultOf(source, limits);
  return error ? error->name.text() + ": " + error->message : "";
}

} // namespace amb::test
