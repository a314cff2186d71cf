#include "tools/lsp/runner.h"

#include "amb/report.h"

#include <fmt/core.h>

#include <atomic>
#include <utility>

namespace amb::lsp {
namespace {

/// After this long, the findings of the version before are cleared without waiting for new ones.
constexpr std::chrono::milliseconds kStaleAfter{500};

bool wasCutOff(const Diagnostics &found) {
  return !found.empty() && found.back().name == "cancelled";
}

void runTests(const Compilation &script, const Limits &limits, const ExecuteOptions &options,
              Diagnostics &found) {
  const TestList tests = listTests(script, limits, options);
  if (tests.error)
    found.push_back(*tests.error);
  std::optional<std::size_t> failedBlock;
  for (const TestCase &test : tests.cases) {
    if (wasCutOff(found))
      return;
    if (test.block == failedBlock)
      continue;
    Run run(limits);
    if (std::optional<Diagnostic> failure = executeTest(script, test, run, options)) {
      failure->message = fmt::format("in the test \"{}\": {}", test.name, failure->message);
      found.push_back(std::move(*failure));
      failedBlock = test.block;
    }
  }
}

void runScript(const Compilation &script, const Limits &limits, Diagnostics &found) {
  Run run(limits);
  Performance performance(script, run);
  for (bool goesOn = performance.prepare(); goesOn;)
    goesOn = performance.step();
  found.insert(found.end(), performance.warnings().begin(), performance.warnings().end());
  if (performance.error())
    found.push_back(*performance.error());
}

/// What `amb check` and `amb test` would report.
Diagnostics evaluate(const Compilation &script, Limits limits, const std::atomic<bool> &cancel) {
  limits.cancelled = [&] { return cancel.load(); };
  const ExecuteOptions options;
  Diagnostics found = script.warnings;
  try {
    if (!onlyDefines(script))
      runScript(script, limits, found);
    if (!wasCutOff(found))
      runTests(script, limits, options, found);
  } catch (const std::exception &) {
    found.push_back(diagnosticOf(currentError()));
  }
  return found;
}

Diagnostic cutOff(Span span, std::chrono::seconds timeout) {
  return {.name = "cancelled",
          .span = span,
          .message = fmt::format("cut off after {} s, so the rest is not checked", timeout.count()),
          .help = "`amb check` and `amb test` run the script to its end"};
}

} // namespace

Runner::Runner(Channel &channel, const Settings &settings)
    : channel_(channel), settings_(settings), thread_([this] { work(); }) {}

Runner::~Runner() {
  stop();
  thread_.join();
}

void Runner::submit(const SharedSnapshot &snapshot) {
  const Lock lock(mutex_);
  outdated_ = true;
  findings_ = {};
  waiting_ = snapshot->script.program && !snapshot->source().isLibrary() ? snapshot : nullptr;
  if (!waiting_) {
    Diagnostics found = snapshot->script.diagnostics;
    found.insert(found.end(), snapshot->script.warnings.begin(), snapshot->script.warnings.end());
    publish({snapshot, std::move(found)});
  }
  changed_.notify_all();
}

void Runner::stop() {
  const Lock lock(mutex_);
  outdated_ = stopping_ = true;
  changed_.notify_all();
}

Findings Runner::findings() const {
  const Lock lock(mutex_);
  return findings_;
}

void Runner::publish(Findings findings) {
  findings_ = std::move(findings);
  sendFindings(channel_, findings_);
}

void Runner::work() {
  Lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return waiting_ || stopping_; });
    if (stopping_)
      break;
    outdated_ = false;
    run(std::exchange(waiting_, nullptr), lock);
  }
  ended_ = true;
}

/// Evaluation gets a thread of its own, and this one watches the clock.
void Runner::run(const SharedSnapshot &snapshot, Lock &lock) {
  std::atomic<bool> cancel = false;
  std::optional<Diagnostics> found;
  std::thread evaluation([&] {
    Diagnostics result = evaluate(snapshot->script, settings_.limits, cancel);
    const Lock done(mutex_);
    found = std::move(result);
    changed_.notify_all();
  });
  const auto isOver = [&] { return found || outdated_; };
  if (!changed_.wait_for(lock, kStaleAfter, isOver))
    publish({snapshot, snapshot->script.warnings});
  changed_.wait_for(lock, settings_.timeout - kStaleAfter, isOver);
  cancel = true;
  changed_.wait(lock, [&] { return found.has_value(); });
  evaluation.join();
  if (wasCutOff(*found))
    found->back() = cutOff(found->back().span, settings_.timeout);
  if (!outdated_)
    publish({snapshot, std::move(*found)});
}

} // namespace amb::lsp
