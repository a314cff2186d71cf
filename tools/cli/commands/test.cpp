#include "amb/check.h"
#include "runtime/support/text.h"
#include "tools/cli/translate.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {
namespace {

/// One mistake in a library can fail thousands of cases; only this many are explained in a file.
constexpr std::size_t kExplainedFailures = 5;

struct Tally {
  std::size_t passed = 0, failed = 0;
};

Tally testFile(const std::string &path, const Arguments &arguments, Console &console) {
  Tally tally;
  const auto count = [&](const TestResult &result) {
    if (!result.failure) {
      ++tally.passed;
    } else if (++tally.failed <= kExplainedFailures) {
      console.out << fmt::format("FAILED {}: {}\n", result.place, result.name) << std::flush;
      printFailure(result.failure, console);
    }
  };
  const TestReport report = runTests(scriptOf(path, arguments, console),
                                     {.definitions = definitionsOf(arguments),
                                      .filter = arguments.get("--filter").value_or(""),
                                      .verify = arguments.has("--verify"),
                                      .traces = arguments.get("--traces"),
                                      .limits = arguments.limits,
                                      .print = runOptionsOf(arguments, console).print,
                                      .each = count});
  if (printFailure(report.failure, console) != Status::Valid) {
    console.out << fmt::format("{}: its tests could not run\n", path);
    return {.failed = 1};
  }
  if (!report.cases.empty())
    console.out << fmt::format("{}: {} of {} passed\n", path, tally.passed,
                               counted(report.cases.size(), "test"))
                << std::flush;
  return tally;
}

Status testFiles(const Arguments &arguments, Console &console) {
  Tally all;
  for (const std::string &path :
       scriptFiles(arguments.has("PATH") ? arguments.all("PATH") : std::vector<std::string>{"."})) {
    const Tally tally = testFile(path, arguments, console);
    all.passed += tally.passed;
    all.failed += tally.failed;
  }
  if (all.passed + all.failed == 0)
    throw Error("usage", "there is no test to run", {},
                "a test is a block such as `test \"it moves\" { … }`");
  console.out << fmt::format("{} passed, {} failed\n", all.passed, all.failed);
  return all.failed == 0 ? Status::Valid : Status::Wrong;
}

} // namespace

Command testCommand() {
  return {.name = "test",
          .summary = "Run the `test` blocks of scripts",
          .description =
              "Each test runs on a structure of its own, once for each value of its `for` clauses. "
              "A script without tests is only checked for errors of syntax, names and types.",
          .options = {{.names = "PATH",
                       .help = "Scripts, or folders of scripts; by default the current folder",
                       .repeats = true},
                      defineOption(),
                      {"--filter", "TEXT", "Run only the cases whose name contains this text"},
                      {"--verify", "", "Replay every round in the verifier too"},
                      {"--traces", "FOLDER",
                       "Write each case's trace there, as `FILE-LINE-CASE.jsonl`"}},
          .examples = {"amb test", "amb test stdlib --verify",
                       "amb test moves.amb --filter \"l = 4\" --traces out"},
          .run = testFiles};
}

} // namespace amb
