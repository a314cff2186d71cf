// The script front end, the evaluator and the reports, with the verifier beside the engine.
#include "compiler/driver/script.h"
#include "runtime/cross_check/cross_check.h"
#include "tests/fuzz/targets.h"

namespace amb::fuzz {
namespace {

std::string noFile(const std::string &path) { throw Error("io", "there is no such file", path); }

template <typename Execute> void check(const Compilation &script, Execute execute) {
  CrossCheck crossCheck;
  Run run(smallLimits());
  run.watch(crossCheck);
  if (const std::optional<Diagnostic> error = execute(run)) {
    const std::string report = render(*error, script.sources, false);
    if (error->name == "internal")
      throw std::logic_error(report);
  }
}

} // namespace

void script(std::string_view bytes) {
  allowingRefusal([&] {
    const Compilation script =
        compile("fuzz.amb", bytes, {.readFile = noFile, .limits = smallLimits(), .index = true});
    for (const Diagnostic &diagnostic : script.diagnostics)
      render(diagnostic, script.sources, false);
    if (!script.program)
      return;
    const ExecuteOptions options{.print = [](std::string_view) {}};
    check(script, [&](Run &run) { return execute(script, run, options); });
    const TestList tests = listTests(script, smallLimits(), options);
    if (!tests.cases.empty())
      check(script,
            [&](Run &run) { return executeTest(script, tests.cases.back(), run, options); });
  });
}

} // namespace amb::fuzz
