#include "amb/check.h"

#include "runtime/cross_check/cross_check.h"
#include "tools/api/failure.h"
#include "tools/api/playing.h"
#include "tools/api/prove/tests.h"
#include "tools/api/report.h"
#include "tools/api/script.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

namespace amb {
namespace {

void writeChecked(JsonWriter &json, const Checked &checked) {
  writeMembers(json, checked.report);
  json.field("file", checked.file).key("values").object([&] {
    for (const auto &[name, value] : checked.values)
      json.field(name, value);
  });
}

std::string tracePathOf(const TestCase &test, const Sources &sources, const TestOptions &options) {
  const std::string &folder = *options.traces;
  const SourceFile &file = sources[test.span.file];
  // A folder that cannot be made is reported when the file in it is opened.
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  return fmt::format("{}/{}-{}-{}.jsonl", folder,
                     options.traceName.value_or(std::filesystem::path(file.path()).stem().string()),
                     file.position(test.span.begin).line, test.combination + 1);
}

TestResult runCase(const Script &script, const TestCase &test, const TestOptions &options,
                   const ExecuteOptions &execution) {
  const Compilation &compilation = script.state().compilation;
  CrossCheck verifier(options.limits);
  std::optional<OutputOf> file;
  std::optional<TraceWriter> writer;
  Run run(options.limits);
  if (options.verify)
    run.watch(verifier);
  if (options.traces)
    run.watch(writer.emplace(
        file.emplace(script.with(), tracePathOf(test, compilation.sources, options))));
  TestResult result{test.name, compilation.sources.place(test.span)};
  if (const std::optional<Diagnostic> error = executeTest(compilation, test, run, execution))
    result.failure = failureOf({*error}, compilation.sources);
  if (writer && (run.started() || run.conflict())) {
    writer->finish(run);
    file->commit();
  }
  return result;
}

} // namespace

std::vector<Checked> check(const Script &script, const CheckOptions &options) {
  std::vector<Checked> runs;
  for (const Definitions &values : combinationsOf(options.lists, options.definitions)) {
    Definitions all = options.definitions;
    all.insert(all.end(), values.begin(), values.end());
    runs.push_back(
        {script.name(), script.failure() ? Definitions{} : values,
         Playing(script.with(all), options.run, {}, {.allowOnlyDefinitions = true}).finish()});
    if (options.each)
      options.each(runs.back());
    if (!runs.back().report.valid())
      break;
  }
  return runs;
}

std::string toJson(const std::vector<Checked> &runs) {
  const auto failed =
      std::ranges::find_if(runs, [](const Checked &run) { return !run.report.valid(); });
  JsonWriter json;
  json.object([&] {
    if (!runs.empty())
      writeChecked(json, failed == runs.end() ? runs.back() : *failed);
    if (runs.size() > 1)
      json.key("runs").array([&] {
        for (const Checked &run : runs)
          json.object([&] { writeChecked(json, run); });
      });
  });
  return json.finish();
}

TestReport runTests(const Script &script, const TestOptions &options) {
  if (script.failure())
    return {.failure = script.failure()};
  const Compilation &compilation = script.state().compilation;
  const ExecuteOptions execution{.definitions = options.definitions, .print = options.print};
  const TestList list = listTests(compilation, options.limits, execution);
  if (list.error)
    return {.failure = failureOf({*list.error}, compilation.sources)};
  TestReport report;
  for (const TestCase &test : list.cases) {
    if (test.name.find(options.filter) == std::string::npos)
      continue;
    report.cases.push_back(runCase(script, test, options, execution));
    if (options.each)
      options.each(report.cases.back());
  }
  for (std::size_t block = 0; block < compilation.tree->outline.tests.size(); ++block)
    if (std::optional<TestResult> proof = proving::proveTest(
            script, block, std::ranges::count(list.cases, block, &TestCase::block), options)) {
      report.cases.push_back(std::move(*proof));
      if (options.each)
        options.each(report.cases.back());
    }
  return report;
}

} // namespace amb
