#include "runtime/verify/cross_check.h"
#include "tools/cli/report.h"
#include "tools/cli/script_files.h"

#include <fmt/core.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include <ostream>

namespace amb {
namespace {

/// One mistake in a library can fail thousands of cases; only this many are explained in a file.
constexpr std::size_t kExplainedFailures = 5;

class Tests {
public:
  Tests(const Arguments &arguments, Console &console)
      : arguments_(arguments), console_(console),
        options_(executeOptions(definitionsOf(arguments), console)) {}

  void runFile(const std::string &path) {
    const Script script = loadScript(path, arguments_.limits, console_);
    const TestList list =
        script.program ? listTests(script, arguments_.limits, options_) : TestList{};
    if (!script.program || list.error) {
      console_.err << failureOf(list.error ? Diagnostics{*list.error} : script.diagnostics,
                                script.sources, console_)
                          .text;
      console_.out << fmt::format("{}: its tests could not run\n", path);
      ++failed_;
      return;
    }
    const std::string filter = arguments_.get("--filter").value_or("");
    std::size_t passed = 0, failed = 0;
    for (const TestCase &test : list.cases) {
      if (test.name.find(filter) == std::string::npos)
        continue;
      const std::optional<Diagnostic> error = runCase(script, test);
      if (!error) {
        ++passed;
      } else if (++failed <= kExplainedFailures) {
        console_.out << fmt::format("FAILED {}: {}\n", script.sources.place(test.span), test.name)
                     << std::flush;
        console_.err << render(*error, script.sources, console_.colorErr);
      }
    }
    if (passed + failed > 0)
      console_.out << fmt::format("{}: {} of {} passed\n", path, passed,
                                  counted(passed + failed, "test"))
                   << std::flush;
    passed_ += passed;
    failed_ += failed;
  }

  Status finish() const {
    if (passed_ + failed_ == 0)
      throw Error("usage", "there is no test to run", {},
                  "a test is a block such as `test \"it moves\" { … }`");
    console_.out << fmt::format("{} passed, {} failed\n", passed_, failed_);
    return failed_ == 0 ? Status::Valid : Status::Wrong;
  }

private:
  std::optional<Diagnostic> runCase(const Script &script, const TestCase &test) {
    Run run(arguments_.limits);
    CrossCheck verifier;
    if (arguments_.has("--verify"))
      run.watch(verifier);
    std::optional<OutputFile> file;
    std::optional<TraceWriter> writer;
    if (const std::optional<std::string> folder = arguments_.get("--traces")) {
      const SourceFile &source = script.sources[test.span.file];
      // A folder that cannot be made is reported when the file in it is opened.
      (void)llvm::sys::fs::create_directories(*folder);
      run.watch(writer.emplace(file.emplace(
          fmt::format("{}/{}-{}-{}.jsonl", *folder, llvm::sys::path::stem(source.path()).str(),
                      source.position(test.span.begin).line, test.combination + 1),
          console_)));
    }
    std::optional<Diagnostic> error = executeTest(script, test, run, options_);
    if (writer && (run.started() || run.conflict())) {
      writer->finish(run);
      file->commit();
    }
    return error;
  }

  const Arguments &arguments_;
  Console &console_;
  ExecuteOptions options_;
  std::size_t passed_ = 0, failed_ = 0;
};

Status test(const Arguments &arguments, Console &console) {
  Tests tests(arguments, console);
  for (const std::string &path :
       scriptFiles(arguments.has("PATH") ? arguments.all("PATH") : std::vector<std::string>{"."}))
    tests.runFile(path);
  return tests.finish();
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
          .run = test};
}

} // namespace amb
