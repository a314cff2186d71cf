#include "compiler/driver/definitions.h"
#include "compiler/eval/branches.h"
#include "compiler/eval/scheduler.h"
#include "runtime/stability/meter.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {
namespace {

using Purpose = eval::Evaluation::Purpose;

/// The steps that all runs may take that try a wait: a few seconds.
constexpr std::uint64_t kStepsForWaits = 500'000'000;

struct Task {
  Purpose purpose = Purpose::Script;
  /// The test, unless the purpose is `Script`.
  std::size_t block = 0;
  eval::Value values;
};

} // namespace

struct TestCase::Values {
  /// First, since the values give their bytes back to it.
  std::shared_ptr<eval::Budget> budget;
  eval::Value list;
};

/// Runs the top of each file, and then the test if there is one.
struct Performance::State {
  State(const Compilation &script, Run &run, const ExecuteOptions &options, const Task &task)
      : script(script), options(options), task(task), routines(script.program->outline.files),
        evaluation(*script.program, script.sources, run.limits()),
        stage(run, options.meter, script.sources, evaluation.sites, evaluation.budget) {
    const Program &program = *script.program;
    if (task.purpose != Purpose::Script)
      routines.push_back(program.outline.tests[task.block].function);
    else if (!options.allowOnlyDefinitions || !onlyDefines(script))
      needsStructure = true;
    evaluation.print = options.print;
    stage.showsStability = options.showsStability;
    evaluation.purpose = task.purpose;
    evaluation.caseValues = task.values;
    evaluation.readShape = script.readShape;
    applyDefinitions(options.definitions, evaluation);
    if (!options.meter && program.routines[routines.back()].measuresStability) {
      stage.meter = &meter.emplace();
      run.watch(*meter);
    }
  }
  ~State() {
    if (meter)
      stage.run.unwatch(*meter);
  }

  bool advance(bool plays) {
    try {
      if (!error && prepare()) {
        if (plays)
          scheduler->play();
        return true;
      }
    } catch (eval::Rivalry &rivalry) {
      error = offerWait(std::move(rivalry), [&](eval::Wait wait) { return isMendedBy(wait); });
    } catch (eval::Stop &stop) {
      error = std::move(stop.diagnostic);
    }
    if (stage.run.started() && !stage.run.conflict())
      stage.run.markEnd(std::exchange(stage.notes.marks, {}));
    return false;
  }

  /// Whether a silent run with that wait gets through its `parallel`.
  bool isMendedBy(eval::Wait wait) {
    if (evaluation.wait || evaluation.budget.spent() > stepsForWaits)
      return false;
    Run run(stage.run.limits());
    State trial(script, run, {.definitions = options.definitions}, task);
    trial.evaluation.wait = wait;
    while (trial.advance(false) && !trial.evaluation.wait->isOver &&
           trial.evaluation.budget.spent() <= stepsForWaits)
      trial.advance(true);
    stepsForWaits -= std::min(stepsForWaits, trial.evaluation.budget.spent());
    return trial.evaluation.wait->isOver;
  }

  bool prepare() {
    while (!scheduler || !scheduler->prepare()) {
      if (numBegun == routines.size()) {
        if (needsStructure && !stage.run.started())
          error = {.name = "no-structure",
                   .message = "the script has no structure",
                   .help = evaluation.program.outline.tests.empty()
                               ? "begin with `structure { amoebot (0, 0) }`"
                               : "run its tests with `amb test`"};
        return false;
      }
      scheduler.emplace(evaluation, stage, routines[numBegun++]);
    }
    return true;
  }

  std::optional<Diagnostic> finish() {
    while (advance(true))
      continue;
    return std::move(error);
  }

  const Compilation &script;
  const ExecuteOptions options;
  const Task task;
  std::uint64_t stepsForWaits = kStepsForWaits;
  std::vector<std::uint32_t> routines;
  std::size_t numBegun = 0;
  bool needsStructure = false;
  std::optional<StabilityMeter> meter;
  eval::Evaluation evaluation;
  eval::Stage stage;
  std::optional<eval::Scheduler> scheduler;
  std::optional<Diagnostic> error;
};

Performance::Performance(const Compilation &script, Run &run, const ExecuteOptions &options)
    : state_(std::make_unique<State>(script, run, options, Task{})) {}
Performance::~Performance() = default;
bool Performance::prepare() { return state_->advance(false); }
bool Performance::step() { return state_->advance(true); }
const std::optional<Diagnostic> &Performance::error() const { return state_->error; }
const Diagnostics &Performance::warnings() const { return state_->evaluation.warnings; }
const std::vector<std::pair<std::string, std::int64_t>> &Performance::measures() const {
  return state_->evaluation.measures;
}

const std::vector<std::string> &measureNames(const Compilation &script) {
  return script.program->outline.measures;
}

bool onlyDefines(const Compilation &script) { return script.program->outline.onlyDefines; }

std::optional<Diagnostic> execute(const Compilation &script, Run &run,
                                  const ExecuteOptions &options) {
  return Performance::State(script, run, options, {}).finish();
}

TestList listTests(const Compilation &script, const Limits &limits, const ExecuteOptions &options) {
  TestList list;
  const std::vector<ir::Test> &tests = script.program->outline.tests;
  for (std::size_t block = 0; block < tests.size() && !list.error; ++block) {
    Run run(limits);
    Performance::State listing(script, run, options, {Purpose::ListTests, block});
    list.error = listing.finish();
    std::vector<eval::ListedCase> &listed = listing.evaluation.listedCases;
    if (listed.empty() && !list.error) {
      const std::string_view title = script.sources.text(tests[block].span);
      list.cases.push_back(
          {std::string(title.substr(1, title.size() - 2)), tests[block].span, {}, block});
    }
    for (std::size_t i = 0; i < listed.size() && !list.error; ++i)
      list.cases.push_back(
          {std::move(listed[i].title), tests[block].span, tests[block].fails, block, i,
           std::make_shared<TestCase::Values>(
               TestCase::Values{listing.evaluation.sharedBudget, std::move(listed[i].values)})});
  }
  return list;
}

std::optional<Diagnostic> executeTest(const Compilation &script, const TestCase &test, Run &run,
                                      const ExecuteOptions &options) {
  if (!test.values)
    return Diagnostic{"no-cases", test.span, "the clauses of this test leave it without a case"};
  const Task task{Purpose::RunTest, test.block, test.values->list};
  std::optional<Diagnostic> error = Performance::State(script, run, options, task).finish();
  if (test.fails.empty())
    return error;
  // `name`, or `name: words of the message`.
  const std::string_view fails = test.fails, name = fails.substr(0, fails.find(':'));
  const std::string_view words =
      fails.substr(std::min(fails.size(), fails.find_first_not_of(": ", name.size())));
  if (!error)
    return Diagnostic{"expectation", test.span,
                      fmt::format("the test was to fail with `{}`, but it passed", fails)};
  if (error->name.text() == name && error->message.find(words) != std::string::npos)
    return std::nullopt;
  error->notes.push_back({test.span, fmt::format("the test was to fail with `{}` instead", fails)});
  return error;
}

} // namespace amb
