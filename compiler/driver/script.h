// The compiler as the tools see it: text in, a checked script out, rounds into a `Run`.
#pragma once

#include "amb/definition.h"
#include "compiler/check/symbols.h"
#include "compiler/source/diagnostic.h"
#include "runtime/engine/run.h"

#include <functional>

namespace amb {

class StabilityMeter;
struct Program;
namespace ir {
struct Program;
}

/// The bytes of the file at a path. Throws `Error` when it cannot be read.
using FileReader = std::function<std::string(const std::string &path)>;

struct CompileOptions {
  /// For the user's own imports. The standard library is built in.
  FileReader readFile;
  Limits limits;
  /// Whether to fill `Compilation::symbols` and `Compilation::references`, which editors need.
  bool index = false;
  /// For `shape`. It is called while the script runs, from the thread that runs it.
  FileReader readShape;
  /// Where an import is looked for when it is not beside the importing file.
  std::vector<std::string> importFolders;
};

/// A script with all that it imports. Many threads may execute one script at once.
struct Compilation {
  Sources sources;
  Diagnostics diagnostics, warnings;
  std::vector<Symbol> symbols;
  std::vector<Reference> references;
  /// Both are null when there are diagnostics.
  std::shared_ptr<const ir::Program> tree;
  std::shared_ptr<const Program> program;
  FileReader readShape;
};

/// Parses and checks. `bytes` may be in any encoding that `decodeText` reads.
Compilation compile(const std::string &path, std::string_view bytes,
                    const CompileOptions &options = {});

/// Whether a script that compiled is a file of definitions or tests, with nothing to execute.
bool onlyDefines(const Compilation &script);

/// The names of the `measure` statements outside of tests.
const std::vector<std::string> &measureNames(const Compilation &script);

struct ExecuteOptions {
  std::vector<Definition> definitions;
  /// A meter that already watches the run. Without one, a script that states a stability figure
  /// makes its own.
  const StabilityMeter *meter = nullptr;
  /// Whether a file of definitions or tests may end without a structure.
  bool allowOnlyDefinitions = false;
  /// Receives each line of `print`.
  std::function<void(std::string_view)> print;
  /// Whether the figures of a small run are shown afterwards, and so deserve warnings.
  bool showsStability = false;
};

/// A script that compiled, played into a run one round at a time. Both must outlive it. Each call
/// passes on what an observer throws.
class Performance {
public:
  /// Throws `Error` for a definition that the script does not take.
  Performance(const Compilation &script, Run &run, const ExecuteOptions &options = {});
  ~Performance();

  /// Evaluates up to the next round, and so past the structure. False once the script is over.
  bool prepare();
  /// Plays the next round. False if there was none, or it was not valid.
  bool step();
  /// What stopped the script; as the result of `execute`.
  const std::optional<Diagnostic> &error() const;
  /// What the script has measured so far, in the order in which it first did, and the warnings that
  /// came while it ran.
  const std::vector<std::pair<std::string, std::int64_t>> &measures() const;
  const Diagnostics &warnings() const;

  struct State;

private:
  std::unique_ptr<State> state_;
};

/// Evaluates a script that compiled, and plays it into `run`. Returns what stopped it: a conflict
/// (then `run.conflict()` is set), a failed claim, a limit or another error. Throws `Error` for a
/// definition that the script does not take, and passes on what an observer throws.
std::optional<Diagnostic> execute(const Compilation &script, Run &run,
                                  const ExecuteOptions &options = {});

/// One run of a `test` block.
struct TestCase {
  /// The test's title, and the values of its `for` clauses.
  std::string name;
  Span span;
  /// The error that the test expects; empty when it must pass.
  std::string fails;
  std::size_t block = 0, combination = 0;
  /// The values of its clauses. The cases of one list share them, so only one thread may run these.
  /// Null for what stands in for a test without a case, and fails.
  struct Values;
  std::shared_ptr<const Values> values;
};

struct TestList {
  std::vector<TestCase> cases;
  /// Set when the values of a `for` clause could not be evaluated.
  std::optional<Diagnostic> error;
};

/// The tests of the script's own file.
TestList listTests(const Compilation &script, const Limits &limits,
                   const ExecuteOptions &options = {});

/// Runs one case. Returns why it failed; an expected error is no failure, and its absence is one.
std::optional<Diagnostic> executeTest(const Compilation &script, const TestCase &test, Run &run,
                                      const ExecuteOptions &options = {});

} // namespace amb
