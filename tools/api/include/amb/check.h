// Checks a script for several values of its parameters, and runs its tests.
#pragma once

#include "amb/run.h"
#include "amb/script.h"
#include "amb/values.h"

namespace amb {

struct Checked {
  std::string file;
  /// The values of the parameters that vary.
  Definitions values;
  Report report;
};

struct CheckOptions {
  /// Each combination of these is run, with `definitions` beside it.
  std::vector<ValueList> lists;
  Definitions definitions;
  RunOptions run;
  /// Receives each result as soon as it is there.
  std::function<void(const Checked &)> each;
};

/// Stops after the first values that fail. A file of definitions or tests needs no structure.
std::vector<Checked> check(const Script &script, const CheckOptions &options = {});

/// The verdict of the first run that failed, or else of the last, and all of them as `runs`.
std::string toJson(const std::vector<Checked> &runs);

struct TestResult {
  /// The test's title with the values of its `for` clauses, and its `file:line:column`.
  std::string name, place;
  std::optional<Failure> failure;
};

struct TestOptions {
  Definitions definitions;
  /// Only the cases whose name contains this are run.
  std::string filter;
  /// Whether the verifier checks each round too.
  bool verify = false;
  /// A folder for each case's trace, as `FILE-LINE-CASE.jsonl`.
  std::optional<std::string> traces;
  Limits limits;
  std::function<void(std::string_view)> print;
  /// Receives each result as soon as it is there.
  std::function<void(const TestResult &)> each;
  /// `FILE` in the names of the traces; by default the script's name without folder and ending.
  std::optional<std::string> traceName;
};

struct TestReport {
  std::vector<TestResult> cases;
  /// Why the tests could not run.
  std::optional<Failure> failure;
};

/// Runs the `test` blocks of the script's own file. A test without a case counts as one that fails.
TestReport runTests(const Script &script, const TestOptions &options = {});

} // namespace amb
