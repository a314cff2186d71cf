#include "compiler/driver/definitions.h"
#include "compiler/eval/scheduler.h"
#include "runtime/stability/meter.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {
namespace {

using Purpose = eval::Evaluation::Purpose;

struct Task {
  Purpose purpose = Purpose::Script;
  /// The test, unless the purpose is `Script`.
  std::size_t block = 0, combination = 0;
  std::vector<std::string> listed;
};

/// Runs the top of each file, and then the test if there is one.
std::optional<Diagnostic> perform(const Script &script, Run &run, const ExecuteOptions &options,
                                  Task &task) {
  const Program &program = *script.program;
  std::vector<std::uint32_t> routines = program.outline.files;
  if (task.purpose != Purpose::Script)
    routines.push_back(program.outline.tests[task.block].function);

  eval::Evaluation evaluation(program, script.sources, run.limits(), options.cancel);
  evaluation.print = options.print;
  evaluation.purpose = task.purpose;
  evaluation.casesToSkip = task.combination;
  applyDefinitions(options.definitions, evaluation);

  // The run keeps a pointer to this meter, but plays no more rounds once the script is over.
  std::optional<StabilityMeter> own;
  if (!options.meter && program.routines[routines.back()].measuresStability)
    run.watch(own.emplace());
  eval::Stage stage(run, own ? &*own : options.meter, script.sources, evaluation.sites,
                    evaluation.budget);
  try {
    for (const std::uint32_t routine : routines)
      eval::runRoutine(evaluation, stage, routine);
  } catch (eval::Stop &stop) {
    return std::move(stop.diagnostic);
  }
  task.listed = std::move(evaluation.listedCases);
  return std::nullopt;
}

} // namespace

bool onlyDefines(const Script &script) { return script.program->outline.onlyDefines; }

std::optional<Diagnostic> execute(const Script &script, Run &run, const ExecuteOptions &options) {
  Task task;
  std::optional<Diagnostic> error = perform(script, run, options, task);
  if (error || run.started() || (options.allowOnlyDefinitions && onlyDefines(script)))
    return error;
  return Diagnostic{.name = "no-structure",
                    .message = "the script has no structure",
                    .help = script.program->outline.tests.empty()
                                ? "begin with `structure { amoebot (0, 0) }`"
                                : "run its tests with `amb test`"};
}

TestList listTests(const Script &script, const Limits &limits, const ExecuteOptions &options) {
  TestList list;
  const std::vector<ir::Test> &tests = script.program->outline.tests;
  for (std::size_t block = 0; block < tests.size() && !list.error; ++block) {
    Run run(limits);
    Task task{Purpose::ListTests, block};
    list.error = perform(script, run, options, task);
    for (std::size_t i = 0; i < task.listed.size(); ++i)
      list.cases.push_back(
          {std::move(task.listed[i]), tests[block].span, tests[block].fails, block, i});
  }
  return list;
}

std::optional<Diagnostic> executeTest(const Script &script, const TestCase &test, Run &run,
                                      const ExecuteOptions &options) {
  Task task{Purpose::RunTest, test.block, test.combination};
  std::optional<Diagnostic> error = perform(script, run, options, task);
  if (test.fails.empty())
    return error;
  // `name`, or `name: words of the message`.
  const std::string_view fails = test.fails, name = fails.substr(0, fails.find(':'));
  const std::string_view words =
      fails.substr(std::min(fails.size(), fails.find_first_not_of(": ", name.size())));
  if (!error)
    return Diagnostic{"expectation", test.span,
                      fmt::format("the test was to fail with `{}`, but it passed", fails)};
  if (error->name == name && error->message.find(words) != std::string::npos)
    return std::nullopt;
  error->notes.push_back({test.span, fmt::format("the test was to fail with `{}` instead", fails)});
  return error;
}

} // namespace amb
