#include "tools/api/script.h"

#include "tools/api/failure.h"
#include "tools/api/io/files.h"

#include <filesystem>

namespace amb {
namespace {

class ScriptFeed : public Feed {
public:
  ScriptFeed(const Script::State &script, Run &run, const ExecuteOptions &options)
      : script_(script) {
    if (!script.failure)
      performance_.emplace(script.compilation, run, options);
  }

  void start() override {
    if (performance_)
      performance_->prepare();
  }
  bool step() override { return performance_->step(); }
  void complete(Report &report) override {
    report.failure = script_.failure;
    report.warnings = script_.warnings;
    if (!performance_)
      return;
    const Sources &sources = script_.compilation.sources;
    if (performance_->error())
      report.failure = failureOf({*performance_->error()}, sources);
    for (const Diagnostic &warning : performance_->warnings())
      report.warnings.push_back(problemOf(warning, sources));
    for (const auto &[name, value] : performance_->measures())
      report.measures.push_back({name, Fraction(value, 1)});
  }

private:
  const Script::State &script_;
  std::optional<Performance> performance_;
};

class ScriptOrigin : public Source::Origin {
public:
  ScriptOrigin(const Script &script, Definitions definitions)
      : Origin(SourceKind::Script, script.name()), script_(script),
        definitions_(std::move(definitions)) {
    logs.push_back(script.state().log);
  }

  std::unique_ptr<Feed> feed(Run &run, const FeedOptions &options) const override {
    return std::make_unique<ScriptFeed>(
        script_.state(), run,
        ExecuteOptions{.definitions = definitions_,
                       .meter = options.meter,
                       .allowOnlyDefinitions = options.allowOnlyDefinitions,
                       .print = options.print,
                       .showsStability = options.showsStability});
  }

private:
  Script script_;
  Definitions definitions_;
};

} // namespace

Script Script::load(const Input &input, const LoadOptions &options) {
  if (kindByName(input.name) == SourceKind::Trace || hasExtension(input.name, ".zst"))
    throw Error("not-a-script", "this is a trace, not a script", input.name,
                "check it with `amb verify`");
  for (const std::string &folder : options.importFolders)
    if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored))
      throw Error("io", "there is no such folder to import from", folder);
  const auto state = std::make_shared<State>();
  const auto reader = [&](std::uint64_t Limits::*limit) {
    // A run has a `cancelled` of its own, and this one may not outlive the call.
    Limits limits = options.limits;
    limits.cancelled = nullptr;
    return [log = state->log, limits, limit](const Input &file) {
      log->add(file);
      return readAll(file, limits, limit);
    };
  };
  const auto read = reader(&Limits::sourceBytes);
  state->name = input.name;
  const Compilation &compiled = state->compilation =
      compile(input.name, read(input),
              {.readFile = read,
               .limits = options.limits,
               .readShape = reader(&Limits::shapeBytes),
               .importFolders = options.importFolders});
  if (compiled.program)
    state->measureNames = amb::measureNames(compiled);
  else
    state->failure = failureOf(compiled.diagnostics, compiled.sources);
  for (const Diagnostic &warning : compiled.warnings)
    state->warnings.push_back(problemOf(warning, compiled.sources));
  return Script(state);
}

const std::string &Script::name() const { return state_->name; }
const std::optional<Failure> &Script::failure() const { return state_->failure; }
const std::vector<Problem> &Script::warnings() const { return state_->warnings; }
const std::vector<std::string> &Script::measureNames() const { return state_->measureNames; }

Source Script::with(Definitions definitions) const {
  return Source(std::make_shared<ScriptOrigin>(*this, std::move(definitions)));
}

} // namespace amb
