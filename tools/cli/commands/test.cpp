#include "amb/check.h"
#include "runtime/support/text.h"
#include "tools/cli/translate.h"

#include <fmt/core.h>

#include <filesystem>
#include <ostream>
#include <set>

namespace amb {
namespace {

/// One mistake in a library can fail thousands of cases; only this many are explained in a file,
/// and after them the first of each test.
constexpr std::size_t kExplainedFailures = 5;

struct Tally {
  std::size_t passed = 0, failed = 0;
};

/// A name for the file's traces that no earlier file has.
std::string traceNameOf(const std::string &path, std::set<std::string> &taken) {
  const std::string stem = std::filesystem::path(path).stem();
  std::string name = stem;
  for (int number = 2; !taken.insert(name).second; ++number)
    name = fmt::format("{}.{}", stem, number);
  return name;
}

Tally testFile(const std::string &path, const std::string &traceName, const Arguments &arguments,
               Console &console) {
  Tally tally;
  std::set<std::string> explained;
  const auto count = [&](const TestResult &result) {
    ++(result.failure ? tally.failed : tally.passed);
    if (!result.failure)
      return;
    console.out << fmt::format("FAILED {}: {}\n", result.place, result.name) << std::flush;
    if (explained.insert(result.place).second || tally.failed <= kExplainedFailures)
      printFailure(result.failure, console);
  };
  const Script script = scriptOf(path, arguments, console);
  printWarnings(script.warnings(), console);
  const TestReport report = runTests(script, {.definitions = definitionsOf(arguments),
                                              .filter = arguments.get("--filter").value_or(""),
                                              .verify = arguments.has("--verify"),
                                              .traces = arguments.get("--traces"),
                                              .limits = arguments.limits,
                                              .print = runOptionsOf(arguments, console).print,
                                              .each = count,
                                              .traceName = traceName});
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
  std::set<std::string> traceNames;
  for (const std::string &path :
       scriptFiles(arguments.has("PATH") ? arguments.all("PATH") : std::vector<std::string>{"."})) {
    const Tally tally = testFile(path, traceNameOf(path, traceNames), arguments, console);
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
                       "Write each case's trace there, as `FILE-LINE-CASE.jsonl`; a second "
                       "script of the same name is `FILE.2`"}},
          .examples = {"amb test", "amb test stdlib --verify",
                       "amb test moves.amb --filter \"l = 4\" --traces out"},
          .run = testFiles};
}

} // namespace amb
